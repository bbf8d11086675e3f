package org.dgep.stacking.matrix;

import java.util.Arrays;
import java.util.PriorityQueue;
import org.dgep.stacking.util.IntList;

/**
 * How far each unknown would move if every equation were off by its largest term. That gives a size
 * to an unknown whose own value says nothing, because it is zero or rounding noise: net exports in
 * {@code nx = y - c} reach as far as y, and {@code u = 2*nx} twice as far.
 *
 * <p>It is |J⁻¹| times the terms, with each sum replaced by its largest part, so it needs no
 * factors. Each equation is matched with the unknown that it determines, so that the product of the
 * matched slopes is largest (Duff and Koster's MC64), and sizes then flow along the strongest
 * chains of slopes. No choice of units changes either step. All the work is in logarithms.
 */
public final class Reach {
  private record Visit(double distance, int unknown) implements Comparable<Visit> {
    @Override
    public int compareTo(Visit other) {
      return Double.compare(distance, other.distance);
    }
  }

  private static final double NONE = Double.POSITIVE_INFINITY;

  private final BlockPattern pattern;

  /**
   * Minus the logarithm of each slope. Less its row's and its unknown's price, it is not negative.
   */
  private final double[] costs;

  private final double[] rowPrices;
  private final double[] unknownPrices;
  private final int[] unknownOf;
  private final int[] rowOf;
  private final double[] distances;
  private final int[] reachedFrom;
  private final PriorityQueue<Visit> pending = new PriorityQueue<>();

  /**
   * Matches equations with unknowns.
   *
   * @param slopes the size of each entry of the pattern
   * @param values the size of each unknown, which only shortens the search
   */
  public Reach(BlockPattern pattern, double[] slopes, double[] values) {
    this.pattern = pattern;
    int n = pattern.size;
    costs = new double[slopes.length];
    rowPrices = new double[n];
    unknownPrices = new double[n];
    unknownOf = new int[n];
    rowOf = new int[n];
    distances = new double[n];
    reachedFrom = new int[n];
    Arrays.fill(unknownOf, -1);
    Arrays.fill(rowOf, -1);
    Arrays.fill(distances, NONE);
    for (int k = 0; k < costs.length; k++) {
      costs[k] = -Math.log(slopes[k]);
    }
    for (int j = 0; j < n; j++) {
      unknownPrices[j] = values[j] > 0 ? Math.log(values[j]) : 0;
    }
    for (int row = 0; row < n; row++) {
      match(row);
    }
  }

  /** Sizes of the unknowns at which each one's slope is the largest in its matched equation. */
  double[] balancedSizes() {
    return Arrays.stream(unknownPrices).map(Math::exp).toArray();
  }

  /** Adds a row to the matching, along the cheapest chain of exchanges. */
  private void match(int start) {
    double cheapest = NONE;
    for (int k = pattern.rowStart[start]; k < pattern.rowStart[start + 1]; k++) {
      cheapest = Math.min(cheapest, slack(start, k));
    }
    if (cheapest == NONE) {
      return;
    }
    rowPrices[start] = cheapest;
    IntList touched = new IntList();
    IntList passed = new IntList();
    int free = offer(start, 0, -1, touched);
    while (!pending.isEmpty() && (free < 0 || pending.element().distance() < distances[free])) {
      Visit next = pending.remove();
      if (next.distance() == distances[next.unknown()]) {
        passed.add(next.unknown());
        free = offer(rowOf[next.unknown()], next.distance(), free, touched);
      }
    }
    if (free >= 0) {
      exchange(start, free, passed);
    }
    pending.clear();
    while (touched.size() > 0) {
      distances[touched.removeLast()] = NONE;
    }
  }

  /** Goes on from a row to its unknowns, and returns the nearest unmatched one so far. */
  private int offer(int row, double distance, int nearestFree, IntList touched) {
    int free = nearestFree;
    for (int k = pattern.rowStart[row]; k < pattern.rowStart[row + 1]; k++) {
      int j = pattern.unknown(k);
      double through = distance + Math.max(0, slack(row, k));
      if (through < distances[j] && (free < 0 || through < distances[free])) {
        touched.add(j);
        distances[j] = through;
        reachedFrom[j] = row;
        if (rowOf[j] < 0) {
          free = j;
        } else {
          pending.add(new Visit(through, j));
        }
      }
    }
    return free;
  }

  private void exchange(int start, int free, IntList passed) {
    rowPrices[start] += distances[free];
    for (int k = 0; k < passed.size(); k++) {
      int j = passed.get(k);
      rowPrices[rowOf[j]] += distances[free] - distances[j];
      unknownPrices[j] -= distances[free] - distances[j];
    }
    for (int j = free; j >= 0; ) {
      int row = reachedFrom[j];
      int released = unknownOf[row];
      unknownOf[row] = j;
      rowOf[j] = row;
      j = released;
    }
  }

  /**
   * The reach of each unknown, by Dijkstra's method; zero if no term drives it.
   *
   * @param terms each equation's largest term
   * @param pinned where not zero, the reach that an unknown is taken to have
   */
  public double[] from(double[] terms, double[] pinned) {
    Arrays.fill(distances, NONE);
    for (int row = 0; row < pattern.size; row++) {
      int j = unknownOf[row];
      if (j >= 0) {
        lower(
            j,
            pinned[j] > 0
                ? unknownPrices[j] - Math.log(pinned[j])
                : -Math.log(terms[row]) - rowPrices[row]);
      }
    }
    BlockPattern.Columns columns = pattern.byUnknown();
    while (!pending.isEmpty()) {
      Visit next = pending.remove();
      int j = next.unknown();
      boolean isCurrent = next.distance() == distances[j];
      for (int c = columns.start[j]; isCurrent && c < columns.start[j + 1]; c++) {
        int row = columns.rows[c];
        if (unknownOf[row] >= 0 && pinned[unknownOf[row]] == 0) {
          lower(unknownOf[row], next.distance() + Math.max(0, slack(row, columns.entries[c])));
        }
      }
    }
    double[] reach = new double[pattern.size];
    for (int j = 0; j < reach.length; j++) {
      reach[j] = Math.exp(unknownPrices[j] - distances[j]);
    }
    return reach;
  }

  private void lower(int unknown, double distance) {
    if (distance < distances[unknown]) {
      distances[unknown] = distance;
      pending.add(new Visit(distance, unknown));
    }
  }

  private double slack(int row, int entry) {
    return costs[entry] - rowPrices[row] - unknownPrices[pattern.unknown(entry)];
  }
}
