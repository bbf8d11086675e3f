package org.dgep.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.dgep.core.text.Bundled;
import org.dgep.model.InputException;
import org.dgep.scenario.Output;
import org.dgep.scenario.Responsive;
import org.dgep.scenario.Results;
import org.dgep.scenario.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DerivativesTest {
  private static final String SHORT = "horizon = 110\n";

  private static Scenario bundled(String name) {
    return Bundled.FILES.find("scenarios", name).orElseThrow();
  }

  private static double slope(Responsive.Point point, int key, String output) {
    return Output.single(output).slope(point.values(), point.slopes().apply(key));
  }

  @Test
  void theCarbonTaxHasTheReferenceDerivatives() {
    Responsive.Point point =
        Runs.SIMULATOR
            .respond(
                bundled("co2-tax"),
                List.of(
                    "parameters.sigma_va", "parameters.sigma", "parameters.growth", "carbon.tax"))
            .point();
    Map<String, double[]> expected =
        Map.of(
            "co2@2020:pct", new double[] {-18.63184, -0.2737060, 55.61179, -0.5566961},
            "gdp@2050", new double[] {-1.344540, -2.009095, 14447.05, -0.2524536},
            "welfare_pct", new double[] {-0.04330501, -0.1762010, 75.33261, -0.01583067});
    expected.forEach(
        (output, slopes) ->
            IntStream.range(0, 4)
                .forEach(
                    k ->
                        assertEquals(
                            slopes[k],
                            slope(point, k, output),
                            1e-5 * Math.abs(slopes[k]),
                            output)));
  }

  /** All parameters move at once, in a random direction, so that an error in any one shows. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "carbon = { tax = 30, recycling = { itc = 0.4, vat = 0.3 } }\nshocks.oil_price = { 2015 = 9 }",
        "carbon.cap = { 2012 = 'baseline', 2030 = 60 }\nparameters = { sigma_va = 1, sigma_energy = 1, sigma = 0.8 }",
        "carbon.target = { year = 2025, emissions = 65 }\npublic.spending = 'fixed'\ndebt = { target = 70, year = 2040, instrument = { vat = 0.5, pit = 0.2, cit = 0.3 } }",
        "model = 'country'\nstart = 2026\ncarbon.tax = 60\ndebt = { target.change = -10, year = 2040, instrument = 'vat' }",
        "model = 'economy'\nstart = 2027\ncarbon = { cap = { 2026 = 'baseline', 2045 = 5 }, recycling.targeted = 0.5 }\ndebt = { measures = { 2028 = 1 }, instrument = 'pit' }",
        "model = 'country'\ncarbon = { cap = { 2026 = 'baseline', 2045 = 5 }, recycling = { pit = 1 } }",
        "model = 'country'\ndata = 'poland-2024'\ncarbon.tax = 80\nshocks.vat = { 2030 = 0.2 }\nparameters = { growth = 0.02, sigma = 0.7, wage_curve = 1, emissions = 270 }\ndebt = { target = 50, year = 2060, instrument = { vat = 0.5, employer_ssc = 0.5 } }"
      })
  void everyParameterAgreesWithDifferences(String toml) {
    Scenario scenario = Runs.scenario(SHORT + toml);
    // Stated in full, since a default may follow another parameter.
    for (Responsive.Key key : Runs.SIMULATOR.respond(scenario, List.of()).keys()) {
      scenario = scenario.with(key.name(), key.value().orElseThrow());
    }
    Responsive.Response response = Runs.SIMULATOR.respond(scenario, List.of());
    List<Responsive.Key> keys = response.keys();
    assertTrue(keys.size() > 40);
    Random random = new Random(toml.length());
    double[] way =
        keys.stream()
            .mapToDouble(
                key ->
                    // Five shares that must add up to 100 cannot move at random.
                    key.name().contains("_share_q")
                        ? 0
                        : key.value().orElseThrow()
                            * (random.nextBoolean() ? 1 : -1)
                            * (0.5 + random.nextDouble()))
            .toArray();
    double step = toml.contains("sigma_va = 1") ? 2e-6 : 1e-5;
    List<Results> beside = new ArrayList<>();
    for (double share : new double[] {step, -step}) {
      Scenario moved = scenario;
      for (int k = 0; k < way.length; k++) {
        moved = moved.with(keys.get(k).name(), keys.get(k).value().orElseThrow() + share * way[k]);
      }
      beside.add(Runs.SIMULATOR.run(moved));
    }
    List<Function<String, Results.Reading>> slopes =
        IntStream.range(0, way.length).mapToObj(response.point().slopes()).toList();
    for (String name :
        List.of(
            "gdp@2050",
            "co2@2040:pct",
            "capital@2024:pct",
            "carbon_tax@2028",
            "public_debt@2030..2040:sum",
            "welfare_pct")) {
      Output output = Output.single(name);
      double[] parts =
          IntStream.range(0, way.length)
              .mapToDouble(k -> way[k] * output.slope(response.point().values(), slopes.get(k)))
              .toArray();
      double difference =
          (output.value(beside.get(0)::read) - output.value(beside.get(1)::read)) / (2 * step);
      assertEquals(
          difference,
          Arrays.stream(parts).sum(),
          1e-5 * Arrays.stream(parts).map(Math::abs).sum() + 1e-7,
          name);
    }
  }

  /** H stands for a small step, and the key's derivative is the limit. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "carbon.tax@2020..2025 | carbon.tax = { 2019 = 20, 2020 = 20H, 2025 = 20H, 2026 = 20 }",
        "carbon.recycling.itc | carbon = { tax = 20, recycling = { itc = 0.0H } }",
        "debt.target | debt = { target = 70H, year = 2040 }",
        "shocks.oil_price | shocks.oil_price = 8H",
        "shocks.transfers@2030 | model = 'country'; shocks.transfers = { 2029 = 16, 2030 = 16H, 2031 = 16 }",
        "baseline.growth | model = 'country'; carbon.tax = 50; baseline.growth = { 2024 = 0.03H, 2040 = 0.01H }",
        "baseline.primary_balance | model = 'country'; carbon.tax = 50; baseline.primary_balance = { 2024 = 1H, 2030 = 2H }"
      })
  void aPathOrAShareAgreesWithDifferences(String key, String toml) {
    double step = key.endsWith("growth") ? 1e-6 : 1e-3;
    IntFunction<Scenario> moved =
        steps ->
            Runs.scenario(
                SHORT
                    + Pattern.compile("([\\d.]+)H")
                        .matcher(toml.replace("; ", "\n"))
                        .replaceAll(
                            number ->
                                String.valueOf(
                                    Double.parseDouble(number.group(1)) + steps * step)));
    Responsive.Point point = Runs.SIMULATOR.respond(moved.apply(0), List.of(key)).point();
    List<Results> beside =
        List.of(Runs.SIMULATOR.run(moved.apply(1)), Runs.SIMULATOR.run(moved.apply(2)));
    for (String name : List.of("gdp@2030", "welfare_pct")) {
      Output output = Output.single(name);
      double difference =
          (4 * output.value(beside.get(0)::read)
                  - output.value(beside.get(1)::read)
                  - 3 * output.value(point.values()))
              / (2 * step);
      assertEquals(difference, slope(point, 0, name), 1e-4 * Math.abs(difference), name);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "surprise-tax | carbon.tax | surprise is not allowed here",
        "carbon-budget | carbon.tax | optimal.toml",
        "emission-cap | carbon.tax | the tax is a result",
        "co2-tax | sigma_va | Did you mean 'parameters.sigma_va'?",
        "co2-tax | debt.target@2020 | Only carbon.tax, debt.measures and shocks can name years",
        "co2-tax | parameters.base_year | A year cannot move",
        "net-zero | parameters.growth | Use baseline.growth"
      })
  void whatHasNoDerivativeIsRefused(String name, String key, String reason) {
    Runs.assertMentions(
        assertThrows(
                InputException.class, () -> Runs.SIMULATOR.respond(bundled(name), List.of(key)))
            .getMessage(),
        reason);
  }
}
