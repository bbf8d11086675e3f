package org.dgep.stacking.secondorder;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.dgep.stacking.system.CompiledModel;
import org.dgep.stacking.system.OwnSizes;
import org.dgep.stacking.system.Paths;
import org.dgep.stacking.system.Sizes;
import org.dgep.stacking.system.StackedSystem;
import org.dgep.stacking.util.Vectors;

/**
 * A stationary point: the size of each cell, which is a variable in a period, and all that limits
 * it.
 */
final class Point {
  private static final int NAMED = 4;

  /** A multiplier below this share of its terms is zero. */
  private static final double WEAK = 1e-9;

  /** A bound or a kink within this share of its variables' sizes is met. */
  private static final double NEAR = 1e-7;

  /** A variable that has fallen to this share of its guess is measured by the guess. */
  private static final double COLLAPSED = 1e-4;

  /** How a function limits the point. */
  enum Kind {
    EQUATION,
    /** An inequality with a multiplier. */
    BINDS,
    /** An inequality that is just met, with none. */
    TIGHT,
    KINK,
    SLACK
  }

  /** A function in a period from 0, and the range that it must keep. */
  record Limit(int function, int t, Kind kind, double lower, double upper) {}

  final SecondOrder problem;
  final Paths paths;
  final double discount;
  final int n;

  /** The slopes' values by period. */
  final double[][] values;

  /** By cell: its variable's size, and a size that follows one that grows manifold. */
  final double[] sizes;

  final double[] ownSizes;

  /** By cell, what is left of its first-order condition; zero where a bound accounts for that. */
  final double[] residuals;

  /** Whether each variable's size is its own, and not inferred. */
  final boolean[] isSized;

  /** In the order of their periods. */
  final List<Limit> limits = new ArrayList<>();

  /** Those of them that are on a variable. */
  final List<Limit> bounds = new ArrayList<>();

  private final StackedSystem system;
  private final CompiledModel.Pair[] pairs;

  Point(
      SecondOrder problem,
      CompiledModel model,
      Paths paths,
      Paths guess,
      double discount,
      Optional<Boolean> isMaximum) {
    this.problem = problem;
    this.paths = paths;
    this.discount = discount;
    n = problem.names.size();
    values = problem.slopes.at(paths);
    system = new StackedSystem(model, paths.periods());
    system.evaluate(system.load(paths));
    pairs = new CompiledModel.Pair[system.n];
    model.pairs.forEach(pair -> pairs[pair.unknown()] = pair);
    sizes = new double[n * paths.periods()];
    ownSizes = new double[sizes.length];
    residuals = new double[sizes.length];
    isSized = new boolean[n];
    measure(guess);
    for (int t = 0; t < paths.periods(); t++) {
      for (int j = 0; j < n; j++) {
        residuals[t * n + j] = values[t][problem.slopes.placeOf(j)];
        addBound(j, t);
      }
      for (int f = n; f < n + problem.restrictions; f++) {
        addRestriction(f, t, isMaximum.orElse(false));
      }
      for (int k = 0; k < problem.kinks.size(); k++) {
        int f = n + problem.restrictions + k;
        if (isMet(f, t) && cellsOf(f, t).findAny().isPresent()) {
          limits.add(
              new Limit(f, t, Kind.KINK, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
        }
      }
    }
  }

  boolean has(Kind kind) {
    return limits.stream().anyMatch(limit -> limit.kind() == kind);
  }

  /** The cell that an entry of the slopes is by; -1 outside the horizon. */
  int cell(int entry, int t) {
    int cell = (t + problem.shifts[entry]) * n + problem.columns[entry];
    return cell >= 0 && cell < sizes.length ? cell : -1;
  }

  IntStream cellsOf(int function, int t) {
    return entries(function).map(k -> cell(k, t)).filter(cell -> cell >= 0);
  }

  /** The variables that move most, each in the period in which it does. */
  List<String> movers(double[] move) {
    List<Integer> cells =
        IntStream.range(0, move.length)
            .boxed()
            .sorted(Comparator.comparingDouble(cell -> -Math.abs(move[cell])))
            .toList();
    Set<Integer> named = new HashSet<>();
    return cells.stream()
        .filter(
            cell ->
                Math.abs(move[cell]) > 0.05 * Math.abs(move[cells.get(0)]) && named.add(cell % n))
        .limit(NAMED)
        .map(
            cell ->
                problem.names.get(cell % n)
                    + (paths.periodName(cell / n + 1).isEmpty()
                        ? ""
                        : " in " + paths.periodName(cell / n + 1)))
        .toList();
  }

  private IntStream entries(int function) {
    return IntStream.range(
        problem.slopes.firstEntry(function), problem.slopes.firstEntry(function + 1));
  }

  private void measure(Paths guess) {
    Sizes working = new Sizes(system);
    working.measure();
    OwnSizes measured = working.own;
    double[] own = new double[n];
    for (int j = 0; j < n; j++) {
      double guessed = Vectors.maxAbs(guess.get(problem.names.get(j), 1, paths.periods()));
      own[j] = measured.largest[j] < COLLAPSED * guessed ? guessed : measured.largest[j];
    }
    double[] typical =
        new VariableSizes(
                problem, values, Arrays.copyOfRange(measured.largest, n, n + problem.restrictions))
            .complete(own);
    Arrays.setAll(sizes, cell -> typical[cell % n]);
    for (int j = 0; j < n; j++) {
      isSized[j] = typical[j] == measured.largest[j];
      for (int t = 0; t < paths.periods(); t++) {
        ownSizes[t * n + j] =
            isSized[j] && measured.isLevel[j] ? Math.abs(system.unknown(t, j)) : typical[j];
      }
    }
  }

  private void addBound(int j, int t) {
    CompiledModel.Pair pair = pairs[j];
    if (pair == null) {
      return;
    }
    double lower = system.lower(t, pair);
    double upper = system.upper(t, pair);
    double room = Math.min(system.unknown(t, j) - lower, upper - system.unknown(t, j));
    int row = t * system.n + pair.row();
    if (room < Double.POSITIVE_INFINITY) {
      Kind kind =
          lower == upper
              ? Kind.EQUATION
              : room <= 0 && Math.abs(system.residuals[row]) > WEAK * system.terms[row]
                  ? Kind.BINDS
                  : room <= NEAR * ownSizes[t * n + j] ? Kind.TIGHT : Kind.SLACK;
      bounds.add(new Limit(j, t, kind, lower, upper));
      limits.add(bounds.get(bounds.size() - 1));
      residuals[t * n + j] = kind == Kind.EQUATION || kind == Kind.BINDS ? 0 : residuals[t * n + j];
    }
  }

  private void addRestriction(int f, int t, boolean isMaximum) {
    CompiledModel.Pair pair = pairs[f];
    boolean mayFall = pair == null || system.lower(t, pair) < 0;
    boolean mayRise = pair == null || system.upper(t, pair) > 0;
    if (mayFall && mayRise) {
      limits.add(new Limit(f, t, Kind.EQUATION, 0, 0));
    } else if (mayFall || mayRise) {
      double terms =
          cellsOf(f, t)
              .mapToDouble(cell -> system.terms[cell / n * system.n + cell % n] * ownSizes[cell])
              .max()
              .orElse(0);
      Kind kind =
          Math.abs(system.unknown(t, f)) * reach(f, t) > WEAK * terms
              ? Kind.BINDS
              : isMet(f, t) ? Kind.TIGHT : Kind.SLACK;
      limits.add(
          mayRise == isMaximum
              ? new Limit(f, t, kind, 0, Double.POSITIVE_INFINITY)
              : new Limit(f, t, kind, Double.NEGATIVE_INFINITY, 0));
    }
  }

  private boolean isMet(int function, int t) {
    return Math.abs(values[t][problem.slopes.placeOf(function)]) <= NEAR * reach(function, t);
  }

  /** How much a function changes if each of its variables changes by its size. */
  private double reach(int function, int t) {
    double sum = 0;
    for (int k = problem.slopes.firstEntry(function);
        k < problem.slopes.firstEntry(function + 1);
        k++) {
      double term = cell(k, t) < 0 ? 0 : Math.abs(values[t][k]) * ownSizes[cell(k, t)];
      sum += Double.isFinite(term) ? term : 0;
    }
    return sum;
  }
}
