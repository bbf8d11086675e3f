package org.dgep.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.dgep.core.DgepSimulator;
import org.dgep.model.InputException;
import org.dgep.scenario.Results;
import org.dgep.scenario.Scenario;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.SolverOptions;

/** Invented countries, each of which must calibrate, and solve a carbon tax and net zero. */
final class RandomCountries {
  private static final List<String> POLICIES =
      List.of("carbon.tax = { 2027 = 50 }", "carbon.cap = { 2026 = 'baseline', 2050 = 0 }");

  private final DgepSimulator simulator = new DgepSimulator(SolverOptions.DEFAULT);
  private final Path folder;

  RandomCountries(Path scratch) {
    folder = scratch;
  }

  /** Prints the counts, and each country that fails. True if none does. */
  boolean run(int count, long seed) throws IOException {
    Map<String, Integer> counts = new TreeMap<>();
    for (int number = 1; number <= count; number++) {
      String data = country(new SplittableRandom(seed * 1_000_003 + number));
      Files.writeString(folder.resolve("country.csv"), data);
      for (String policy : POLICIES) {
        String outcome;
        try {
          Results results =
              simulator.run(
                  Scenario.parse(
                      "s",
                      "s",
                      folder,
                      "model = 'country'\ndata = 'country.csv'\ncarbon.recycling.lump_sum = 1\n"
                          + policy));
          outcome = results.warnings().isEmpty() ? "solved" : "solved with a warning";
          results.warnings().forEach(System.out::println);
        } catch (InputException | NoSolutionException e) {
          outcome = "FAILED";
          System.out.printf(
              "Country %d, %s%n%s%n%s%n", number, policy, data.replace('\n', ' '), e.getMessage());
        }
        counts.merge(policy + ": " + outcome, 1, Integer::sum);
      }
    }
    counts.forEach((label, n) -> System.out.printf(Locale.ROOT, "%6d  %s%n", n, label));
    return counts.keySet().stream().noneMatch(label -> label.endsWith("FAILED"));
  }

  private static String country(SplittableRandom random) {
    StringBuilder rows = new StringBuilder("name,year,value\nbase_year,,2024\n");
    BiConsumer<String, Double> row =
        (name, value) ->
            rows.append(name).append(name.contains(",") ? "," : ",,").append(value).append('\n');
    double gdp = Math.pow(10, random.nextDouble(1, 4));
    double growth = random.nextDouble(0, 0.03);
    row.accept("base_gdp", gdp);
    row.accept("labour_force", gdp / random.nextDouble(30, 150));
    row.accept("growth,2024", random.nextDouble(-0.01, 0.04));
    row.accept("growth,2050", growth);
    row.accept("interest_rate", growth + random.nextDouble(0.015, 0.05));
    row.accept("working_age_population,2024", 1.0);
    row.accept("working_age_population,2070", random.nextDouble(0.6, 1.2));
    row.accept("ageing_cost,2024", 20.0);
    row.accept("ageing_cost,2070", random.nextDouble(18, 26));
    for (String range :
        """
        debt_interest_rate -0.02 0.03, public_debt_share 15 160, primary_balance -4 3, unemployment_rate 0.02 0.15,
        theta_labour 0.48 0.66, capital_formation_share 18 30, public_investment_share 2 6, public_consumption_share 14 26,
        trade_balance_share -6 12, consumption_vat 7 16, pit_revenue 4 14, cit_revenue 1.5 5, employer_ssc_revenue 1 11,
        employee_ssc_revenue 1 7, foreign_debt_share -60 100, oil_import_price 8 18, coal_import_price 2 6, gas_import_price 5 15"""
            .split(",\\s+", -1)) {
      String[] parts = range.split(" ", -1);
      row.accept(
          parts[0], random.nextDouble(Double.parseDouble(parts[1]), Double.parseDouble(parts[2])));
    }
    double oil = gdp * random.nextDouble(0.5, 2);
    double coal = random.nextInt(5) == 0 ? 0 : gdp * random.nextDouble(0, 2.5);
    double gas = gdp * random.nextDouble(0.1, 1.3);
    double emissions = (0.0726 * oil + 0.0902 * coal + 0.0558 * gas) * random.nextDouble(0.8, 1.1);
    row.accept("oil_use", oil);
    row.accept("coal_use", coal);
    row.accept("gas_use", gas);
    row.accept("clean_power", gdp * random.nextDouble(0.02, 0.3));
    row.accept("emissions,2024", emissions);
    row.accept("emissions,2050", emissions * random.nextDouble(0.25, 1.3));
    return rows.toString();
  }
}
