package org.dgep.stacking.diagnose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dgep.stacking.linear.Dependence;
import org.dgep.stacking.matrix.StackedMatrix;
import org.dgep.stacking.nonlinear.Deformation;
import org.dgep.stacking.nonlinear.Reformulation;
import org.dgep.stacking.system.CompiledModel;
import org.dgep.stacking.system.Paths;
import org.dgep.stacking.system.Sizes;
import org.dgep.stacking.system.StackedSystem;
import org.dgep.stacking.util.Wording;

/** A singular Jacobian, in any period. At a solution it means that others lie right beside it. */
public final class Uniqueness {
  private static final int SAMPLE = 3;

  private final StackedSystem system;
  private final Dependence dependence;

  private Uniqueness(StackedSystem system, Dependence dependence) {
    this.system = system;
    this.dependence = dependence;
  }

  /** What keeps a solution from being locally unique, if anything. */
  public static Optional<Uniqueness> lacking(CompiledModel model, Paths solution) {
    StackedSystem system = new StackedSystem(model, solution.periods());
    system.evaluate(system.load(solution));
    return of(new Sizes(system));
  }

  /** Whether it lacks at the start, the middle and the end, as when an equation is redundant. */
  public static boolean lacksThroughout(CompiledModel model, Paths solution) {
    int count = Math.min(SAMPLE, solution.periods());
    int last = solution.periods() - count + 1;
    return IntStream.of(1, (last + 1) / 2, last)
        .allMatch(first -> lacking(model, solution.slice(first, count)).isPresent());
  }

  static Optional<Uniqueness> of(Sizes sizes) {
    StackedMatrix jacobian = Reformulation.jacobianOf(sizes, Deformation.ROUNDED);
    if (!sizes.system.model.layout.looksAhead) {
      // Each period is then unique if its own block is regular, however fast the path grows.
      jacobian.zeroLags();
    }
    return Dependence.of(jacobian, sizes.system.model::isConstant)
        .map(found -> new Uniqueness(sizes.system, found));
  }

  /** The variables that are not determined, in any period. */
  public Set<String> freeVariables() {
    return Arrays.stream(dependence.freeUnknowns())
        .mapToObj(cell -> system.model.layout.nameOf(cell % system.n))
        .collect(Collectors.toSet());
  }

  /** The variables that are not determined, the period, and the equations at fault. */
  public String describe() {
    int[] free = dependence.freeUnknowns();
    int fault = dependence.rows[0] / system.n;
    // What is free in one period also moves other periods, so name the one nearest to the fault.
    int t =
        Arrays.stream(free)
            .map(cell -> cell / system.n)
            .reduce((a, b) -> Math.abs(b - fault) < Math.abs(a - fault) ? b : a)
            .orElse(fault);
    List<String> names =
        Arrays.stream(free)
            .filter(cell -> cell / system.n == t)
            .mapToObj(cell -> system.model.layout.nameOf(cell % system.n))
            .distinct()
            .toList();
    String when = system.periodName(t);
    return (names.isEmpty() ? "Not every variable" : Wording.list(names))
        + (names.isEmpty() ? " is" : names.size() == 1 ? " is not" : " are not")
        + " determined"
        + (when.isEmpty() ? "" : " in " + when)
        + ". "
        + dependentEquations();
  }

  String dependentEquations() {
    Map<Integer, Integer> firstPeriods = new TreeMap<>();
    for (int row : dependence.rows) {
      if (row % system.n < system.model.model().equations().size()) {
        firstPeriods.putIfAbsent(row % system.n, row / system.n);
      }
    }
    List<String> lines = new ArrayList<>();
    firstPeriods.forEach(
        (i, t) ->
            lines.add((system.model.equation(i).describe() + "  " + system.periodName(t)).strip()));
    return lines.size() == 1
        ? "The Jacobian is singular: this equation responds to no variable at these values:"
            + Wording.lines(lines)
        : "The Jacobian is singular: these equations are dependent, so one is redundant (as by Walras' law) or contradicts the others:"
            + Wording.lines(lines);
  }
}
