package org.dgep.stacking.sensitivity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.dgep.stacking.system.CompiledModel.Pair;
import org.dgep.stacking.system.Paths;
import org.dgep.stacking.system.StackedSystem;

/**
 * The kinks that a solution lies on, and the bounds that just bind there, to within its own error.
 */
final class Ties {
  /** No unknown is off by more than this share of the largest number in the solution. */
  private static final double WIDEST = 1e-8;

  /** A kink, by its number, in a period from 0. */
  record AtKink(int kink, int t) {}

  /** The row of a complementarity condition; {@code side} is -1 at its lower bound, and else 1. */
  record AtBound(int row, int side) {}

  final List<AtKink> kinks = new ArrayList<>();
  final List<AtBound> bounds = new ArrayList<>();

  /** Each kink's gap by period; zero at a tie. */
  final double[][] gaps;

  /** The room to each bound, or less than zero by how hard it binds; zero at a tie. */
  private final DoubleStream.Builder rooms = DoubleStream.builder();

  private final double[] distances;

  /** Whether every tie is exact, so that no error decides anything. */
  private boolean isExact = true;

  /** {@code ofGaps} has the kinks' gaps as its functions. */
  static Ties of(Tangents tangents, Paths solution, Slopes ofGaps) {
    // The true errors cost a solve, and most solutions are nowhere near a tie.
    StackedSystem system = tangents.system;
    double[] widest = new double[system.size()];
    system.copyUnknowns(widest);
    double largest = 0;
    for (int i = 0; i < widest.length; i++) {
      largest = Math.max(largest, Math.max(Math.abs(widest[i]), system.terms[i]));
    }
    Arrays.fill(widest, WIDEST * largest);
    Ties rough = new Ties(tangents, solution, ofGaps, widest);
    return rough.isExact && Double.isFinite(largest)
        ? rough
        : new Ties(tangents, solution, ofGaps, tangents.errors());
  }

  private Ties(Tangents tangents, Paths solution, Slopes ofGaps, double[] errors) {
    StackedSystem system = tangents.system;
    gaps = new double[ofGaps.functions][system.periods];
    findKinks(system, solution, ofGaps, errors);
    system.model.pairs.forEach(pair -> findBounds(tangents, pair, errors));
    distances =
        DoubleStream.concat(Arrays.stream(gaps).flatMapToDouble(Arrays::stream), rooms.build())
            .toArray();
  }

  int count() {
    return kinks.size() + bounds.size();
  }

  /** A number for each kink and bound in each period, which changes sign where that is crossed. */
  double[] distances() {
    return distances;
  }

  private void findKinks(StackedSystem system, Paths solution, Slopes ofGaps, double[] errors) {
    if (gaps.length == 0) {
      return;
    }
    Paths error = solution.zero();
    system.store(errors, error);
    double[][] values = ofGaps.at(solution);
    double[][] widths = new double[gaps.length][system.periods];
    for (int k = 0; k < ofGaps.entries.size(); k++) {
      Slopes.Entry entry = ofGaps.entries.get(k);
      IntToDoubleFunction level = solution.reader(ofGaps.leaves.get(entry.leaf()));
      IntToDoubleFunction doubt = error.reader(ofGaps.leaves.get(entry.leaf()));
      for (int t = 0; t < system.periods; t++) {
        double width =
            Math.abs(values[t][k])
                * (Kinks.ROUNDING * Math.abs(level.applyAsDouble(t + 1))
                    + doubt.applyAsDouble(t + 1));
        widths[entry.function()][t] += Double.isFinite(width) ? width : 0;
      }
    }
    for (int t = 0; t < system.periods; t++) {
      for (int kink = 0; kink < gaps.length; kink++) {
        double gap = values[t][ofGaps.placeOf(kink)];
        if (Math.abs(gap) <= widths[kink][t]) {
          kinks.add(new AtKink(kink, t));
          isExact &= gap == 0;
        } else {
          gaps[kink][t] = gap;
        }
      }
    }
  }

  private void findBounds(Tangents tangents, Pair pair, double[] errors) {
    StackedSystem system = tangents.system;
    for (int t = 0; t < system.periods; t++) {
      int row = t * system.n + pair.row();
      double x = system.unknown(t, pair.unknown());
      boolean isFixed = system.lower(t, pair) == system.upper(t, pair);
      for (int side = -1; side <= 1; side += 2) {
        double bound = side < 0 ? system.lower(t, pair) : system.upper(t, pair);
        if (Double.isInfinite(bound)) {
          continue;
        }
        boolean holds = tangents.sideHeld(row) == side;
        double room = holds ? -Math.abs(system.residuals[row]) : side * (bound - x);
        double width =
            holds
                ? tangents.termsOf(row, errors)
                : errors[t * system.n + pair.unknown()] + Kinks.ROUNDING * Math.abs(x);
        if (!isFixed && Math.abs(room) <= width) {
          bounds.add(new AtBound(row, side));
          isExact &= room == 0;
        }
        rooms.add(isFixed || Math.abs(room) <= width ? 0 : room);
      }
    }
  }
}
