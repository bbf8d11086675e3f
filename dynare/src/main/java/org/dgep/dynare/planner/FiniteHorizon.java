package org.dgep.dynare.planner;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.dgep.model.Constraint;
import org.dgep.model.Equation;
import org.dgep.model.Expr;
import org.dgep.model.InputException;
import org.dgep.model.Model;
import org.dgep.model.mod.Planner;
import org.dgep.model.text.Spelling;
import org.dgep.stacking.optimise.ControlProblem;
import org.dgep.stacking.optimise.Optimiser;
import org.dgep.stacking.optimise.Optimum;
import org.dgep.stacking.solve.Solution;

/** One {@code maximise} or {@code minimise} of a file, compiled. Thread-safe. */
public final class FiniteHorizon {
  public final Optimiser optimiser;

  /** Each has its name, and as its left side a reference that stands for its value. */
  private final List<Equation> marginals = new ArrayList<>();

  private final List<Equation> reports;

  public FiniteHorizon(Model model, Planner planner, Planner.Goal goal) {
    RamseyPolicy.requireNoBounds(model, "Write it in the constraints block.");
    optimiser =
        new Optimiser(
            new ControlProblem(
                model,
                planner.objective(),
                planner.constraints(),
                goal.maximises(),
                goal.discount(),
                goal.instruments()));
    List<Constraint> all = optimiser.constraints();
    Set<String> taken = new HashSet<>(Set.of("period"));
    for (int i = 0; i < all.size(); i++) {
      Equation sides = all.get(i).sides();
      String name =
          i >= model.equations().size() || sides.tags().containsKey("name")
              ? sides.name()
              : "equation_" + (i + 1);
      String column = name;
      for (int copy = 2; !taken.add(column); copy++) {
        column = name + "_" + copy;
      }
      marginals.add(
          Equation.of(column, Expr.ref(Planner.MARGINAL + i), Expr.of(0)).withTag("name", name));
    }
    reports =
        planner.reports().stream()
            .map(report -> report.withSides(report.left().mapLeaves(this::resolve), report.right()))
            .toList();
  }

  public Plan plan(Optimum optimum) {
    Solution solution = optimum.solution;
    UnaryOperator<Expr> values =
        leaf ->
            leaf instanceof Expr.Ref ref && ref.name().startsWith(Planner.MARGINAL)
                ? optimum.marginal(
                    Integer.parseInt(ref.name().substring(Planner.MARGINAL.length())))
                : leaf;
    UnaryOperator<Equation> filled =
        each -> each.withSides(each.left().mapLeaves(values), each.right());
    return new Plan(
        Plan.summary(
            optimum.verdict, optimum.objective, solution.maxResidual(), solution.iterations()),
        solution.paths(),
        reports.stream().map(filled).toList(),
        marginals.stream().map(filled).toList(),
        List.of(
            "The equations hold in periods 1 to "
                + solution.paths().periods()
                + " and in no others, so the end is free."),
        optimum::objectiveSlope);
  }

  private Expr resolve(Expr leaf) {
    if (!(leaf instanceof Expr.Ref ref) || !ref.name().startsWith(Planner.MARGINAL)) {
      return leaf;
    }
    String name = ref.name().substring(Planner.MARGINAL.length());
    List<Equation> found =
        marginals.stream().filter(each -> each.tag("name").equals(name)).toList();
    if (found.size() != 1) {
      throw new InputException(
          ref.position(),
          found.isEmpty()
              ? "no equation or constraint is named '"
                  + name
                  + "'."
                  + Spelling.suggest(name, marginals.stream().map(Equation::name).toList())
              : "several equations or constraints are named '" + name + "'");
    }
    if (ref.shift() != 0) {
      throw new InputException(ref.position(), "a marginal cannot take a lead or a lag");
    }
    return found.get(0).left();
  }
}
