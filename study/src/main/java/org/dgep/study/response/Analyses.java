package org.dgep.study.response;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.dgep.model.InputException;
import org.dgep.model.Numbers;
import org.dgep.scenario.Output;
import org.dgep.scenario.Responsive;
import org.dgep.scenario.Results.Reading;
import org.dgep.scenario.Scenario;
import org.dgep.scenario.Simulator;

/** What the two analyses share. */
final class Analyses {
  private Analyses() {}

  static List<Output> outputs(List<String> texts) {
    if (texts.isEmpty()) {
      throw new InputException("Name at least one output, as in --of gdp@2050:pct");
    }
    return texts.stream().flatMap(text -> Output.parse(text).stream()).distinct().toList();
  }

  static Responsive responsive(Simulator simulator, Scenario scenario) {
    if (simulator instanceof Responsive responsive) {
      return responsive;
    }
    throw new InputException(
        scenario.source()
            + " has no exact derivatives: DGEP, the country model and .mod files do. For this model, vary the key in a study.");
  }

  /** The size of what an output is computed from, in its own unit. */
  static double level(Output output, Function<String, Reading> read) {
    return Math.abs(
        output.terms().get(0).contains("@")
            ? output.total(read).level() * output.weight(read)
            : output.value(read));
  }

  /** At most so many of the numbers below a count, evenly spread, with the first and the last. */
  static IntStream spread(int count, int most) {
    return count <= most
        ? IntStream.range(0, count)
        : IntStream.range(0, most).map(k -> (int) ((long) k * (count - 1) / (most - 1)));
  }

  static String brief(double value) {
    return Double.isNaN(value) ? "" : Numbers.brief(value);
  }
}
