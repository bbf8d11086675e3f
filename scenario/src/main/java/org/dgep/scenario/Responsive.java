package org.dgep.scenario;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.dgep.scenario.Results.Reading;

/** A {@link Simulator} whose results have exact derivatives. */
public interface Responsive {
  /**
   * Something that can move.
   *
   * @param value a parameter's; empty for a path or a share
   */
  record Key(String name, String label, OptionalDouble value) {}

  /**
   * A solution's plain outputs, and their derivatives by each key.
   *
   * @param slopes takes a key's place in its list, and at a kink gives a {@link OneSided}
   * @param distances a number for each kink and bound, which changes sign where that is crossed
   */
  record Point(
      Function<String, Reading> values,
      IntFunction<Function<String, Reading>> slopes,
      Supplier<double[]> distances) {
    /** For a point that is on no line. */
    public Point(Function<String, Reading> values, IntFunction<Function<String, Reading>> slopes) {
      this(values, slopes, () -> new double[0]);
    }
  }

  /** The plain outputs' changes as a key rises by a unit, and as it falls by one. */
  record OneSided(Function<String, Reading> forward, Function<String, Reading> backward)
      implements Function<String, Reading> {
    @Override
    public Reading apply(String output) {
      return forward.apply(output);
    }
  }

  /** A scenario's results, with their derivatives. */
  record Response(Results results, List<Key> keys, Point point, List<String> warnings) {}

  /**
   * The straight line from the baseline to a scenario, on which its parts move together.
   *
   * @param at solves at a share of the way. Each slope is along one part's whole move
   */
  record Line(Results results, List<Key> parts, DoubleFunction<Point> at) {}

  /** By these keys, or by every parameter if there are none. */
  Response respond(Scenario scenario, List<String> keys);

  Line line(Scenario scenario);
}
