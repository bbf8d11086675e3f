package org.dgep.stacking.optimise;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.dgep.model.Constraint;
import org.dgep.model.Equation;
import org.dgep.model.Expr;
import org.dgep.model.Folding;
import org.dgep.model.Graph;
import org.dgep.model.Model;
import org.dgep.model.Op;
import org.dgep.model.Symbol;
import org.dgep.stacking.system.Paths;

/**
 * A smooth problem whose optimum may lie on a kink of the given one, where Newton's steps only hop
 * from side to side. The gap of each max, min and abs becomes the difference of two parts that are
 * not negative. That only widens the choice, so an optimum at which one of each pair is zero is
 * also one of the given problem. Its equations and constraints keep their numbers.
 */
final class Relaxation {
  private record Split(Expr gap, String above, String below) {}

  final ControlProblem problem;
  private final Map<Integer, Split> splits = new LinkedHashMap<>();
  private final Graph graph = new Graph();
  private final Set<String> free;

  /** Only the kinks that these variables can move. */
  Relaxation(ControlProblem given, Set<String> free) {
    this.free = new HashSet<>(free);
    Folding<Expr> smooth = new Folding<>((node, operands) -> smoothed(node.withOperands(operands)));
    UnaryOperator<Equation> sides =
        e -> e.withSides(smooth.apply(e.left()), smooth.apply(e.right()));
    Model model = given.model();
    Expr objective = smooth.apply(given.objective());
    List<Equation> equations = model.equations().stream().map(sides).toList();
    List<Constraint> constraints = new ArrayList<>();
    given.constraints().forEach(each -> constraints.add(each.withSides(sides.apply(each.sides()))));
    List<Symbol> variables = new ArrayList<>(model.endogenous());
    for (Split split : splits.values()) {
      Expr difference = Expr.ref(split.above()).minus(Expr.ref(split.below()));
      constraints.add(
          new Constraint(Equation.of("A kink", difference, split.gap()), Op.EQ, List.of()));
      for (String part : List.of(split.above(), split.below())) {
        variables.add(Symbol.named(part));
        constraints.add(
            new Constraint(Equation.of(part, Expr.ref(part), Expr.of(0)), Op.GE, List.of()));
      }
    }
    problem =
        new ControlProblem(
            new Model(variables, model.exogenous(), model.parameters(), equations),
            objective,
            constraints,
            given.maximises(),
            given.discount(),
            List.of());
  }

  boolean isEmpty() {
    return splits.isEmpty();
  }

  /** Gives the parts the values that the other variables imply. */
  void complete(Paths guess) {
    for (Split split : splits.values()) {
      double[] gaps = guess.evaluate(split.gap());
      for (int t = 1; t <= gaps.length; t++) {
        guess.set(split.above(), t, Math.max(0, gaps[t - 1]));
        guess.set(split.below(), t, Math.max(0, -gaps[t - 1]));
      }
    }
  }

  boolean isExactAt(Paths point) {
    return splits.values().stream()
        .allMatch(
            split ->
                IntStream.rangeClosed(1, point.periods())
                    .allMatch(
                        t -> point.get(split.above(), t) == 0 || point.get(split.below(), t) == 0));
  }

  private Expr smoothed(Expr node) {
    if (node instanceof Expr.Unary unary && unary.op() == Op.ABS && canMove(node)) {
      Split split = split(unary.operand());
      return Expr.ref(split.above()).plus(Expr.ref(split.below()));
    }
    if (node instanceof Expr.Binary binary
        && (binary.op() == Op.MAX || binary.op() == Op.MIN)
        && canMove(node)) {
      Split split = split(binary.left().minus(binary.right()));
      return binary.op() == Op.MAX
          ? binary.right().plus(Expr.ref(split.above()))
          : binary.right().minus(Expr.ref(split.below()));
    }
    return node;
  }

  private boolean canMove(Expr expr) {
    return expr.fold(
        (node, operands) ->
            operands.contains(true) || (node instanceof Expr.Ref ref && free.contains(ref.name())));
  }

  private Split split(Expr gap) {
    return splits.computeIfAbsent(
        graph.add(gap),
        unused -> {
          String kink = " kink " + (splits.size() + 1);
          Split split = new Split(gap, "the distance above" + kink, "the distance below" + kink);

          Collections.addAll(free, split.above(), split.below());
          return split;
        });
  }
}
