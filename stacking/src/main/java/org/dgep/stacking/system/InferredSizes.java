package org.dgep.stacking.system;

import java.util.Arrays;
import java.util.Optional;
import org.dgep.stacking.matrix.BlockPattern;
import org.dgep.stacking.matrix.Reach;
import org.dgep.stacking.util.IntList;
import org.dgep.stacking.util.Vectors;

/** Sizes for the unknowns whose values say nothing, because they are zero or rounding noise. */
final class InferredSizes {
  /** Stands in for a size that nothing tells, so that what has it carries no weight. */
  static final double UNKNOWN = 1e100;

  /** A value below this share of its reach says nothing about the size of the answer. */
  private static final double SMALL = 1e-4;

  /** An unknown with this share of an equation's largest term has a part in it. */
  private static final double PART = 1e-2;

  private final StackedSystem system;
  private final BlockPattern pattern;
  private final BlockPattern.Columns columns;
  private final double[] slopes;
  private final double[] values;
  private final double[] terms;

  /** At the last point evaluated, where unknowns and equations have these largest values. */
  InferredSizes(StackedSystem system, double[] values, double[] terms) {
    this.system = system;
    this.values = values;
    this.terms = terms;
    pattern = system.model.pattern;
    columns = pattern.byUnknown();
    system.jacobian();
    slopes = system.slopes().clone();
  }

  /** Zero for an unknown whose own value will do, and {@link #UNKNOWN} if nothing tells. */
  double[] find() {
    Reach matched = new Reach(pattern, slopes, values);
    double[] reach = matched.from(terms, new double[values.length]);
    boolean[] isFaint = new boolean[values.length];
    for (int j = 0; j < isFaint.length; j++) {
      isFaint[j] = values[j] == 0 || values[j] < SMALL * reach[j];
    }
    double[] residuals = hasNoise(isFaint) ? system.residuals.clone() : new double[0];
    Optional<double[]> found = Optional.empty();
    while (found.isEmpty() && hasNoise(isFaint)) {
      found = system.withZeroes(isFaint, () -> withoutNoise(isFaint, residuals));
    }
    return found.orElseGet(() -> sizeZeroes(matched));
  }

  /** With the faint unknowns at zero: the sizes, or nothing if some turn out to be no noise. */
  private Optional<double[]> withoutNoise(boolean[] isFaint, double[] residuals) {
    boolean[] zeroed = isFaint.clone();
    double[] solidTerms = system.largestTerms();
    keepThoseThatMatter(isFaint, solidTerms);
    if (Arrays.equals(isFaint, zeroed)) {
      keepThoseFarFromZero(isFaint, residuals);
    }
    if (!Arrays.equals(isFaint, zeroed)) {
      return Optional.empty();
    }
    // Noise also makes slopes that should be zero, and they would pass on sizes that are too small.
    double[] solid = new double[values.length];
    Arrays.setAll(solid, j -> isFaint[j] ? 0 : values[j]);
    Arrays.setAll(solidTerms, i -> Double.isFinite(solidTerms[i]) ? solidTerms[i] : terms[i]);
    InferredSizes without = new InferredSizes(system, solid, solidTerms);
    return Optional.of(without.sizeZeroes(new Reach(pattern, without.slopes, solid)));
  }

  private boolean hasNoise(boolean[] isFaint) {
    return Vectors.indices(values.length, j -> isFaint[j] && values[j] > 0).length > 0;
  }

  /** By what drives them, or else by what they drive. */
  private double[] sizeZeroes(Reach matched) {
    double[] known = values.clone();
    int[] zeroes = Vectors.indices(values.length, j -> values[j] == 0);
    double[] reach = zeroes.length == 0 ? known : matched.from(terms, values);
    for (int j : zeroes) {
      double limit = firstDominant(j, terms) / SMALL;
      double size = limit > 0 ? Math.min(reach[j], limit) : reach[j];
      known[j] = size > OwnSizes.TINY && Double.isFinite(size) ? size : 0;
    }
    sizeByEffects(known);
    double[] inferred = new double[values.length];
    for (int j : zeroes) {
      inferred[j] = known[j] > 0 ? known[j] : UNKNOWN;
    }
    return inferred;
  }

  /**
   * Where the Jacobian is nearly singular, sound values reach absurdly far. They differ from noise
   * in that they have a part in equations with other terms, or beside an unknown that has.
   */
  private void keepThoseThatMatter(boolean[] isFaint, double[] solidTerms) {
    IntList solidRows = new IntList();
    for (int i : Vectors.indices(terms.length, i -> !(solidTerms[i] <= PART * terms[i]))) {
      solidRows.add(i);
    }
    while (solidRows.size() > 0) {
      int i = solidRows.removeLast();
      for (int k = pattern.rowStart[i]; k < pattern.rowStart[i + 1]; k++) {
        int j = pattern.unknown(k);
        if (isFaint[j] && hasPart(i, k)) {
          isFaint[j] = false;
          for (int c = columns.start[j]; c < columns.start[j + 1]; c++) {
            if (hasPart(columns.rows[c], columns.entries[c])) {
              solidRows.add(columns.rows[c]);
            }
          }
        }
      }
    }
  }

  /** In {@code 1 + exp(x)}, an x of -40 has no effect either. But zero would have. */
  private void keepThoseFarFromZero(boolean[] isFaint, double[] residuals) {
    double[] allowed = new double[terms.length];
    for (int i = 0; i < allowed.length; i++) {
      allowed[i] = PART * terms[i];
      for (int k = pattern.rowStart[i]; k < pattern.rowStart[i + 1]; k++) {
        // The slopes are means over the periods, of which one may have them all.
        double term = system.periods * slopes[k] * values[pattern.unknown(k)];
        allowed[i] += isFaint[pattern.unknown(k)] ? 2 * term : 0;
      }
    }
    for (int row = 0; row < residuals.length; row++) {
      int i = row % system.n;
      double change = Math.abs(system.residuals[row] - residuals[row]);
      boolean hasChanged = !(change <= allowed[i]) && Double.isFinite(residuals[row]);
      for (int k = pattern.rowStart[i]; hasChanged && k < pattern.rowStart[i + 1]; k++) {
        isFaint[pattern.unknown(k)] &= values[pattern.unknown(k)] == 0;
      }
    }
  }

  private boolean hasPart(int row, int entry) {
    return slopes[entry] * values[pattern.unknown(entry)] > PART * terms[row];
  }

  /** An unknown that nothing drives gets the size at which it would first dominate an equation. */
  private void sizeByEffects(double[] known) {
    double[] raised = terms.clone();
    int[] open = Vectors.indices(known.length, j -> known[j] == 0);
    int[] sized = Vectors.indices(known.length, j -> known[j] > 0);
    while (open.length > 0) {
      for (int j : sized) {
        for (int c = columns.start[j]; c < columns.start[j + 1]; c++) {
          int i = columns.rows[c];
          raised[i] = Math.max(raised[i], slopes[columns.entries[c]] * known[j]);
        }
      }
      for (int j : open) {
        known[j] = firstDominant(j, raised);
      }
      sized = Arrays.stream(open).filter(j -> known[j] > 0).toArray();
      open = sized.length == 0 ? sized : Arrays.stream(open).filter(j -> known[j] == 0).toArray();
    }
  }

  /** The least size at which an unknown would equal one of these terms; zero if it never would. */
  private double firstDominant(int j, double[] ofRows) {
    double least = 0;
    for (int c = columns.start[j]; c < columns.start[j + 1]; c++) {
      double size = ofRows[columns.rows[c]] / slopes[columns.entries[c]];
      if (size > OwnSizes.TINY && Double.isFinite(size) && (least == 0 || size < least)) {
        least = size;
      }
    }
    return least;
  }
}
