package org.dgep.steadystate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.dgep.stacking.diagnose.Linearisation;
import org.dgep.stacking.system.CompiledModel;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * The roots of a model around a steady state. A unique stable path needs as many unstable roots as
 * variables with a lead (Blanchard and Kahn).
 *
 * @param moduli in ascending order; some may be infinite
 */
public record Stability(List<Double> moduli, int forwardLooking) {
  /** The eigenvalue method is dense. */
  public static final int MAX_SIZE = 2500;

  private static final int LISTED = 15;

  /** Unit roots count as stable, as in Dynare. */
  private static final double UNIT_CIRCLE = 1 + 1e-6;

  /** Any number that is not itself a root; economic models rarely have one here. */
  private static final double SHIFT = -0.7319;

  /** Empty if the model is too large, or its linearisation is singular or undefined. */
  public static Optional<Stability> of(CompiledModel model, Map<String, Double> steadyState) {
    if (model.model().equations().size() > MAX_SIZE || Linearisation.order(model) > MAX_SIZE) {
      return Optional.empty();
    }
    Linearisation linear = new Linearisation(model, steadyState);
    int order = linear.lagged.length + linear.led.length;
    if (order == 0) {
      return Optional.of(new Stability(List.of(), 0));
    }
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(order, false, false);
    DMatrixRMaj inverted = shiftAndInvert(linear, order);
    if (!Double.isFinite(CommonOps_DDRM.elementSumAbs(inverted)) || !eigen.decompose(inverted)) {
      return Optional.empty();
    }
    List<Double> moduli = new ArrayList<>();
    for (int i = 0; i < order; i++) {
      double re = eigen.getEigenvalue(i).real;
      double im = eigen.getEigenvalue(i).imaginary;
      double size = Math.hypot(re, im);
      moduli.add(
          size < 1e-10 ? Double.POSITIVE_INFINITY : Math.hypot(SHIFT * re + 1, SHIFT * im) / size);
    }
    Collections.sort(moduli);
    return Optional.of(new Stability(moduli, linear.led.length));
  }

  /** The verdict, and the roots nearest the unit circle. */
  public static List<String> describe(CompiledModel model, Map<String, Double> steadyState) {
    return of(model, steadyState)
        .map(roots -> List.of(roots.verdict(), roots.listed()))
        .orElse(
            List.of(
                "The roots were not computed: the linearised model is singular, or has more than "
                    + MAX_SIZE
                    + " equations or states."));
  }

  private String listed() {
    int from = Math.max(0, moduli.size() - unstable() - LISTED);
    int to = Math.min(moduli.size(), moduli.size() - unstable() + LISTED);
    String list =
        moduli.subList(from, to).stream()
            .map(
                modulus -> modulus > 1e6 ? "infinite" : String.format(Locale.ROOT, "%.4f", modulus))
            .collect(Collectors.joining(" "));
    return "Moduli: " + (from > 0 ? "... " : "") + list + (to < moduli.size() ? " ..." : "");
  }

  public int unstable() {
    return (int) moduli.stream().filter(modulus -> modulus > UNIT_CIRCLE).count();
  }

  public boolean isSaddlePath() {
    return unstable() == forwardLooking;
  }

  /** The count of roots, and what it means. */
  public String verdict() {
    String count =
        unstable() + " unstable roots for " + forwardLooking + " forward-looking variables: ";
    if (isSaddlePath()) {
      return count + "as many as a unique stable path needs.";
    }
    return count
        + (unstable() > forwardLooking
            ? "too few stable roots, so paths explode. Check the timing of stocks, and the rules that should stabilise them."
            : "too many stable roots, so many paths converge and the terminal condition picks one. Check the timing of stocks, and the policy rules.");
  }

  /**
   * A matrix whose eigenvalues are 1/(root - SHIFT), on the lagged and the leading variables only.
   * This form needs no generalised eigenvalue method, though leads and lags are singular blocks.
   */
  private static DMatrixRMaj shiftAndInvert(Linearisation linear, int order) {
    int n = linear.current.length;
    int lags = linear.lagged.length;
    DMatrixRMaj pencil = new DMatrixRMaj(n, n);
    DMatrixRMaj sides = new DMatrixRMaj(n, order);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        pencil.set(
            i, j, linear.lag[i][j] / SHIFT + linear.current[i][j] + linear.lead[i][j] * SHIFT);
      }
      for (int k = 0; k < order; k++) {
        sides.set(
            i,
            k,
            k < lags
                ? linear.lag[i][linear.lagged[k]] / SHIFT
                : -linear.lead[i][linear.led[k - lags]]);
      }
    }
    DMatrixRMaj x = new DMatrixRMaj(n, order);
    if (!CommonOps_DDRM.solve(pencil, sides, x)) {
      x.fill(Double.NaN);
    }
    DMatrixRMaj result = new DMatrixRMaj(order, order);
    for (int i = 0; i < order; i++) {
      for (int k = 0; k < order; k++) {
        result.set(
            i,
            k,
            i < lags
                ? (x.get(linear.lagged[i], k) - (i == k ? 1 : 0)) / SHIFT
                : x.get(linear.led[i - lags], k));
      }
    }
    return result;
  }
}
