package org.dgep.scenario;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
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
   * @param slopes takes a key's place in its list
   */
  record Point(Function<String, Reading> values, IntFunction<Function<String, Reading>> slopes) {}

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
