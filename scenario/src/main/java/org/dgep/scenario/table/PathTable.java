package org.dgep.scenario.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.dgep.model.InputException;
import org.dgep.model.text.TextFiles;
import org.dgep.scenario.sheet.Cell;
import org.dgep.scenario.sheet.Line;
import org.dgep.scenario.sheet.Sheet;
import org.dgep.scenario.sheet.TableFile;

/** Reads a path from a table. Where names do not tell its two columns, their contents do. */
public final class PathTable {
  private static final String YEAR = "year";

  /** What may be meant as a number, if a faulty one: "15 EUR", "ca. 15". */
  private static final Pattern AMOUNT = Pattern.compile("[^\\p{L}\\d]*(\\p{L}{1,3}[. ]+)?\\d");

  private final InputTable table;
  private final int yearColumn;

  private PathTable(InputTable table, int yearColumn) {
    this.table = table;
    this.yearColumn = yearColumn;
  }

  /** {@code notes} is told of each conversion of units. */
  public static NavigableMap<Integer, Double> read(
      Path path, String key, Quantity quantity, Consumer<String> notes) {
    TableFile file = TableFile.open(path.toString(), TextFiles.bytes(path));
    Optional<Sheet> named = file.sheetWith(InputTable.headerWith(List.of(YEAR)));
    if (named.isPresent()) {
      InputTable table = InputTable.below(named.get(), List.of(YEAR));
      return new PathTable(table, table.header().indexOf(YEAR)).points(key, quantity, notes);
    }
    return byContent(
            file.sheetWith(PathTable::isPoint)
                .orElseThrow(
                    () ->
                        file.lacks(
                            "header row with the columns year and value, and no row with a year and a number")))
        .points(key, quantity, notes);
  }

  private NavigableMap<Integer, Double> points(
      String key, Quantity quantity, Consumer<String> notes) {
    String years = table.header().get(yearColumn);
    String values = table.header().get(valueColumn(key));
    Amounts amounts = new Amounts(table, values, key);
    NavigableMap<Integer, Double> points = new TreeMap<>();
    List<InputTable.Row> rows = table.rows(values);
    for (InputTable.Row row : rows) {
      int year = row.year(years);
      if (points.put(year, amounts.read(row, key, quantity)) != null) {
        throw row.error(years, "gives the year " + year + ", which is given twice");
      }
    }
    if (quantity.percent() == Percent.FRACTION && amounts.isPercentByHeading()) {
      requireNoFractions(rows, values);
    }
    amounts.requireModelCurrency();
    amounts.notes().forEach(notes);
    return points;
  }

  /** People put fractions under a % too, so only a number that is too large for one settles it. */
  private static void requireNoFractions(List<InputTable.Row> rows, String values) {
    List<InputTable.Row> plain =
        rows.stream()
            .filter(row -> !row.isPercentage(values) && row.number(values, Percent.POINTS) != 0)
            .toList();
    if (!plain.isEmpty()
        && plain.stream().allMatch(row -> Math.abs(row.number(values, Percent.POINTS)) < 1)) {
      throw plain
          .get(0)
          .error(
              values,
              "is ambiguous: its column is headed with %, but the quantity is a fraction. Put % in the cells, or give fractions under another name.");
    }
  }

  private static boolean isPoint(Line line) {
    return line.columns()
        .filter(j -> Years.looksLikeOne(line.cell(j)))
        .anyMatch(year -> line.columns().anyMatch(j -> j != year && isValue(line.cell(j))));
  }

  private static boolean isValue(Cell cell) {
    return cell.isNumber() || !(cell instanceof Cell.Text);
  }

  private static PathTable byContent(Sheet sheet) {
    List<Line> lines = sheet.lines();
    int first = InputTable.find(sheet, PathTable::isPoint);
    Line point = lines.get(first);
    // A faulty first row must not pass as the header.
    while (first > 0 && isDataLike(lines.get(first - 1), point)) {
      first--;
    }
    List<Line> body = lines.subList(first, lines.size());
    int yearColumn = yearColumn(sheet, body, point);
    Line top = first > 0 ? lines.get(first - 1) : Line.of(0);
    List<String> names = new ArrayList<>(InputTable.names(top, List.of()));
    for (int j : point.columns().toArray()) {
      while (names.size() <= j) {
        names.add("");
      }
      // A third cell without a name may be the rest of a number with a decimal comma.
      if (names.get(j).isEmpty() && (j == yearColumn || point.size() == 2)) {
        names.set(j, "column " + Line.letters(j));
      }
    }
    return new PathTable(new InputTable(sheet, top, names, body), yearColumn);
  }

  private static boolean isDataLike(Line line, Line point) {
    // pandas heads a series that has no name with ",0".
    if (line.size() == 1 && line.cell(1).text().equals("0")) {
      return false;
    }
    return point
        .columns()
        .filter(j -> isValue(point.cell(j)) || Years.looksLikeOne(point.cell(j)))
        .anyMatch(j -> isValue(line.cell(j)) || Years.looksLikeOne(line.cell(j)));
  }

  /** Most of its cells are years, so that a mistyped one is reported as such. */
  private static int yearColumn(Sheet sheet, List<Line> body, Line point) {
    Map<Integer, Integer> counts = new TreeMap<>();
    for (Line line : body) {
      line.columns()
          .filter(j -> Years.looksLikeOne(line.cell(j)))
          .forEach(j -> counts.merge(j, 1, Integer::sum));
    }
    List<Integer> found =
        counts.keySet().stream().filter(j -> 2 * counts.getOrDefault(j, 0) > body.size()).toList();
    if (found.isEmpty()) {
      found = point.columns().filter(j -> Years.looksLikeOne(point.cell(j))).boxed().toList();
    }
    // Dates beside plain years are more often values that a spreadsheet took for dates.
    List<Integer> plain = found.stream().filter(j -> !Years.isDate(point.cell(j))).toList();
    if (found.size() > 1 && plain.size() != 1) {
      throw new InputException(
          sheet.name()
              + ": the columns "
              + Line.letters(found.get(0))
              + " and "
              + Line.letters(found.get(1))
              + " could both hold the years. Put each year in a row of its own, under the name 'year'.");
    }
    return (found.size() == 1 ? found : plain).get(0);
  }

  private int valueColumn(String key) {
    List<String> header = table.header();
    List<Integer> others =
        IntStream.range(0, header.size())
            .filter(j -> j != yearColumn && !header.get(j).isEmpty())
            .boxed()
            .toList();
    for (String name : List.of(key, "value")) {
      if (others.contains(header.indexOf(name))) {
        return header.indexOf(name);
      }
    }
    if (others.size() == 1) {
      return others.get(0);
    }
    for (String name : List.of(key, "value")) {
      OptionalInt withUnit = InputTable.place(table.top(), name);
      if (withUnit.isPresent() && others.contains(withUnit.getAsInt())) {
        return withUnit.getAsInt();
      }
    }
    List<Integer> amounts =
        others.stream()
            .filter(j -> hasAmounts(j) && !StatedUnits.isAboutUnits(header.get(j)))
            .toList();
    if (amounts.size() == 1 && !countsRows(amounts.get(0))) {
      return amounts.get(0);
    }
    throw new InputException(
        table.sheet().name()
            + ": cannot tell which of the columns "
            + others.stream().map(header::get).toList()
            + " holds the values. Name it 'value' or '"
            + key
            + "'.");
  }

  private boolean hasAmounts(int column) {
    return table.body().stream()
        .map(line -> line.cell(column))
        .anyMatch(cell -> isValue(cell) || AMOUNT.matcher(cell.text()).lookingAt());
  }

  private boolean countsRows(int column) {
    List<Line> body = table.body();
    return IntStream.of(0, 1)
        .anyMatch(
            start ->
                IntStream.range(0, body.size())
                    .allMatch(i -> body.get(i).cell(column).text().equals("" + (start + i))));
  }
}
