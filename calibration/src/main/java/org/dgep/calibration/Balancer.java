package org.dgep.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.dgep.model.InputException;
import org.dgep.model.Numbers;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Removes rounding errors from accounts by the smallest changes that make every identity hold.
 * Cells keep their signs, zeros stay zero, and identities may be redundant.
 */
public final class Balancer {
  private static final int MAX_ITERATIONS = 50;
  private static final double TOLERANCE = 1e-14;

  /** What "smallest" means. For small changes the two nearly agree. */
  public enum Method {
    /** The sum of squared changes, each over its cell's size. */
    LEAST_CHANGE,
    /** The cross-entropy of the cells' sizes, as in generalised RAS. */
    CROSS_ENTROPY
  }

  /** An entry of a matrix in which every row and every column sums to zero. */
  public record Cell(String row, String column, double value) {}

  /** A cell as it was given, and its balanced value. */
  public record Adjustment(Cell given, double balanced) {
    public double change() {
      return balanced - given.value();
    }
  }

  private final List<Cell> cells;
  private final Method method;
  private final Map<String, List<Integer>> identities = new LinkedHashMap<>();

  private Balancer(List<Cell> cells, Method method) {
    this.cells = cells;
    this.method = method;
    for (int k = 0; k < cells.size(); k++) {
      if (cells.get(k).value() != 0) {
        identities.computeIfAbsent("row " + cells.get(k).row(), name -> new ArrayList<>()).add(k);
        identities
            .computeIfAbsent("column " + cells.get(k).column(), name -> new ArrayList<>())
            .add(k);
      }
    }
  }

  /**
   * Balances a matrix, and returns every cell in the order given.
   *
   * @param rounding the unit that the cells were rounded to. An identity that is off by more than
   *     this for each of its cells is refused as a mistake.
   */
  public static List<Adjustment> balance(List<Cell> cells, Method method, double rounding) {
    Balancer balancer = new Balancer(cells, method);
    balancer.requireOnlyRounding(rounding);
    double[] factors = balancer.factors();
    return IntStream.range(0, factors.length)
        .mapToObj(k -> new Adjustment(cells.get(k), cells.get(k).value() * factors[k]))
        .toList();
  }

  private void requireOnlyRounding(double rounding) {
    List<String> faults = new ArrayList<>();
    identities.forEach(
        (name, members) -> {
          double sum = members.stream().mapToDouble(k -> cells.get(k).value()).sum();
          if (!(Math.abs(sum) <= rounding * members.size())) {
            faults.add(name + " is off by " + Numbers.brief(sum));
          }
        });
    if (!faults.isEmpty()) {
      throw new InputException(
          "The accounts are further from balance than rounding to "
              + Numbers.brief(rounding)
              + " can explain: "
              + String.join("; ", faults)
              + ".");
    }
  }

  /** Newton's method on the identities' multipliers. Each step scales the cells. */
  private double[] factors() {
    double[] factors = new double[cells.size()];
    Arrays.fill(factors, 1);
    List<List<Integer>> members = List.copyOf(identities.values());
    for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      // Each identity is scaled by its size, so that large accounts do not drown small ones.
      DMatrixRMaj slopes = new DMatrixRMaj(members.size(), cells.size());
      DMatrixRMaj gaps = new DMatrixRMaj(members.size(), 1);
      boolean isBalanced = true;
      for (int i = 0; i < members.size(); i++) {
        double size =
            members.get(i).stream().mapToDouble(k -> Math.abs(cells.get(k).value())).sum();
        for (int k : members.get(i)) {
          slopes.set(
              i, k, Math.signum(cells.get(k).value()) * Math.sqrt(weight(k, factors) / size));
          gaps.add(i, 0, -cells.get(k).value() * factors[k] / Math.sqrt(size));
        }
        isBalanced &= Math.abs(gaps.get(i)) <= TOLERANCE * Math.sqrt(size);
      }
      if (isBalanced) {
        return factors;
      }
      step(slopes, gaps, factors);
    }
    throw new InputException(
        "The accounts cannot be balanced with the signs and zeros that they have.");
  }

  private void step(DMatrixRMaj slopes, DMatrixRMaj gaps, double[] factors) {
    DMatrixRMaj normal = CommonOps_DDRM.multTransB(slopes, slopes, null);
    // A trace of damping picks one of the many multipliers that redundant identities allow.
    for (int i = 0; i < normal.numRows; i++) {
      normal.add(i, i, 1e-11);
    }
    DMatrixRMaj multipliers = new DMatrixRMaj(normal.numRows, 1);
    CommonOps_DDRM.solve(normal, gaps, multipliers);
    DMatrixRMaj moves = CommonOps_DDRM.multTransA(slopes, multipliers, null);
    for (int k = 0; k < factors.length; k++) {
      double move = cells.get(k).value() == 0 ? 0 : moves.get(k) / Math.sqrt(weight(k, factors));
      factors[k] = method == Method.LEAST_CHANGE ? factors[k] + move : factors[k] * Math.exp(move);
      if (!(factors[k] > 1e-6)) {
        throw new InputException(
            "The accounts cannot be balanced without removing or reversing the cell in row "
                + cells.get(k).row()
                + ", column "
                + cells.get(k).column()
                + ".");
      }
    }
  }

  private double weight(int k, double[] factors) {
    return Math.abs(cells.get(k).value()) * (method == Method.LEAST_CHANGE ? 1 : factors[k]);
  }
}
