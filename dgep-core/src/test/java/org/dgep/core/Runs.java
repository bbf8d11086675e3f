package org.dgep.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.function.ToDoubleFunction;
import org.dgep.results.Table;
import org.dgep.scenario.Results;
import org.dgep.scenario.Scenario;
import org.dgep.stacking.SolverOptions;

/** Solves scenarios for tests, on one compiled model. */
final class Runs {
  static final DgepSimulator SIMULATOR = new DgepSimulator(SolverOptions.DEFAULT);

  private Runs() {}

  static Scenario scenario(String toml) {
    return Scenario.parse("test", "test.toml", Path.of(""), toml);
  }

  static Results run(String toml) {
    return SIMULATOR.run(scenario(toml));
  }

  static double[] path(Results results, String name) {
    return results.tables().get("paths").column(name).numbers();
  }

  static double[] baseline(Results results, String name) {
    return results.tables().get("baseline").column(name).numbers();
  }

  static double change(Results results, String output) {
    Results.Reading reading = results.read(output);
    return 100 * (reading.level() / reading.baseline() - 1);
  }

  static void assertMentions(String text, String... phrases) {
    for (String phrase : phrases) {
      assertTrue(text.contains(phrase), () -> "'" + phrase + "' is not in:\n" + text);
    }
  }

  static void assertClose(
      double[] expected, double[] actual, int years, double tolerance, String what) {
    for (int t = 0; t < years; t++) {
      assertEquals(
          expected[t],
          actual[t],
          tolerance * Math.max(1, Math.abs(expected[t])),
          what + " in " + (2008 + t));
    }
  }

  /** The budget in levels, written out apart from the model's text and its own check. */
  static void assertHouseholdBudget(Results results) {
    Table table = results.tables().get("paths");
    for (int t = 0; t + 1 < table.rows(); t++) {
      int year = t;
      ToDoubleFunction<String> now = name -> path(results, name)[year];
      double rate = now.applyAsDouble("market_rate");
      double remittances =
          (1 + rate) * now.applyAsDouble("foreign_debt")
              + now.applyAsDouble("trade_deficit")
              - path(results, "foreign_debt")[t + 1];
      double income =
          (1 - now.applyAsDouble("dividend_tax")) * now.applyAsDouble("cash_flow")
              + (1 - now.applyAsDouble("pit"))
                  * (1 - now.applyAsDouble("employee_ssc"))
                  * now.applyAsDouble("wage_bill")
              + now.applyAsDouble("transfers")
              + remittances
              - now.applyAsDouble("lump_sum_tax");
      double wealth =
          (1 + (1 - now.applyAsDouble("interest_tax")) * rate) * now.applyAsDouble("public_debt")
              - (1 + rate) * now.applyAsDouble("foreign_debt")
              + income
              - (1 + now.applyAsDouble("vat")) * now.applyAsDouble("consumption");
      assertEquals(
          wealth,
          path(results, "public_debt")[t + 1] - path(results, "foreign_debt")[t + 1],
          1e-8 * now.applyAsDouble("gdp"));
    }
  }
}
