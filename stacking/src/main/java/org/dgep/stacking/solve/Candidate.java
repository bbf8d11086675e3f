package org.dgep.stacking.solve;

import org.dgep.model.Numbers;
import org.dgep.model.Verdict;
import org.dgep.stacking.nonlinear.Reformulation;
import org.dgep.stacking.system.Paths;
import org.dgep.stacking.system.Sizes;
import org.dgep.stacking.system.StackedSystem;
import org.dgep.stacking.system.Violations;
import org.dgep.stacking.util.Vectors;

/**
 * Paths as they would be returned, with the original equations evaluated on them. It shares its
 * search's system, so it can be judged only until that moves to another point.
 */
final class Candidate {
  final Paths paths;
  final Sizes sizes;
  final StackedSystem system;
  final Reformulation equations;
  final double[] unknowns;

  /** Left minus right, but zero where a bound takes up the difference. */
  final double[] residuals;

  /** The residuals that belong with the Jacobian: at a bound, the distance from it. */
  final double[] reformulated;

  final double[] equationSizes;

  private final boolean isFinite;

  Candidate(Paths paths, Sizes sizes, Reformulation equations) {
    this.paths = paths;
    this.sizes = sizes;
    this.equations = equations;
    system = sizes.system;
    unknowns = system.load(paths);
    isFinite = Vectors.isFinite(unknowns);
    reformulated = new double[unknowns.length];
    equations.evaluate(unknowns, reformulated);
    equations.reweigh(reformulated);
    residuals = Violations.beyondBounds(system);
    equationSizes = sizes.own.ofEquations();
  }

  /** Compares the residuals with a share of these sizes. An infinite unknown solves nothing. */
  Verdict ofResiduals(Verdict.Rule rule, double[] against, double share) {
    int row = Vectors.largestRatio(residuals, against);
    double ratio = residuals[row] == 0 ? 0 : Math.abs(residuals[row]) / against[row];
    double value = isFinite ? ratio : Double.NaN;
    String place = within(system.model.equation(row % system.n).name(), row);
    return new Verdict(rule, value, share, place, rule == Verdict.Rule.RESIDUAL ? value : 0);
  }

  /** A verdict on one unknown. If it fails, it gives the unknown's value. */
  Verdict ofUnknown(Verdict.Rule rule, double value, double threshold, int cell) {
    String name = system.model.layout.nameOf(cell % system.n);
    String subject = value <= threshold ? name : name + " = " + Numbers.brief(unknowns[cell]);
    return new Verdict(rule, value, threshold, within(subject, cell), 0);
  }

  private String within(String subject, int cell) {
    String when = system.periodName(cell / system.n);
    return when.isEmpty() ? subject : subject + " in " + when;
  }
}
