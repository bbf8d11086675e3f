package org.dgep.stacking.secondorder;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dgep.stacking.secondorder.Frame.Normal;
import org.dgep.stacking.secondorder.Point.Kind;
import org.dgep.stacking.secondorder.Point.Limit;
import org.dgep.stacking.secondorder.Trials.Trial;
import org.dgep.stacking.system.Paths;
import org.dgep.stacking.util.Vectors;

/**
 * Tries the objective where derivatives decide nothing: to each side of each kink, off each limit
 * that just binds, and along each direction without curvature; first alone, and then a few
 * together.
 */
final class Probe {
  /** An equation outweighs another limit by this factor, and that outweighs a move's length. */
  private static final double PRECEDENCE = 1e6;

  /** The first lengths that are tried, over the variables' sizes; and where nothing tells those. */
  private static final double SHORT = 1e-6;

  private static final double USUAL = 1e-4;
  private static final double UNSIZED = 1e-18;
  private static final double GROWTH = 10;

  /** The share of the largest curvature that rounding in a direction may add to its own. */
  private static final double STRAY = 1e-24;

  private static final int FEWEST_MIXES = 60;

  /** What happens to the objective along a move. */
  enum Outcome {
    BETTER,
    LEVEL,
    WORSE,
    /** In proportion to the move, so that no other move can make up for it nearby. */
    SHARPLY_WORSE,
    IMPOSSIBLE,
    UNKNOWN
  }

  /** A move that gains, the trial that shows it, and the kink that it leaves if it does. */
  @SuppressWarnings("ArrayRecordComponent")
  record Gain(double[] move, Trial trial, Optional<Limit> kink) {}

  @SuppressWarnings("ArrayRecordComponent")
  record Way(double[] move, Optional<Limit> kink) {}

  final List<Gain> gains = new ArrayList<>();

  /** A move along which the objective does not change, and one that could not be followed. */
  Optional<double[]> level = Optional.empty();

  Optional<double[]> unknown = Optional.empty();

  private final Point point;
  private final Frame held;
  final Trials trials;
  private final Skyline curvature;
  private final int sign;
  private final SplittableRandom random = new SplittableRandom(1);

  /** {@code held} keeps all limits that are met. */
  Probe(Frame held, boolean isMaximum) {
    this.held = held;
    point = held.point;
    sign = isMaximum ? -1 : 1;
    Frame frame = Frame.open(point);
    ToDoubleFunction<Normal> weights =
        normal -> normal.limit().kind() == Kind.EQUATION ? 1 : 1 / PRECEDENCE;
    Skyline factors =
        frame.space.matrix(
            0, 1 / (PRECEDENCE * PRECEDENCE), i -> weights.applyAsDouble(frame.normals.get(i)));
    factors.factor(0, Integer.MAX_VALUE);
    trials = new Trials(frame, factors, weights, isMaximum);
    curvature = held.space.matrix(sign, USUAL, i -> TangentSpace.PENALTY);
    curvature.factor(0, Integer.MAX_VALUE);
  }

  /** {@code flat} are the moves without curvature. */
  void run(List<double[]> flat) {
    List<Way> open = new ArrayList<>();
    List<Way> ways = new ArrayList<>(offLimits());
    List<Way> along = flat.stream().map(move -> new Way(unit(move), Optional.empty())).toList();
    // If two random mixes of all flat moves are level, the moves need no trials of their own.
    if (along.isEmpty()
        || tryBothWays(mix(along)) != Outcome.LEVEL
        || tryBothWays(mix(along)) != Outcome.LEVEL
        || !ways.isEmpty()) {
      gains.clear();
      ways.addAll(along);
    }
    for (Way way : ways) {
      Outcome outcome = tryBothWays(way);
      if (outcome == Outcome.LEVEL || outcome == Outcome.WORSE) {
        open.add(way);
      }
    }
    if (gains.isEmpty() && !open.stream().allMatch(way -> isSized(way.move()))) {
      balance(open);
    }
    if (gains.isEmpty() && open.stream().anyMatch(way -> !along.contains(way))) {
      leastCurved(open).forEach(this::tryBothWays);
    }
    open.sort(Comparator.comparingInt(way -> Vectors.indexOfMaxAbs(way.move()) / point.n));
    int mixes = open.size() > 1 && gains.isEmpty() ? Math.max(FEWEST_MIXES, 3 * open.size()) : 0;
    for (int k = 0; k < mixes; k++) {
      int first = k % (open.size() - 1);
      tryBothWays(
          mix(
              k == 0
                  ? open
                  : open.subList(first, Math.min(open.size(), first + random.nextInt(2, 5)))));
    }
  }

  /**
   * Follows each gain as far as it goes, and takes them together as far as that is better still.
   */
  Paths better() {
    double[] taken = new double[point.sizes.length];
    Trial best = gains.get(0).trial();
    double last = best.length();
    for (Gain gain : gains) {
      Trial own = followed(gain.move(), gain.trial(), last);
      last = own.length();
      double[] sum = trials.moveTo(own.paths());
      Vectors.addMultiple(sum, 1, taken, 0);
      Trial next = trials.at(sum, 1).filter(both -> both.loss() < own.loss()).orElse(own);
      if (next.loss() < best.loss()) {
        best = next;
        taken = trials.moveTo(best.paths());
      }
    }
    return best.paths();
  }

  /** One period's gain is much like the next one's, so {@code likely} is tried first. */
  private Trial followed(double[] move, Trial start, double likely) {
    Trial best = trials.at(move, likely).filter(trial -> trial.loss() < start.loss()).orElse(start);
    double length = best.length();
    double first = start.length();
    double longest = longest(move);
    boolean bends = trials.at(move, first).filter(plain -> plain.loss() < 0).isEmpty();
    for (double factor = length == first ? 16 : 1.4; factor > 1.1; factor = Math.sqrt(factor)) {
      for (double step : new double[] {factor, 1 / factor}) {
        while (length * step <= longest && length * step >= first) {
          Optional<Trial> next =
              trials.at(move, length * step).map(trial -> bends ? relaxed(trial) : trial);
          if (next.isEmpty() || next.get().loss() >= best.loss()) {
            break;
          }
          best = next.get();
          length *= step;
        }
      }
    }
    return best;
  }

  /**
   * For each kink and each limit that just binds, the shortest move off it that keeps the others.
   */
  private List<Way> offLimits() {
    Frame frame = trials.frame;
    List<Way> ways = new ArrayList<>();
    for (Normal normal : frame.normals) {
      if (normal.limit().kind() == Kind.KINK || normal.limit().kind() == Kind.TIGHT) {
        double[] force = new double[frame.space.size];
        normal.row().addTo(force, 1);
        ways.add(pushed(force, normal.limit()));
      }
    }
    // A gap without a slope may still open as any of its variables moves.
    for (Limit limit : frame.others.stream().filter(other -> other.kind() == Kind.KINK).toList()) {
      for (int cell : point.cellsOf(limit.function(), limit.t()).toArray()) {
        double[] move = new double[point.sizes.length];
        move[cell] = 1;
        if (frame.isFree(cell)) {
          ways.add(pushed(frame.coordinates(move), limit));
        }
      }
    }
    return ways;
  }

  /**
   * A gain may need many kinks or limits to be left at once. So these are the directions that curve
   * most the wrong way: at the point, and with all of them left to one side or to the other.
   */
  private List<Way> leastCurved(List<Way> open) {
    double[] all = new double[point.sizes.length];
    open.forEach(way -> Vectors.addMultiple(all, 1, way.move(), 0));
    Optional<Limit> kink = open.stream().flatMap(way -> way.kink().stream()).findFirst();
    return DoubleStream.of(0, SHORT, -SHORT)
        .mapToObj(
            length ->
                length == 0 ? Optional.of(point.paths) : trials.at(all, length).map(Trial::paths))
        .flatMap(Optional::stream)
        .map(paths -> Frame.binding(point, point.problem.slopes.at(paths), point.sizes))
        .filter(frame -> frame.space.isAffordable() && frame.space.proof(sign).isEmpty())
        .flatMap(frame -> frame.space.modes(sign).vectors.stream().limit(1).map(frame::move))
        .map(move -> new Way(unit(move), kink))
        .toList();
  }

  private Way pushed(double[] force, Limit limit) {
    return new Way(
        unit(trials.pushed(force)), Optional.of(limit).filter(own -> own.kind() == Kind.KINK));
  }

  /**
   * A variable without a size of its own gets one for the mixes: each move is as long as it takes
   * to lose what the first one does.
   */
  void balance(List<Way> ways) {
    double common = Double.NaN;
    ways.sort(Comparator.comparing(way -> !isSized(way.move())));
    for (Way way : ways) {
      if (isSized(way.move()) && !Double.isNaN(common)) {
        continue;
      }
      double lastLength = Double.NaN;
      double lastLoss = Double.NaN;
      for (double length = isSized(way.move()) ? USUAL : UNSIZED;
          length <= longest(way.move());
          length *= GROWTH * GROWTH) {
        double loss =
            trials
                .at(way.move(), length)
                .filter(t -> t.loss() > t.noise())
                .map(Trial::loss)
                .orElse(Double.NaN);
        if (loss > lastLoss) {
          double power = Math.log(loss / lastLoss) / Math.log(length / lastLength);
          common = Double.isNaN(common) ? loss * Math.pow(length, -power) : common;
          Vectors.scale(way.move(), length * Math.pow(common / loss, 1 / power));
          break;
        }
        lastLength = length;
        lastLoss = loss;
      }
    }
  }

  /** Whether a variable with a size of its own takes part. */
  private boolean isSized(double[] move) {
    double least = 1e-3 * Vectors.maxAbs(move);
    return IntStream.range(0, move.length)
        .anyMatch(cell -> point.isSized[cell % point.n] && Math.abs(move[cell]) >= least);
  }

  private Way mix(List<Way> ways) {
    double[] sum = new double[point.sizes.length];
    for (Way way : ways) {
      Vectors.addMultiple(
          sum, (random.nextBoolean() ? 1 : -1) * random.nextDouble(0.2, 1), way.move(), 0);
    }
    return new Way(unit(sum), ways.stream().flatMap(way -> way.kink().stream()).findFirst());
  }

  /** The more favourable of the two outcomes. */
  private Outcome tryBothWays(Way way) {
    Outcome best = Outcome.UNKNOWN;
    for (int side = 1; side >= -1 && best != Outcome.BETTER; side -= 2) {
      double[] move = way.move().clone();
      Vectors.scale(move, side);
      Outcome outcome = follow(move, way.kink());
      level = outcome == Outcome.LEVEL && level.isEmpty() ? Optional.of(move) : level;
      unknown = outcome == Outcome.UNKNOWN ? Optional.of(move) : unknown;
      best = outcome.compareTo(best) < 0 ? outcome : best;
    }
    return best;
  }

  /** Lengthens the move until the objective's change stands out from rounding. */
  Outcome follow(double[] move, Optional<Limit> kink) {
    boolean isSized = isSized(move);
    double[] way = held.coordinates(move);
    double unseen =
        Verdict.ZERO * held.space.terms(way)
            + STRAY * held.space.norm * Vectors.dot(way, way, 0, way.length);
    Outcome outcome = Outcome.IMPOSSIBLE;
    double lastSlope = Double.NaN;
    trials.hasFailed = false;
    double longest = longest(move);
    for (double length = isSized ? SHORT : UNSIZED;
        length <= longest;
        length *= length < USUAL || !isSized ? GROWTH * GROWTH : GROWTH) {
      Optional<Trial> tried = trials.at(move, length);
      double margin = unseen * length * length;
      double slope = tried.map(Trial::loss).orElse(Double.NaN) / length;
      if (slope > 0 && slope < 3 * lastSlope) {
        return Outcome.SHARPLY_WORSE;
      }
      if (tried.isPresent() && tried.get().loss() > tried.get().noise() + margin) {
        tried = tried.map(this::relaxed);
      }
      if (tried.filter(trials::hasMoved).isEmpty()) {
        if (tried.isPresent() && length < SHORT) {
          // So short a move may be lost in rounding, so try a longer one.
          continue;
        }
        return outcome == Outcome.IMPOSSIBLE && trials.hasFailed ? Outcome.UNKNOWN : outcome;
      }
      Trial trial = tried.orElseThrow();
      margin += trial.noise();
      if (trial.loss() < -margin) {
        gains.add(new Gain(move, trial, kink));
        return Outcome.BETTER;
      }
      if (trial.loss() > margin && outcome == Outcome.WORSE && length > SHORT * GROWTH) {
        return outcome;
      }
      outcome = trial.loss() > margin ? Outcome.WORSE : Outcome.LEVEL;
      lastSlope = outcome == Outcome.WORSE ? slope : Double.NaN;
    }
    return outcome;
  }

  /** Lets the directions that do curve follow, by Newton steps, since a valley may bend. */
  Trial relaxed(Trial first) {
    double[] move = trials.frame.move(first.way());
    Trial best = first;
    for (int step = 0; step < 3 && held.space.norm > 0; step++) {
      double[][] values = point.problem.slopes.at(best.paths());
      double[] slope = new double[point.sizes.length];
      Arrays.setAll(
          slope,
          cell ->
              -sign
                  * (values[cell / point.n][point.problem.slopes.placeOf(cell % point.n)]
                      - point.residuals[cell])
                  * held.sizes[cell]
                  / held.space.norm);
      double[] extra = held.move(across(held.coordinates(slope), held.coordinates(move)));
      if (!(Vectors.maxAbs(extra) > 0)
          || (isSized(extra) && isSized(move) && Vectors.maxAbs(extra) > 1e3 * first.length())) {
        break;
      }
      // Along a move that curves itself, the step only leads back to the point.
      Optional<Trial> next = trials.shifted(best, extra).filter(trials::hasMoved);
      if (next.isEmpty() || next.get().loss() >= best.loss()) {
        break;
      }
      best = next.get();
    }
    return best;
  }

  /** The Newton step for a slope, without going back or forth along a move that is itself flat. */
  private double[] across(double[] slope, double[] move) {
    double[] step = slope.clone();
    curvature.solve(step);
    double[] along = move.clone();
    curvature.solve(along);
    double ease = Vectors.dot(along, move, 0, move.length);
    if (ease * USUAL > 0.1 * Vectors.dot(move, move, 0, move.length)) {
      Vectors.addMultiple(step, -Vectors.dot(step, move, 0, move.length) / ease, along, 0);
    }
    return step;
  }

  private double longest(double[] move) {
    return isSized(move) ? 1.5 : 1 / UNSIZED;
  }

  /** The same direction, with a largest move of 1. */
  static double[] unit(double[] move) {
    double[] unit = move.clone();
    Vectors.scale(unit, 1 / Vectors.maxAbs(move));
    return unit;
  }
}
