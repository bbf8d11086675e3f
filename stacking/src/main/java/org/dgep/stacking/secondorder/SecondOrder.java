package org.dgep.stacking.secondorder;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgep.model.Expr;
import org.dgep.model.Graph;
import org.dgep.model.Op;
import org.dgep.model.Symbol;
import org.dgep.stacking.sensitivity.Kinks;
import org.dgep.stacking.sensitivity.Slopes;
import org.dgep.stacking.system.CompiledModel;
import org.dgep.stacking.system.Paths;

/**
 * Checks whether a stationary point of a discounted sum over the stacked horizon is an optimum. Its
 * functions are numbered: one for each variable, then the restrictions, then the kinks' gaps.
 * Thread-safe.
 */
public final class SecondOrder {
  /** A verdict, with a way to look for a better point nearby. */
  public record Finding(Verdict verdict, Supplier<Optional<Paths>> better) {}

  /** A variable's function here is its first-order condition. */
  public final Slopes slopes;

  /** For each entry of the slopes, the variable that it is by, and its shift. */
  public final int[] columns;

  public final int[] shifts;

  /** The variables that the equations do not determine one by one. */
  public final Set<String> free;

  /** The kinks that the free variables can move. */
  public final List<Kinks.Kink> kinks;

  final List<String> names;
  final int restrictions;

  /**
   * A variable's function here is its value. A last one is the objective with the equations' terms.
   */
  final Levels levels;

  /**
   * @param gradient the Lagrangian's derivative by each of the variables, in current value
   * @param restrictions first the equations, and then any constraints
   * @param multipliers those of the equations
   */
  public SecondOrder(
      List<Symbol> variables,
      Expr objective,
      List<Expr> gradient,
      List<Expr> restrictions,
      List<String> multipliers) {
    this.restrictions = restrictions.size();
    names = variables.stream().map(Symbol::name).toList();
    free = Set.copyOf(freeVariables(restrictions.subList(0, multipliers.size())));
    kinks =
        new Kinks(Stream.concat(Stream.of(objective), restrictions.stream()).toList())
            .all.stream().filter(kink -> !among(free, kink.gap()).isEmpty()).toList();
    List<Expr> others =
        Stream.concat(restrictions.stream(), kinks.stream().map(Kinks.Kink::gap)).toList();
    Set<String> known = Set.copyOf(names);
    slopes =
        new Slopes(
            Stream.concat(gradient.stream(), others.stream()).toList(),
            leaf -> leaf instanceof Expr.Ref ref && known.contains(ref.name()));
    List<Expr.Ref> refs =
        slopes.entries.stream().map(entry -> (Expr.Ref) slopes.leaves.get(entry.leaf())).toList();
    columns = refs.stream().mapToInt(ref -> names.indexOf(ref.name())).toArray();
    shifts = refs.stream().mapToInt(Expr.Ref::shift).toArray();
    List<Expr> terms = new ArrayList<>(List.of(objective));
    IntStream.range(0, multipliers.size())
        .forEach(i -> terms.add(Expr.ref(multipliers.get(i)).apply(Op.GATE, restrictions.get(i))));
    levels =
        new Levels(
            Stream.of(names.stream().map(Expr::ref), others.stream(), Stream.of(Expr.sum(terms)))
                .flatMap(each -> each)
                .toList(),
            IntStream.of(shifts).map(Math::abs).max().orElse(0));
  }

  /**
   * Judges a point at which the first-order conditions hold.
   *
   * @param model the conditions that the point solves. Its first unknowns are the variables and
   *     then the multipliers, and their bounds say which restrictions are inequalities, or switched
   *     off
   * @param guess gives a size to a variable that has since fallen to zero
   * @param isMaximum empty to take whichever sense fits
   */
  public Finding check(
      CompiledModel model, Paths point, Paths guess, double discount, Optional<Boolean> isMaximum) {
    return new Examination(new Point(this, model, point, guess, discount, isMaximum))
        .find(isMaximum);
  }

  /** Whether the curvature at any point is that of a maximum. */
  public boolean looksLikeMaximum(CompiledModel model, Paths point, double discount) {
    return new Examination(new Point(this, model, point, point, discount, Optional.empty()))
        .sense()
        .orElse(false);
  }

  /** All but those that smooth equations of their own determine, such as a counter of periods. */
  private Set<String> freeVariables(List<Expr> equations) {
    Set<String> free = new HashSet<>(names);
    List<Set<String>> unknowns =
        equations.stream()
            .filter(equation -> new Kinks(List.of(equation)).all.isEmpty())
            .map(equation -> among(free, equation))
            .toList();
    for (boolean hasMore = true; hasMore; ) {
      hasMore = false;
      for (Set<String> own : unknowns) {
        own.retainAll(free);
        hasMore |= own.size() == 1 && free.removeAll(own);
      }
    }
    return free;
  }

  private static Set<String> among(Set<String> names, Expr expr) {
    Graph graph = new Graph();
    graph.add(expr);
    return graph.references().stream()
        .map(Expr.Ref::name)
        .filter(names::contains)
        .collect(Collectors.toCollection(HashSet::new));
  }
}
