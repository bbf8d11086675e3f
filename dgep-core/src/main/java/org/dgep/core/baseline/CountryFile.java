package org.dgep.core.baseline;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import org.dgep.core.text.Bundled;
import org.dgep.core.text.Kind;
import org.dgep.model.Numbers;
import org.dgep.model.Symbol;
import org.dgep.model.text.Spelling;
import org.dgep.scenario.Settings;
import org.dgep.scenario.table.Amounts;
import org.dgep.scenario.table.InputTable;
import org.dgep.scenario.table.Quantity;

/** The rows of a country's data file, by name. */
record CountryFile(
    String name, boolean isBundled, Map<String, List<Entry>> entries, Amounts amounts) {
  private static final List<String> COLUMNS = List.of("name", "value");

  /** A file on disk comes before a bundled one of the same name. */
  static CountryFile read(Settings scenario, Map<String, Symbol> inputs) {
    String given = scenario.text("data", Bundled.DEFAULT_COUNTRY);
    Optional<String> bundled =
        scenario.has("data") && Files.isRegularFile(scenario.file("data"))
            ? Optional.empty()
            : Bundled.countries().stream()
                .filter(file -> file.matches("(?i)" + Pattern.quote(given) + "((-\\d+)?\\.csv)?"))
                .findFirst();
    if (bundled.isPresent()) {
      return read(
          Bundled.FILES.table(Bundled.COUNTRIES + bundled.get(), COLUMNS),
          bundled.get(),
          true,
          inputs);
    }
    if (!Files.exists(scenario.file("data"))) {
      throw scenario.error(
          "data",
          "is neither a file nor a bundled country: '"
              + given
              + "'."
              + Spelling.suggest(given, Bundled.countries())
              + " See 'dgep list'.");
    }
    return read(InputTable.read(scenario.file("data"), COLUMNS), given, false, inputs);
  }

  private static CountryFile read(
      InputTable table, String name, boolean isBundled, Map<String, Symbol> inputs) {
    Map<String, List<Entry>> entries = new LinkedHashMap<>();
    Amounts amounts = new Amounts(table, "value");
    for (InputTable.Row row : table.rows("value")) {
      Optional<String> known =
          inputs.keySet().stream()
              .filter(
                  input ->
                      InputTable.normalise(input).equals(InputTable.normalise(row.text("name"))))
              .findFirst();
      if (known.isEmpty() && EconomyInputs.has(row.text("name"))) {
        continue;
      }
      String key =
          known.orElseThrow(
              () ->
                  row.error(
                      "name",
                      EconomyInputs.whyAbsent(row.text("name"))
                          .orElse(
                              "is not an input of the country model."
                                  + Spelling.suggest(row.text("name"), inputs.keySet()))));
      Symbol symbol = Objects.requireNonNull(inputs.get(key));
      Quantity quantity = Kind.quantity(symbol);
      double value =
          Kind.of(symbol) == Kind.YEAR ? amounts.year(row, key) : amounts.read(row, key, quantity);
      OptionalInt year =
          row.optional("year").isEmpty() ? OptionalInt.empty() : OptionalInt.of(row.year("year"));
      String what = key + (year.isPresent() ? " in " + year.getAsInt() : "");
      entries
          .computeIfAbsent(key, unused -> new ArrayList<>())
          .add(
              new Entry(
                  year,
                  value,
                  row.optional("status").equalsIgnoreCase("assumed")
                      ? Optional.of(row.optional("source"))
                      : Optional.empty(),
                  complaint ->
                      row.error(
                          "value",
                          "for "
                              + what
                              + (amounts.isConverted(key)
                                  ? ", which is "
                                      + Numbers.brief(value)
                                      + " in '"
                                      + quantity.unit()
                                      + "', "
                                  : " ")
                              + complaint)));
    }
    return new CountryFile(name, isBundled, entries, amounts);
  }
}
