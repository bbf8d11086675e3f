package org.dgep.cge.world;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dgep.cge.family.StaticModel;
import org.dgep.model.Numbers;
import org.dgep.results.report.Report;
import org.dgep.scenario.KeyWords;
import org.dgep.scenario.Settings;

/**
 * What the static and the dynamic model read alike: the data, its grouping and the elasticities.
 */
final class WorldInputs {
  /** Only sigma_e is published; the others are assumptions. */
  private static final Map<String, Double> ELASTICITIES =
      Map.of(
          "sigma_klem",
          0.25,
          "sigma_kle",
          0.5,
          "sigma_m",
          0.0,
          "sigma_e",
          0.5,
          "sigma_kl",
          1.0,
          "sigma_a",
          2.0,
          "sigma_im",
          4.0,
          "eta",
          1.0);

  private static final List<String> KEYS =
      List.of(
          "title",
          "model",
          "data",
          "numeraire",
          "parameters",
          "goods",
          "regions",
          "sectors",
          "policy");
  private static final List<String> POLICY_KEYS =
      List.of("coalition", "reduction", "carbon_tax", "trading", "border_adjustment");
  private static final List<String> TIMED_KEYS =
      List.of("base_year", "horizon", "report_until", "borrowing");
  private static final List<String> TIMED_POLICY_KEYS = List.of("border_from", "banking");

  final Map<String, Double> parameters = new TreeMap<>(ELASTICITIES);
  final WorldPolicy policy;
  final Benchmark data;
  private final Settings scenario;
  private final WorldTables.Loaded loaded;

  /** {@code more} are further parameters with their defaults, which the caller checks. */
  WorldInputs(Settings scenario, WorldTables tables, boolean hasTime, Map<String, Double> more) {
    this.scenario = scenario;
    allow(scenario, KEYS, TIMED_KEYS, hasTime);
    allow(scenario.table("policy"), POLICY_KEYS, TIMED_POLICY_KEYS, hasTime);
    parameters.putAll(more);
    Settings overrides = scenario.table("parameters").allow(parameters.keySet());
    for (String name : overrides.keys()) {
      StaticModel.require(
          overrides, name, value -> value >= 0 || more.containsKey(name), "zero or more");
      parameters.put(name, overrides.number(name));
    }
    loaded =
        tables.get(scenario.has("data") ? Optional.of(scenario.file("data")) : Optional.empty());
    WorldTable raw = loaded.table();
    Grouping regions = new Grouping(raw.regions, scenario.table("regions"), "region");
    Grouping sectors = new Grouping(raw.sectors, scenario.table("sectors"), "sector");
    policy = WorldPolicy.read(scenario, regions, sectors);
    data = new Benchmark(raw, regions, sectors);
  }

  double parameter(String name) {
    return Objects.requireNonNull(parameters.get(name));
  }

  List<String> assumptions() {
    Settings given = scenario.table("policy");
    List<String> lines = new ArrayList<>();
    if (!policy.adjusted().isEmpty()) {
      lines.add(
          "Its imports of "
              + String.join(", ", given.texts("border_adjustment"))
              + " from outside pay its carbon price on their benchmark CO2.");
    }
    lines.add(
        (scenario.has("data")
                ? "The data is from " + scenario.get("data")
                : "The data is INVENTED, and shows only how the model works")
            + ": "
            + data.table.regions.size()
            + " regions and "
            + data.table.sectors.size()
            + " sectors.");
    lines.add(
        "Parameters, which are assumptions: "
            + parameters.entrySet().stream()
                .map(
                    each ->
                        KeyWords.of("parameters." + each.getKey()).toLowerCase(Locale.ROOT)
                            + " "
                            + Numbers.brief(each.getValue()))
                .collect(Collectors.joining("; "))
            + ".");
    lines.add(
        policy.wageNumeraire().isPresent()
            ? "The numeraire is the wage in "
                + data.table.regions.name(policy.wageNumeraire().getAsInt())
                + ". Prices are stated against the world consumer price index."
            : "The numeraire is the world consumer price index, against which prices are stated.");
    return lines;
  }

  Report.Notes repairs() {
    return new Report.Notes(
        "Repairs to the data",
        data.repairs.isEmpty() ? List.of("None were needed.") : data.repairs);
  }

  List<String> warnings() {
    return Stream.concat(
            loaded.conversions().stream(),
            data.repairs.stream().map(repair -> "The data was repaired: " + repair))
        .toList();
  }

  /** The unit of a carbon price, which is in the flows' currency, whatever that is. */
  String priceUnit() {
    return loaded.currency().orElse("money") + "/t";
  }

  private static void allow(
      Settings table, List<String> always, List<String> timed, boolean hasTime) {
    for (String key : timed) {
      if (!hasTime && table.has(key)) {
        throw table.error(
            key, "needs model = \"multi-region-dynamic\": the static model has no time");
      }
    }
    table.allow(Stream.concat(always.stream(), timed.stream().filter(key -> hasTime)).toList());
  }
}
