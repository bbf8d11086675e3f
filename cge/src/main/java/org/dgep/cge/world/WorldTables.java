package org.dgep.cge.world;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.dgep.model.InputException;
import org.dgep.model.text.Spelling;
import org.dgep.scenario.Settings;
import org.dgep.scenario.table.Amounts;
import org.dgep.scenario.table.InputTable;
import org.dgep.scenario.table.Percent;
import org.dgep.scenario.table.Quantity;

/** Reads folders of world tables, each only once. */
final class WorldTables {
  private static final List<String> ENDINGS = List.of(".csv", ".csv.gz", ".xlsx", ".xlsx.gz");
  private static final List<String> OTHER_ENDINGS = List.of(".ods", ".xls", ".xlsb", ".numbers");

  private static final Quantity FLOW = Quantity.of("million money", Percent.NEVER);
  private static final Quantity CO2 = Quantity.of("Mt", Percent.NEVER);
  private static final Quantity SHARE = Quantity.of("fraction", Percent.FRACTION);

  /**
   * @param currency that of the flows, if they state one
   * @param conversions what was done about the tables' units, in sentences
   */
  record Loaded(WorldTable table, Optional<String> currency, List<String> conversions) {}

  private final Map<Optional<Path>, Loaded> read = new ConcurrentHashMap<>();

  /** The tables in a folder, or else the bundled invented ones. */
  Loaded get(Optional<Path> folder) {
    return read.computeIfAbsent(folder, WorldTables::load);
  }

  private static Loaded load(Optional<Path> folder) {
    InputTable flowTable =
        table(folder, "flows", "from_region", "good", "to_region", "user", "value");
    List<InputTable.Row> flows = flowTable.rows("value");
    if (flows.isEmpty()) {
      throw new InputException("The table of flows has no rows");
    }
    Codes regions = new Codes();
    Codes sectors = new Codes();
    for (InputTable.Row row : flows) {
      regions.add(row.text("from_region"));
      String good = row.text("good");
      if (sectors.find(good) < 0 && WorldTable.FINAL_USERS.contains(Codes.key(good))) {
        throw row.error("good", "is the code of a final demand, so no sector may have it");
      }
      sectors.add(good);
    }
    WorldTable world = new WorldTable(regions, sectors);
    Amounts money = new Amounts(flowTable, "value");
    for (InputTable.Row row : flows) {
      double[] sellers =
          world
              .flows[code(row, "to_region", regions)][user(row, sectors)][
              code(row, "good", sectors)];
      set(
          row,
          "value",
          sellers,
          code(row, "from_region", regions),
          0,
          money.read(row, "the flows", FLOW));
    }
    InputTable co2 = table(folder, "co2", "region", "user", "fuel", "mt");
    Amounts emissions = new Amounts(co2, "mt");
    for (InputTable.Row row : co2.rows("mt")) {
      set(
          row,
          "mt",
          world.co2[code(row, "region", regions)][user(row, sectors)],
          code(row, "fuel", sectors),
          0,
          emissions.read(row, "the emissions", CO2));
    }
    InputTable labour = table(folder, "labour", "region", "sector", "labour_share");
    Amounts shares = new Amounts(labour, "labour_share");
    for (InputTable.Row row : labour.rows("labour_share")) {
      if (row.has("labour_share")) {
        set(
            row,
            "labour_share",
            world.labourShares[code(row, "region", regions)],
            code(row, "sector", sectors),
            Double.NaN,
            shares.read(row, "the labour shares", SHARE));
      }
    }
    return new Loaded(
        world,
        money.otherCurrency(),
        Stream.of(money, emissions, shares).flatMap(each -> each.notes().stream()).toList());
  }

  private static void set(
      InputTable.Row row, String column, double[] cells, int index, double unset, double value) {
    if (Double.compare(cells[index], unset) != 0) {
      throw row.error(column, "repeats an earlier row's codes");
    }
    cells[index] = value;
  }

  private static int user(InputTable.Row row, Codes sectors) {
    int sector = sectors.find(row.text("user"));
    if (sector >= 0) {
      return sector;
    }
    int last = WorldTable.FINAL_USERS.indexOf(Codes.key(row.text("user")));
    return last >= 0 ? sectors.size() + last : code(row, "user", sectors);
  }

  private static int code(InputTable.Row row, String column, Codes codes) {
    int number = codes.find(row.text(column));
    if (number < 0) {
      throw row.error(
          column,
          "has no source: it sells nothing in the flows."
              + Spelling.suggest(row.text(column), codes.names()));
    }
    return number;
  }

  private static InputTable table(Optional<Path> folder, String name, String... columns) {
    if (folder.isEmpty()) {
      return WorldSimulator.BUNDLE.table("data/invented-world/" + name + ".csv", List.of(columns));
    }
    List<Path> found = files(folder.get(), name, ENDINGS);
    List<Path> others = found.isEmpty() ? files(folder.get(), name, OTHER_ENDINGS) : List.of();
    if (!others.isEmpty()) {
      throw new InputException(
          others.get(0) + " is in a format that is not read. Save it as .xlsx or .csv.");
    }
    if (found.size() != 1) {
      throw new InputException(
          found.isEmpty()
              ? "The data folder "
                  + folder.get()
                  + " has no "
                  + name
                  + ".csv, "
                  + name
                  + ".csv.gz or "
                  + name
                  + ".xlsx"
              : found + " are the same table twice. Keep one.");
    }
    return InputTable.read(found.get(0), List.of(columns));
  }

  /** Those with exactly such a name, or else in another letter case, as Windows would find them. */
  private static List<Path> files(Path folder, String name, List<String> endings) {
    List<String> wanted = endings.stream().map(ending -> name + ending).toList();
    List<Path> exact = wanted.stream().map(folder::resolve).filter(Files::exists).toList();
    String[] present = folder.toFile().list();
    if (!exact.isEmpty() || present == null) {
      return exact;
    }
    return Arrays.stream(present)
        .filter(file -> wanted.stream().anyMatch(file::equalsIgnoreCase))
        .sorted()
        .map(folder::resolve)
        .toList();
  }

  /** The tables in a scenario's data folder, which may hold other files too, such as results. */
  static List<Path> files(Settings scenario) {
    if (!scenario.has("data")) {
      return List.of();
    }
    Path data = scenario.file("data");
    String[] names = data.toAbsolutePath().toFile().list();
    return (names == null
            ? Stream.of(data)
            : Stream.of(names)
                .filter(name -> name.matches("(?i)(flows|labour|co2)\\.\\w+(\\.gz)?"))
                .sorted()
                .map(data::resolve))
        .filter(Files::isRegularFile)
        .toList();
  }
}
