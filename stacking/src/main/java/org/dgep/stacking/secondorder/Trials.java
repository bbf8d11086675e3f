package org.dgep.stacking.secondorder;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.dgep.stacking.secondorder.Frame.Normal;
import org.dgep.stacking.secondorder.Point.Kind;
import org.dgep.stacking.secondorder.Point.Limit;
import org.dgep.stacking.system.Paths;
import org.dgep.stacking.util.Vectors;

/**
 * Tries the objective itself near a point. A trial makes a move, and then corrects it until the
 * equations hold as they did, and every inequality does. Each correction is one solve with the
 * point's own factors.
 */
final class Trials {
  private static final int MAX_CORRECTIONS = 60;

  /** After so many corrections, limits that the move did not touch may give way too. */
  private static final int KEEPING = 6;

  /** A limit that a move changes by less than this share of its length was not meant to move. */
  private static final double UNTOUCHED = 1e-4;

  /** What is left of a correction, as a share of the move, when it counts as done. */
  private static final double SETTLED = 1e-11;

  /** How many times its estimate rounding may be. */
  private static final double ROOM = 4;

  /** A point that meets all limits, and how much worse it is, give or take the noise. */
  @SuppressWarnings("ArrayRecordComponent")
  record Trial(Paths paths, double loss, double noise, double[] way, double length) {}

  final Frame frame;

  /** Whether a trial was lost for no reason that shows its move to be impossible. */
  boolean hasFailed;

  private final Point point;
  private final Skyline factors;
  private final ToDoubleFunction<Normal> weights;
  private final Levels levels;
  private final double[][] base;
  private final int sign;

  /** The discount of each period that the levels have. */
  private final double[] discounts;

  /** {@code factors} are of a matrix in which the frame's weighted normals outweigh all else. */
  Trials(Frame frame, Skyline factors, ToDoubleFunction<Normal> weights, boolean isMaximum) {
    this.frame = frame;
    this.factors = factors;
    this.weights = weights;
    point = frame.point;
    levels = point.problem.levels;
    base = levels.at(point.paths);
    discounts = new double[base[0].length];
    Arrays.setAll(discounts, t -> Math.pow(point.discount, t - levels.margin));
    sign = isMaximum ? -1 : 1;
  }

  /**
   * The move that these coordinates push for, which is mostly along the equations if they allow.
   */
  double[] pushed(double[] force) {
    double[] step = force.clone();
    factors.solve(step);
    return frame.move(step);
  }

  /** Whether the loss along a move is about what this second derivative of it says. */
  boolean curvesBy(double[] move, double curvature) {
    for (double length = 1e-4; length < 0.5; length *= 10) {
      double expected = curvature * length * length / 2;
      Optional<Trial> trial = at(move, length);
      trial = trial.isPresent() ? trial : at(move, -length);
      if (trial.isEmpty()
          || Math.abs(trial.get().loss() - expected) > 0.2 * expected + trial.get().noise()) {
        return false;
      } else if (trial.get().noise() < 0.2 * expected) {
        return true;
      }
    }
    return false;
  }

  /** Empty if no point near the move meets all limits. */
  Optional<Trial> at(double[] move, double length) {
    return corrected(point.paths.copy(), move, length, frame.coordinates(move), length);
  }

  /** A trial moved further, with the same limits kept. */
  Optional<Trial> shifted(Trial trial, double[] move) {
    return corrected(trial.paths().copy(), move, 1, trial.way(), trial.length());
  }

  /** Whether the limits have left a trial any of its move. */
  boolean hasMoved(Trial trial) {
    double[] way = trial.way();
    return Vectors.dot(frame.coordinates(moveTo(trial.paths())), way, 0, way.length)
            / trial.length()
        > 1e-3 * Vectors.dot(way, way, 0, way.length);
  }

  private Optional<Trial> corrected(
      Paths paths, double[] move, double share, double[] way, double length) {
    double extent = Vectors.maxAbs(way);
    boolean isBlocked = add(paths, move, share);
    Levels.Rounded first = levels.rounded(paths);
    double[][] rounding = first.errors();
    double earlier = Double.NaN;
    boolean wasSettled = false;
    for (int pass = 0; pass < MAX_CORRECTIONS; pass++) {
      double[][] now = pass == 0 ? first.values() : levels.at(paths);
      double[] correction = new double[way.length];
      boolean isSettled = true;
      for (Normal normal : frame.normals) {
        Limit limit = normal.limit();
        boolean isKept =
            limit.kind() == Kind.EQUATION
                || (pass < KEEPING && Math.abs(normal.row().dot(way)) <= UNTOUCHED * extent);
        double miss = isKept ? change(now, limit) : excess(now, limit);
        isBlocked |= !isKept && miss != 0;
        isSettled &=
            Math.abs(miss)
                <= ROOM * rounding[limit.function()][limit.t() + levels.margin]
                    + SETTLED * Math.abs(length) * extent * normal.unit();
        normal.row().addTo(correction, -weights.applyAsDouble(normal) * miss / normal.unit());
      }
      double loss = loss(now);
      if (!Double.isFinite(loss) || !Vectors.isFinite(correction)) {
        return Optional.empty();
      }
      // The last correction shows how much those that are left may matter.
      double drift = Vectors.norm(correction) == 0 ? 0 : Math.abs(loss - earlier);
      if (isSettled && (wasSettled || drift <= 1e-4 * Math.abs(loss))) {
        double noise = noise(now, rounding) + drift;
        return meetsOthers(now, rounding)
            ? Optional.of(new Trial(paths, loss, ROOM * noise, way, length))
            : Optional.empty();
      }
      earlier = loss;
      wasSettled = isSettled;
      factors.solve(correction);
      isBlocked |= add(paths, frame.move(correction), 1);
    }
    hasFailed |= !isBlocked;
    return Optional.empty();
  }

  double[] moveTo(Paths paths) {
    double[] move = new double[frame.sizes.length];
    Arrays.setAll(
        move, cell -> (value(paths, cell) - value(point.paths, cell)) / frame.sizes[cell]);
    return move;
  }

  /** Returns whether a bound stood in the way. */
  private boolean add(Paths paths, double[] move, double length) {
    for (int j = 0; j < point.n; j++) {
      double[] series = paths.series[j];
      for (int cell = j, t = paths.layout.maxLag; cell < move.length; cell += point.n, t++) {
        series[t] += length * move[cell] * frame.sizes[cell];
      }
    }
    boolean isBlocked = false;
    for (Limit limit : point.bounds) {
      double[] series = paths.series[limit.function()];
      int place = limit.t() + paths.layout.maxLag;
      isBlocked |= series[place] < limit.lower() || series[place] > limit.upper();
      series[place] = Math.max(limit.lower(), Math.min(limit.upper(), series[place]));
    }
    return isBlocked;
  }

  private double value(Paths paths, int cell) {
    return paths.series[cell % point.n][cell / point.n + paths.layout.maxLag];
  }

  private double change(double[][] now, Limit limit) {
    int t = limit.t() + levels.margin;
    return now[limit.function()][t] - base[limit.function()][t];
  }

  /** How far a function is outside its range, or outside where it was if that is wider. */
  private double excess(double[][] now, Limit limit) {
    double value = now[limit.function()][limit.t() + levels.margin];
    double before = base[limit.function()][limit.t() + levels.margin];
    return value
        - Math.max(
            Math.min(limit.lower(), before), Math.min(Math.max(limit.upper(), before), value));
  }

  /** The limits that have no normal: slack ones, and those without a slope. */
  private boolean meetsOthers(double[][] now, double[][] rounding) {
    return frame.others.stream()
        .allMatch(
            limit ->
                Math.abs(excess(now, limit))
                    <= ROOM * rounding[limit.function()][limit.t() + levels.margin]);
  }

  /** How much worse the objective is, less what the point's own residual slopes account for. */
  private double loss(double[][] now) {
    double[] merit = now[now.length - 1];
    double sum = 0;
    for (int t = 0; t < merit.length; t++) {
      double before = base[now.length - 1][t];
      sum += Double.isFinite(before) ? discounts[t] * (merit[t] - before) : 0;
    }
    for (int j = 0; j < point.n; j++) {
      for (int cell = j, t = levels.margin; cell < point.sizes.length; cell += point.n, t++) {
        sum -= discounts[t] * point.residuals[cell] * (now[j][t] - base[j][t]);
      }
    }
    return sign * sum;
  }

  /** The rounding in the loss, from the periods in which anything has moved. */
  private double noise(double[][] now, double[][] rounding) {
    int last = now.length - 1;
    double sum = 0;
    for (int t = 0; t < now[last].length; t++) {
      boolean hasMoved = now[last][t] != base[last][t];
      for (int j = 0; j < point.n && !hasMoved; j++) {
        hasMoved = now[j][t] != base[j][t];
      }
      sum += hasMoved && Double.isFinite(rounding[last][t]) ? discounts[t] * rounding[last][t] : 0;
    }
    return sum;
  }
}
