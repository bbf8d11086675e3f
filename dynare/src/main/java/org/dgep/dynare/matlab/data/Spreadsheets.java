package org.dgep.dynare.matlab.data;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.dgep.dynare.matlab.library.Call;
import org.dgep.dynare.matlab.value.CellArray;
import org.dgep.dynare.matlab.value.Matrix;
import org.dgep.dynare.matlab.value.NotUnderstood;
import org.dgep.dynare.matlab.value.Struct;
import org.dgep.dynare.matlab.value.Value;
import org.dgep.model.SourcePosition;
import org.dgep.scenario.sheet.Cell;

/** MATLAB's readers of spreadsheets and text tables. */
public record Spreadsheets(Folder folder) {
  public static final String NAMES =
      "1: importdata 3: xlsread csvread 4: dlmread any: readtable readmatrix readcell";

  public Value call(Call c) {
    return switch (c.name) {
      case "xlsread" -> xlsread(c);
      case "csvread", "dlmread" -> {
        int first = c.name.equals("csvread") ? 1 : 2;
        Area all = open(c, Matrix.of(1));
        int row = (int) Math.max(0, c.number(first, 0));
        int column = (int) Math.max(0, c.number(first + 1, 0));
        yield all.part(row, column, all.rows - row, all.columns - column)
            .withoutBlankLines()
            .numbers(0);
      }
      case "importdata" -> plainNumbers(open(c, Matrix.of(1)));
      default -> withOptions(c);
    };
  }

  /** A file that must hold nothing but numbers. */
  public static Matrix plainNumbers(Area area) {
    return area.withoutBlankLines().trimmed(cell -> !cell.isEmpty()).onlyNumbers();
  }

  private Area open(Call c, Value sheet) {
    return Area.of(folder.require(c.text(0), "", ".xlsx", ".xls", ".csv", ".txt"), sheet, c.budget);
  }

  private Value xlsread(Call c) {
    boolean isRangeFirst = c.count() == 2 && c.get(1).isText() && c.text(1).contains(":");
    Area all =
        open(c, c.count() < 2 || isRangeFirst || c.grid(1).size() == 0 ? Matrix.of(1) : c.get(1));
    Area area =
        c.count() > 2 || isRangeFirst
            ? all.range(c.text(c.count() - 1), false)
            : all.trimmed(cell -> !cell.isEmpty());
    Predicate<Cell> isText =
        cell ->
            cell instanceof Cell.Text
                && !cell.isEmpty()
                && (area.isWorksheet() || !cell.isNumber());
    Matrix numbers =
        area.trimmed(cell -> !cell.isEmpty() && !(cell instanceof Cell.Text && !cell.isNumber()))
            .numbers(Double.NaN);
    if (c.wanted < 2) {
      return numbers;
    }
    Area texts = area.trimmed(isText);
    return c.results(
        numbers,
        CellArray.of(
            texts.rows,
            texts.columns,
            k ->
                Matrix.of(
                    Optional.of(texts.cell(k % texts.rows, k / texts.rows))
                        .filter(isText)
                        .map(Cell::text)
                        .orElse(""))),
        cells(area));
  }

  private Value withOptions(Call c) {
    Map<String, Value> options = new HashMap<>();
    for (int k = 1; k < c.count(); k += 2) {
      options.put(c.text(k).toLowerCase(Locale.ROOT), c.get(k + 1));
    }
    Area all = open(c, Objects.requireNonNullElse(options.remove("sheet"), Matrix.of(1)));
    Value range = options.remove("range");
    Value skipped = Objects.requireNonNullElse(options.remove("numheaderlines"), Matrix.of(0));
    Value hasNames = options.remove("readvariablenames");
    boolean keepsNames =
        Optional.ofNullable(options.remove("variablenamingrule"))
            .filter(rule -> rule.text().equals("preserve"))
            .isPresent();
    keepsNames |=
        Optional.ofNullable(options.remove("preservevariablenames"))
            .filter(flag -> flag.matrix().isTrue())
            .isPresent();
    options.keySet().removeAll(List.of("delimiter", "filetype"));
    if (!options.isEmpty()) {
      throw new NotUnderstood(
          "the option "
              + new TreeSet<>(options.keySet()).first()
              + " of "
              + c.name
              + " is not supported");
    }
    Area area =
        range != null
            ? all.range(range.text(), true)
            : all.below((int) Math.max(0, skipped.number()))
                .withoutBlankLines()
                .trimmed(cell -> !cell.isEmpty());
    if (!c.name.equals("readtable")) {
      return c.name.equals("readcell")
          ? cells(area)
          : (range != null ? area : area.belowHeader()).numbers(Double.NaN);
    }
    boolean isNamed =
        hasNames != null ? hasNames.matrix().isTrue() : area.belowHeader().rows < area.rows;
    return table(isNamed && range == null ? area.withoutTitles() : area, isNamed, keepsNames);
  }

  private static CellArray cells(Area area) {
    return CellArray.of(
        area.rows,
        area.columns,
        k -> {
          Cell cell = area.cell(k % area.rows, k / area.rows);
          return cell.isEmpty() || cell.isNumber()
              ? Matrix.of(area.number(k % area.rows, k / area.rows, Double.NaN))
              : Matrix.of(cell.text());
        });
  }

  private static Struct table(Area area, boolean hasNames, boolean keepsNames) {
    Area body = area.below(hasNames ? 1 : 0);
    Map<String, Value> columns = new LinkedHashMap<>();
    for (int j = 0; j < area.columns; j++) {
      String written = hasNames ? area.cell(0, j).text() : "";
      String name =
          written.isEmpty() ? "Var" + (j + 1) : keepsNames ? written : identifier(written);
      if (columns.put(name, column(body.part(0, j, body.rows, 1), name)) != null) {
        throw new NotUnderstood("two columns are named " + name);
      }
    }
    return Struct.of(columns, Struct.Kind.TABLE);
  }

  /** A column that cannot be read matters only if it is used. */
  private static Value column(Area area, String name) {
    List<Cell> cells = IntStream.range(0, area.rows).mapToObj(i -> area.cell(i, 0)).toList();
    List<Cell> words =
        cells.stream()
            .filter(
                cell ->
                    cell instanceof Cell.Text
                        && !cell.isEmpty()
                        && !cell.isNumber()
                        && !cell.text().matches("(?i)nan?|[-+]?inf"))
            .toList();
    try {
      // A few words among numbers are more likely a slip than a column of names.
      return words.isEmpty()
          ? area.numbers(Double.NaN)
          : cells.stream().filter(Cell::isNumber).count() > words.size()
              ? area.onlyNumbers()
              : CellArray.ofTexts(cells.stream().map(Cell::text).toList());
    } catch (NotUnderstood e) {
      return e.at(SourcePosition.NONE, "the column " + name);
    }
  }

  /** As MATLAB makes a valid name: "real gdp (%)" becomes realGdp___. */
  private static String identifier(String written) {
    String joined =
        Pattern.compile("\\s+([a-z]?)")
            .matcher(written)
            .replaceAll(gap -> gap.group(1).toUpperCase(Locale.ROOT))
            .replaceAll("\\W", "_");
    return Character.isLetter(joined.charAt(0)) ? joined : "x" + joined;
  }
}
