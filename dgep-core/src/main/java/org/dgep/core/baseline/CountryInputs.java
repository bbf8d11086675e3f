package org.dgep.core.baseline;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.dgep.core.policy.Experiment;
import org.dgep.core.policy.Given;
import org.dgep.core.policy.Policy;
import org.dgep.core.text.Kind;
import org.dgep.core.text.ModelText;
import org.dgep.model.InputException;
import org.dgep.model.Numbers;
import org.dgep.model.Symbol;
import org.dgep.model.mod.Statement.Assignment;
import org.dgep.scenario.Settings;
import org.dgep.scenario.TimePath;
import org.dgep.scenario.table.Amounts;

/** Gathers a country's inputs from its data file, the scenario and the model's assumptions. */
final class CountryInputs {
  static final String GROWTH = "growth";

  private static final String PROJECTION = "projection";

  private final ModelText text;

  /** By their names in the data. A projection's symbol holds its base-year value. */
  private final Map<String, Symbol> inputs = new LinkedHashMap<>();

  private final Set<String> required = new LinkedHashSet<>();

  CountryInputs(ModelText text) {
    this.text = text;
    Set<String> derived = new HashSet<>(Policy.switches("", Map.of()).keySet());
    derived.add(GROWTH);
    text.baseYear.forEach(assignment -> derived.add(assignment.name()));
    Set<String> optional =
        text.assignments.stream().map(Assignment::name).collect(Collectors.toSet());
    for (Symbol symbol : text.all.parameters()) {
      if (!derived.contains(symbol.name())) {
        inputs.put(key(symbol), symbol);
        if (!optional.contains(symbol.name())) {
          required.add(key(symbol));
        }
      }
    }
  }

  Given read(Settings scenario) {
    CountryFile file = CountryFile.read(scenario, inputs);
    Map<String, List<Entry>> entries = new LinkedHashMap<>(file.entries());
    Settings parameters = scenario.table("parameters");
    for (String key : parameters.keys()) {
      Optional<String> reason =
          EconomyInputs.whyAbsent(key).filter(any -> !inputs.containsKey(key));
      if (reason.isPresent()) {
        throw parameters.error(key, reason.get());
      }
    }
    parameters.allow(inputs.keySet());
    Settings paths =
        scenario
            .table("baseline")
            .allow(inputs.keySet().stream().filter(this::isProjection).toList());
    for (String key : parameters.keys()) {
      if (paths.has(key)) {
        throw parameters.error(key, "and " + paths.name(key) + " contradict each other: give one");
      }
      double value =
          EconomyInputs.isEndless(key, parameters.get(key))
              ? Double.POSITIVE_INFINITY
              : parameters.number(key);
      entries.put(key, List.of(entry(parameters, key, OptionalInt.empty(), value)));
    }
    List<String> missing =
        required.stream().filter(key -> !entries.containsKey(key) && !paths.has(key)).toList();
    if (!missing.isEmpty()) {
      throw new InputException(
          file.name()
              + " lacks rows for: "
              + String.join(", ", missing)
              + ". docs/country-data.md says where to find each.");
    }
    List<String> conversions = new ArrayList<>(file.amounts().notes());
    String currency =
        currency(file, key -> entries.containsKey(key) || paths.has(key), conversions::add);
    entries.forEach((key, rows) -> Plausibility.requireEach(key, rows));
    int baseYear = (int) Objects.requireNonNull(entries.get("base_year")).get(0).value();
    entries.forEach((key, rows) -> requireDated(key, rows, baseYear));
    for (String key : paths.keys()) {
      TimePath path =
          TimePath.read(paths, key, Kind.quantity(symbol(key)).in(currency), conversions::add);
      List<Entry> replaced =
          replacement(paths, key, path, entries.getOrDefault(key, List.of()), baseYear);
      Plausibility.requireEach(key, replaced);
      entries.put(key, replaced);
    }
    Map<String, Double> values = new LinkedHashMap<>();
    Map<String, TimePath> projections = new TreeMap<>();
    entries.forEach(
        (key, rows) -> {
          if (isProjection(key)) {
            projections.put(key, path(rows));
          } else {
            values.put(key, rows.get(0).value());
          }
        });
    List<Given.Assumed> assumed = assumedRows(entries);
    Set<String> defaulted = fillDefaults(values, projections, assumed);
    Given given =
        new Given(
            values,
            projections,
            defaulted,
            assumed,
            file.name(),
            file.isBundled(),
            currency,
            conversions);
    Plausibility.requireTogether(given, entries);
    if (inputs.containsKey(EconomyInputs.ELASTICITY)) {
      EconomyInputs.require(values, entries);
    }
    return given;
  }

  /** The inputs under the names of the model's parameters. */
  Map<String, Double> parameters(Map<String, Double> values, Map<String, TimePath> projections) {
    Map<String, Double> known = new HashMap<>(values);
    projections.forEach(
        (key, path) -> known.put(symbol(key).name(), path.points().firstEntry().getValue()));
    known.put(
        GROWTH, Objects.requireNonNull(projections.get(GROWTH)).points().lastEntry().getValue());
    return known;
  }

  /** The parameter that holds an input, or a projection's value in the base year. */
  Symbol symbol(String key) {
    return Objects.requireNonNull(inputs.get(key));
  }

  /** The projections that shift when these parameters change. */
  Map<String, Double> shifts(Map<String, Double> changes) {
    return inputs.keySet().stream()
        .filter(this::isProjection)
        .collect(
            Collectors.toMap(key -> key, key -> changes.getOrDefault(symbol(key).name(), 0.0)));
  }

  /** The model is the same in any one currency, but its own assumptions are in euros. */
  private String currency(CountryFile file, Predicate<String> isGiven, Consumer<String> notes) {
    Optional<String> other = file.amounts().otherCurrency();
    if (other.isEmpty()) {
      return Given.EURO;
    }
    List<String> inEuros =
        inputs.keySet().stream()
            .filter(key -> !isGiven.test(key) && Kind.quantity(symbol(key)).isInEuros())
            .toList();
    if (!inEuros.isEmpty()) {
      throw file.amounts()
          .refuseCurrency(
              ", but the model assumes "
                  + String.join(" and ", inEuros)
                  + " in EUR, and dgep knows no exchange rate. Add each as a row in "
                  + other.get()
                  + ", or convert the table to EUR.");
    }
    notes.accept(Amounts.relabelled(file.name(), other.get()));
    return other.get();
  }

  /** Returns the parameters that it filled. */
  private Set<String> fillDefaults(
      Map<String, Double> values, Map<String, TimePath> projections, List<Given.Assumed> assumed) {
    Map<String, Double> known = parameters(values, projections);
    Set<String> given = Set.copyOf(known.keySet());
    for (Assignment assignment : text.assignments) {
      Symbol symbol = text.symbol(assignment.name());
      if (!given.contains(symbol.name())) {
        double value = ModelText.evaluate(assignment, known);
        known.put(symbol.name(), value);
        assumed.add(
            new Given.Assumed(key(symbol), symbol.label(), List.of(), Numbers.brief(value), true));
        if (isProjection(key(symbol))) {
          projections.put(key(symbol), TimePath.constant(value));
        } else {
          values.put(symbol.name(), value);
        }
      }
    }
    return known.keySet().stream()
        .filter(name -> !given.contains(name))
        .collect(Collectors.toSet());
  }

  private List<Given.Assumed> assumedRows(Map<String, List<Entry>> entries) {
    List<Given.Assumed> assumed = new ArrayList<>();
    entries.forEach(
        (key, rows) -> {
          List<Entry> marked = rows.stream().filter(row -> row.basis().isPresent()).toList();
          if (!marked.isEmpty()) {
            assumed.add(
                new Given.Assumed(
                    key,
                    symbol(key).label(),
                    marked.stream()
                        .flatMapToInt(row -> row.year().stream())
                        .sorted()
                        .boxed()
                        .toList(),
                    marked.stream()
                        .flatMap(row -> row.basis().stream())
                        .distinct()
                        .collect(Collectors.joining("; ")),
                    false));
          }
        });
    return assumed;
  }

  private void requireDated(String key, List<Entry> rows, int baseYear) {
    if (!isProjection(key)) {
      if (rows.size() > 1) {
        throw rows.get(1)
            .refuse(
                "is given twice, and is not one of the names that may have a row for each year");
      }
      return;
    }
    Set<Integer> years = new HashSet<>();
    for (Entry row : rows) {
      if (rows.size() > 1 && row.year().isEmpty()) {
        throw row.refuse("has no year, though the name has several rows");
      }
      int year = row.year().orElse(baseYear);
      if (year < baseYear || year > baseYear + Experiment.DEFAULT_HORIZON) {
        throw row.refuse(
            "is outside the years of a projection, which starts with the base year, " + baseYear);
      }
      if (!years.add(year)) {
        throw row.refuse("is given twice");
      }
    }
    if (!years.contains(baseYear)) {
      throw rows.get(0).refuse("needs a row for the base year, " + baseYear + ", before it");
    }
  }

  /** A table of years starts from the file's base-year value, unless it gives that year. */
  private List<Entry> replacement(
      Settings paths, String key, TimePath path, List<Entry> earlier, int baseYear) {
    List<Entry> rows = new ArrayList<>();
    path.points()
        .forEach(
            (year, value) ->
                rows.add(
                    entry(
                        paths,
                        key,
                        path.isConstant() ? OptionalInt.empty() : OptionalInt.of(year),
                        value)));
    if (path.points().firstKey() > baseYear) {
      Entry start =
          earlier.stream()
              .filter(row -> row.year().orElse(baseYear) == baseYear)
              .findFirst()
              .orElseGet(
                  () -> entry(paths, key, OptionalInt.empty(), defaultOf(paths, key, baseYear)));
      rows.add(0, new Entry(OptionalInt.of(baseYear), start.value(), start.basis(), start.error()));
    }
    requireDated(key, rows, baseYear);
    return rows;
  }

  private double defaultOf(Settings paths, String key, int baseYear) {
    return text.assignments.stream()
        .filter(assignment -> key(text.symbol(assignment.name())).equals(key))
        .mapToDouble(assignment -> ModelText.evaluate(assignment, Map.of()))
        .findFirst()
        .orElseThrow(
            () ->
                paths.error(
                    key,
                    "needs a value for the base year, " + baseYear + ", since the data has none"));
  }

  private static Entry entry(Settings table, String key, OptionalInt year, double value) {
    return new Entry(
        year,
        value,
        Optional.empty(),
        complaint ->
            table.error(
                key,
                "= "
                    + Numbers.brief(value)
                    + (year.isPresent() ? " in " + year.getAsInt() : "")
                    + " "
                    + complaint));
  }

  private static TimePath path(List<Entry> rows) {
    if (rows.size() == 1) {
      return TimePath.constant(rows.get(0).value());
    }
    NavigableMap<Integer, Double> points = new TreeMap<>();
    rows.forEach(row -> points.put(row.year().orElseThrow(), row.value()));
    return new TimePath(points);
  }

  private boolean isProjection(String key) {
    return inputs.containsKey(key) && inputs.get(key).tags().containsKey(PROJECTION);
  }

  private static String key(Symbol symbol) {
    return symbol.tags().getOrDefault(PROJECTION, symbol.name());
  }
}
