package org.dgep.stacking.diagnose;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.dgep.stacking.matrix.BlockPattern;
import org.dgep.stacking.system.CompiledModel.Pair;
import org.dgep.stacking.system.Layout;
import org.dgep.stacking.system.Paths;
import org.dgep.stacking.system.Sizes;
import org.dgep.stacking.system.StackedSystem;
import org.dgep.stacking.system.Violations;
import org.dgep.stacking.util.Vectors;

/**
 * Removes rounding noise from a point. If z is 1e-19 where it should be 0, then {@code z =
 * 0.9*z(-1)} is off by its whole size, and no tolerance that is free of units can pass it. So such
 * values are set to zero, or to the bound beside them. That only proposes a point: the caller
 * judges it like any other, so a wrong proposal cannot pass a wrong answer.
 */
public final class Noise {
  private static final int MAX_ROUNDS = 25;

  /** An equation made of noise is off by a large share of its size, and no real one is. */
  static final double GROSS = 1e-4;

  private enum State {
    UNTOUCHED,
    ZEROED,
    KEPT
  }

  private final Sizes sizes;
  private final StackedSystem system;
  private final Layout layout;
  private final double share;
  private double[] slopes = {};

  /** Noise is what lies within this share of its unknown's size. */
  public Noise(Sizes sizes, double share) {
    this.sizes = sizes;
    this.share = share;
    system = sizes.system;
    layout = system.model.layout;
  }

  /** Puts what lies just off its bound on it, and says whether there was any such value. */
  public boolean snapToBounds(double[] x) {
    boolean moved = false;
    for (Pair pair : system.model.pairs) {
      for (int i = pair.unknown(); i < x.length; i += system.n) {
        double snapped = snap(i / system.n, pair, x[i]);
        moved |= snapped != x[i];
        x[i] = snapped;
      }
    }
    return moved;
  }

  /**
   * A copy of the last point measured, without the noise that violates its equations by more than
   * is allowed. The system is left at that copy.
   *
   * @param withGiven whether the values before and after the horizon may be noise too
   */
  public Paths remove(Paths point, double allowed, boolean withGiven) {
    Paths snapped = snapViolated(point, allowed);
    State[] states = new State[layout.declared.endogenous().size()];
    Arrays.fill(states, State.UNTOUCHED);
    // The largest value of each variable that is zeroed for which that would have been noise.
    double[] limits = new double[states.length];
    takeSlopes(withGiven);
    zeroFaint(states, limits, allowed);
    for (int round = 0; ; round++) {
      Paths proposal = snapped.copy();
      for (int j : Vectors.indices(states.length, j -> states[j] == State.ZEROED)) {
        int from = withGiven ? 0 : layout.maxLag;
        int to = withGiven ? proposal.series[j].length : from + system.periods;
        Arrays.fill(proposal.series[j], from, to, 0);
      }
      system.evaluate(system.load(proposal));
      sizes.measure();
      takeSlopes(withGiven);
      if (round == MAX_ROUNDS || !follow(states, limits, allowed)) {
        return proposal;
      }
    }
  }

  private void takeSlopes(boolean withGiven) {
    system.jacobian();
    slopes = withGiven ? system.slopesWithGiven() : system.slopes();
  }

  /**
   * In each violated equation, zeroes what is faint beside its size, or else beside its effects.
   */
  private void zeroFaint(State[] states, double[] limits, double allowed) {
    double[] worst = worstViolations();
    double[] leastVisible = leastVisible();
    for (int i : Vectors.indices(system.n, i -> worst[i] > allowed)) {
      int[] present = presentIn(i);
      int[] faint =
          Arrays.stream(present)
              .filter(j -> sizes.own.largest[j] <= share * sizes.typical[j])
              .toArray();
      double[] against = faint.length == 0 ? leastVisible : sizes.typical;
      if (faint.length == 0 && worst[i] > GROSS) {
        faint =
            Arrays.stream(present)
                .filter(j -> sizes.own.largest[j] <= share * leastVisible[j])
                .toArray();
      }
      for (int j : faint) {
        states[variable(j)] = State.ZEROED;
        limits[variable(j)] = share * against[j];
      }
    }
  }

  /**
   * If zeroes leave an equation grossly violated, what remains in it may be as faint as they were.
   * If it is not, or the violation is slight, they were no noise.
   *
   * @return whether anything changed
   */
  private boolean follow(State[] states, double[] limits, double allowed) {
    BlockPattern pattern = system.model.pattern;
    double[] worst = worstViolations();
    State[] before = states.clone();
    for (int i : Vectors.indices(system.n, i -> !(worst[i] <= allowed))) {
      int[] entries = IntStream.range(pattern.rowStart[i], pattern.rowStart[i + 1]).toArray();
      int[] zeroed =
          Arrays.stream(entries).filter(k -> before[variableAt(k)] == State.ZEROED).toArray();
      double faint =
          Arrays.stream(zeroed).mapToDouble(k -> slopes[k] * limits[variableAt(k)]).sum();
      boolean hasFollowed = false;
      for (int k : worst[i] > GROSS ? entries : new int[0]) {
        if (before[variableAt(k)] == State.UNTOUCHED && isPresent(i, k) && term(k) <= faint) {
          states[variableAt(k)] = State.ZEROED;
          limits[variableAt(k)] = faint / slopes[k];
          hasFollowed = true;
        }
      }
      for (int k : hasFollowed ? new int[0] : zeroed) {
        states[variableAt(k)] = State.KEPT;
      }
    }
    return !Arrays.equals(before, states);
  }

  /** The size at which each unknown would dominate the equation in which it counts least. */
  private double[] leastVisible() {
    BlockPattern pattern = system.model.pattern;
    double[] visible = new double[system.n];
    for (int k : Vectors.indices(slopes.length, k -> system.slopes()[k] > 0)) {
      double size = sizes.own.largestTerms[pattern.rows[k]] / system.slopes()[k];
      visible[pattern.unknown(k)] = Math.max(visible[pattern.unknown(k)], size);
    }
    return visible;
  }

  /** The unknowns whose values count in an equation. */
  private int[] presentIn(int i) {
    BlockPattern pattern = system.model.pattern;
    return IntStream.range(pattern.rowStart[i], pattern.rowStart[i + 1])
        .filter(k -> isPresent(i, k))
        .map(pattern::unknown)
        .toArray();
  }

  private boolean isPresent(int row, int entry) {
    return term(entry) > share * sizes.own.largestTerms[row];
  }

  private double term(int entry) {
    return slopes[entry] * sizes.own.largest[system.model.pattern.unknown(entry)];
  }

  private int variableAt(int entry) {
    return variable(system.model.pattern.unknown(entry));
  }

  private double[] worstViolations() {
    double[] violations = Violations.all(sizes);
    double[] worst = new double[system.n];
    for (int row = 0; row < violations.length; row++) {
      worst[row % system.n] = Math.max(worst[row % system.n], violations[row]);
    }
    return worst;
  }

  private int variable(int unknown) {
    return layout.unknowns.get(unknown).variable();
  }

  private Paths snapViolated(Paths point, double allowed) {
    Paths snapped = point.copy();
    for (Pair pair : system.model.pairs) {
      double[] series = snapped.series[pair.unknown()];
      for (int t = 0; t < system.periods; t++) {
        if (Violations.of(sizes, t, pair) > allowed) {
          series[layout.maxLag + t] = snap(t, pair, series[layout.maxLag + t]);
        }
      }
    }
    return snapped;
  }

  private double snap(int t, Pair pair, double value) {
    double below = value - system.lower(t, pair);
    double above = system.upper(t, pair) - value;
    if (!(Math.min(below, above) <= share * sizes.typical[pair.unknown()])) {
      return value;
    }
    return below <= above ? system.lower(t, pair) : system.upper(t, pair);
  }
}
