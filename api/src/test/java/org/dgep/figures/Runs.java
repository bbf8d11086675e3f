package org.dgep.figures;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.dgep.catalog.Catalog;
import org.dgep.model.InputException;
import org.dgep.scenario.Results;
import org.dgep.scenario.Scenario;
import org.dgep.stacking.SolverOptions;
import org.junit.jupiter.api.function.Executable;

/** Solves scenarios of any model, and reads their outputs as a user names them. */
final class Runs {
  static final Catalog CATALOG = new Catalog(SolverOptions.DEFAULT);

  private Runs() {}

  static Scenario scenario(String name, String toml) {
    return Scenario.parse(name, name + ".toml", Path.of(""), toml);
  }

  static Results run(String toml) {
    return run(scenario("test", toml));
  }

  static Results run(Scenario scenario) {
    return CATALOG.simulator(scenario).run(scenario);
  }

  static double level(Results results, String output) {
    return results.read(output).level();
  }

  /** The sum of some outputs in each reported year. */
  static double[] path(Results results, String... outputs) {
    return byYear(results, false, outputs);
  }

  static double[] baseline(Results results, String... outputs) {
    return byYear(results, true, outputs);
  }

  /** Of their sum, in percent. */
  static double[] change(Results results, String... outputs) {
    return zip(path(results, outputs), baseline(results, outputs), Runs::percent);
  }

  static double percent(double value, double base) {
    return 100 * (value / base - 1);
  }

  static double[] zip(double[] a, double[] b, DoubleBinaryOperator each) {
    return IntStream.range(0, a.length).mapToDouble(t -> each.applyAsDouble(a[t], b[t])).toArray();
  }

  static double[] minus(double[] a, double[] b) {
    return zip(a, b, (x, y) -> x - y);
  }

  static double last(double[] values) {
    return values[values.length - 1];
  }

  static void assertRefused(Executable action, String... facts) {
    String message = assertThrows(InputException.class, action).getMessage();
    for (String fact : facts) {
      assertTrue(message.contains(fact), message);
    }
  }

  private static double[] byYear(Results results, boolean isBaseline, String... outputs) {
    double[] sums = new double[results.reportedTimes().size()];
    for (String output : outputs) {
      for (int t = 0; t < sums.length; t++) {
        Results.Reading reading = results.read(output + "@" + results.reportedTimes().get(t));
        sums[t] += isBaseline ? reading.baseline() : reading.level();
      }
    }
    return sums;
  }
}
