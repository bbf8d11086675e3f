package org.dgep.benchmarks;

import java.nio.file.Path;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dgep.core.DgepSimulator;
import org.dgep.scenario.Results;
import org.dgep.scenario.Scenario;
import org.dgep.stacking.SolverOptions;

/** Our columns of the table in docs/validation.md that sets the economy model beside others. */
final class EconomyTable {
  private static final int START = 2027;
  private static final String FRANCE = "data = 'france'\n";
  private static final String GERMANY = "data = 'germany'\ncarbon.recycling.lump_sum = 1\n";

  private final DgepSimulator simulator = new DgepSimulator(SolverOptions.DEFAULT);
  private final String model;

  EconomyTable(String model) {
    this.model = model;
  }

  void print() {
    System.out.println("model = \"" + model + "\". GDP in France in years 1, 2, 10 and 40, in %:");
    Results none = run(FRANCE);
    for (String flow : new String[] {"public_consumption", "public_investment"}) {
      double share = 100 * none.read(flow + "@2024").level() / none.read("gdp@2024").level();
      changes(flow, run(FRANCE + "shocks." + flow + " = " + (share - 1)), "gdp", 1, 2, 10, 40);
    }
    for (String tax : new String[] {"vat", "pit", "employer_ssc"}) {
      Results results = run(FRANCE + "debt.measures = 1\ndebt.instrument = '" + tax + "'");
      changes(tax, results, "gdp", 1, 2, 10, 40);
    }
    changes(
        "50 EUR/t, Germany: CO2 in years 1, 5, 10",
        run(GERMANY + "carbon.tax = 50"),
        "co2",
        1,
        5,
        10);
    Results hundred = run(GERMANY + "carbon.tax = 100");
    changes("100 EUR/t, Germany: CO2 in year 5", hundred, "co2", 5);
    changes("100 EUR/t, Germany: GDP in year 5", hundred, "gdp", 5);
    netZero();
    // The tax that would raise 1% of GDP on the first year's emissions without it.
    double tax = 10 * none.read("gdp@" + START).level() / none.read("co2@" + START).level();
    Results kept = run(FRANCE + "carbon.tax = " + tax);
    changes(
        "A carbon tax of 1% of GDP that is kept, France: GDP in years 1, 2, 10",
        kept, "gdp", 1, 2, 10);
    if (model.equals("economy")) {
      changes("The same: consumer prices in year 1", kept, "consumer_price", 1);
    }
  }

  private void netZero() {
    Results results =
        run(
            "data = 'france'\ncarbon.recycling.lump_sum = 1\ncarbon.cap = { 2027 = 'baseline', 2050 = 0 }");
    row(
        "Net zero, France: price in 2050",
        year -> results.read("carbon_tax@" + year).level(),
        2050);
    row(
        "Net zero, France: added investment in 2030 and 2040, % of GDP",
        year -> {
          Results.Reading power = results.read("wind_investment@" + year);
          double clean =
              model.equals("economy") ? results.read("clean_investment@" + year).level() : 0;
          return 100
              * (clean + power.level() - power.baseline())
              / results.read("gdp@" + year).level();
        },
        2030,
        2040);
  }

  private Results run(String policy) {
    String text =
        "model = '"
            + model
            + "'\nstart = "
            + START
            + "\ndebt.target = 'free'\ndebt.year = 2050\n"
            + policy;
    return simulator.run(Scenario.parse("s", "s", Path.of(""), text));
  }

  private static void changes(String label, Results results, String variable, int... years) {
    row(
        label,
        year -> {
          Results.Reading reading = results.read(variable + "@" + (START + year - 1));
          return 100 * (reading.level() / reading.baseline() - 1);
        },
        years);
  }

  private static void row(String label, IntToDoubleFunction figure, int... years) {
    System.out.println(
        IntStream.of(years)
            .mapToObj(year -> String.format(Locale.ROOT, "%.2f", figure.applyAsDouble(year)))
            .collect(Collectors.joining(", ", "  " + label + ": ", "")));
  }
}
