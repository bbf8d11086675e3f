package org.dgep.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.dgep.core.DgepSimulator;
import org.dgep.core.text.Bundled;
import org.dgep.model.InputException;
import org.dgep.scenario.Scenario;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.SolverOptions;

/** Invented countries, each of which must calibrate, and solve a carbon tax and net zero. */
final class RandomCountries {
  private static final List<String> POLICIES =
      List.of("carbon.tax = { 2027 = 50 }", "carbon.cap = { 2026 = 'baseline', 2050 = 0 }");

  private static final List<String> BUNDLED =
      List.of(
          "net-zero-2050",
          "carbon-dividend",
          "carbon-payroll",
          "carbon-targeted",
          "debt-reduction",
          "budget-package");

  private final DgepSimulator simulator = new DgepSimulator(SolverOptions.DEFAULT);
  private final Map<String, Scenario> scenarios = new LinkedHashMap<>();
  private final Path file;
  private final boolean isEconomy;

  RandomCountries(Path scratch, boolean isEconomy) {
    file = scratch.resolve("country.csv");
    this.isEconomy = isEconomy;
    for (String name : isEconomy ? BUNDLED : POLICIES) {
      Scenario scenario =
          isEconomy
              ? Bundled.FILES.find("scenarios", name).orElseThrow()
              : Scenario.parse(
                  "s", "s", scratch, "model = 'country'\ncarbon.recycling.lump_sum = 1\n" + name);
      scenarios.put(name, scenario.with("data", file.toString()));
    }
  }

  /** Prints the counts, and each country that does not solve. True if none fails undiagnosed. */
  boolean run(int count, long seed) throws IOException {
    Map<String, Integer> counts = new TreeMap<>();
    for (int number = 1; number <= count; number++) {
      SplittableRandom random = new SplittableRandom(seed * 1_000_003 + number);
      String data = country(random) + "import_share,," + random.nextDouble(25, 110) + "\n";
      Files.writeString(file, data);
      String country = "Country " + number + ": " + data.replace('\n', ' ');
      scenarios.forEach(
          (name, scenario) ->
              counts.merge(
                  name + ": " + outcome(scenario, name + ", " + country), 1, Integer::sum));
    }
    counts.forEach((label, n) -> System.out.printf(Locale.ROOT, "%6d  %s%n", n, label));
    return counts.keySet().stream().noneMatch(label -> label.endsWith("FAILED"));
  }

  private String outcome(Scenario scenario, String heading) {
    try {
      List<String> warnings = simulator.run(scenario).warnings();
      warnings.forEach(System.out::println);
      return warnings.isEmpty() ? "solved" : "solved with a warning";
    } catch (InputException | NoSolutionException e) {
      String message = String.valueOf(e.getMessage());
      System.out.println(heading + "\n" + message);
      boolean isDiagnosed =
          e instanceof InputException
              || (message.contains("Cause: ") && message.contains("was tried"));
      return isEconomy && isDiagnosed
          ? (e instanceof InputException ? "refused by name" : "diagnosed, with a remedy")
          : "FAILED";
    }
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
