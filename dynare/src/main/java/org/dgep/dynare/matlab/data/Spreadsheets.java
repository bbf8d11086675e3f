package org.dgep.dynare.matlab.data;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.dgep.dynare.matlab.library.Call;
import org.dgep.dynare.matlab.library.Names;
import org.dgep.dynare.matlab.value.Budget;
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
      "3: importdata xlsread 6: csvread 7: dlmread any: readtable readmatrix readcell";
  public static final Set<String> READERS = Names.setOf(NAMES);

  private static final Map<String, String> NAMED_DELIMITERS =
      Map.of("comma", ",", "space", " ", "tab", "\t", "semi", ";", "semicolon", ";", "bar", "|");

  public Value call(Call c) {
    return switch (c.name) {
      case "xlsread" -> xlsread(c);
      case "csvread", "dlmread" -> delimited(c);
      case "importdata" -> new Imports(c).read(find(c));
      default -> withOptions(c);
    };
  }

  /** What {@code load} reads from a file that must hold nothing but numbers. */
  public static Matrix plainNumbers(Path file, Budget budget) {
    return Area.of(file, budget)
        .withoutComments()
        .aligned()
        .withoutBlankLines()
        .trimmed(Area.FILLED)
        .onlyNumbers();
  }

  /** The characters that an argument names. Several spaces are one, except to {@code dlmread}. */
  static String delimiters(Call c, Value given) {
    StringBuilder all = new StringBuilder();
    for (String text : given.grid().size() == 0 ? List.<String>of() : given.texts()) {
      String mark = NAMED_DELIMITERS.getOrDefault(text, text.replace("\\t", "\t"));
      if (mark.matches("(?s).*[\"\r\n].*") || (mark.length() > 1 && !c.name.equals("dlmread"))) {
        throw new NotUnderstood("the delimiter '" + text + "' of " + c.name + " is not supported");
      }
      all.append(mark);
    }
    return all.toString().equals(" ") && !c.name.equals("dlmread")
        ? Splitting.BLANKS
        : all.toString();
  }

  private Path find(Call c) {
    return folder.require(c.text(0), "", ".xlsx", ".xls", ".csv", ".txt");
  }

  private Area open(Call c, Value sheet, String delimiters) {
    return Area.of(find(c), sheet, delimiters, c.budget);
  }

  /** After the delimiter come a first row and column, or a range, or both; all count from 0. */
  private Value delimited(Call c) {
    boolean hasGap =
        c.count() > 2
            && c.get(c.count() - 2).isText()
            && c.text(c.count() - 2).equals("emptyvalue");
    int count = c.count() - (hasGap ? 2 : 0);
    int first = c.name.equals("csvread") ? 1 : 2;
    String delimiters = first == 2 && count > 1 ? delimiters(c, c.get(1)) : Splitting.DETECTED;
    Area opened = open(c, Matrix.of(1), delimiters);
    Area all = (delimiters.isEmpty() ? opened.aligned() : opened).withCommentsAsRows();
    Area chosen = all;
    if (count > first) {
      Value last = c.get(count - 1);
      chosen =
          last.isText()
              ? all.range(last.text(), true)
              : last.matrix().size() == 4
                  ? corners(all, last.matrix().values, 0)
                  : corners(
                      all,
                      new double[] {c.number(first), count > first + 1 ? c.number(first + 1) : 0},
                      0);
    }
    // Empty lines count towards the first row, and not towards the last.
    Area rest = all.below(chosen.top).withoutBlankLines();
    int width = Math.min(chosen.columns, all.columns - chosen.left);
    return rest.part(0, chosen.left, Math.min(chosen.rows, rest.rows), width)
        .numbersOr(hasGap ? c.number(c.count() - 1) : 0, c.site);
  }

  /** From a first row and column, and to a last row and column if those follow. */
  private static Area corners(Area all, double[] given, int origin) {
    if ((given.length != 2 && given.length != 4)
        || Arrays.stream(given).anyMatch(k -> !(k >= origin) || k != Math.rint(k))
        || (given.length == 4 && (given[2] < given[0] || given[3] < given[1]))) {
      throw new NotUnderstood(
          "a range needs whole rows and columns from " + origin + ", the first before the last");
    }
    int row = (int) (given[0] - origin);
    int column = (int) (given[1] - origin);
    boolean isOpen = given.length == 2;
    return all.part(
        row,
        column,
        (int) Math.min(all.rows, isOpen ? all.rows : given[2] - origin + 1) - row,
        (int) Math.min(all.columns, isOpen ? all.columns : given[3] - origin + 1) - column);
  }

  private Value xlsread(Call c) {
    boolean isRangeFirst = c.count() == 2 && c.get(1).isText() && c.text(1).contains(":");
    Area all =
        open(
            c,
            c.count() < 2 || isRangeFirst || c.grid(1).size() == 0 ? Matrix.of(1) : c.get(1),
            Splitting.DETECTED);
    Area area =
        c.count() > 2 || isRangeFirst
            ? all.range(c.text(c.count() - 1), false)
            : all.trimmed(Area.FILLED);
    Predicate<Cell> isText =
        cell ->
            cell instanceof Cell.Text
                && !cell.isEmpty()
                && (area.isWorksheet() || !cell.isNumber());
    Value numbers =
        area.trimmed(cell -> !cell.isEmpty() && !(cell instanceof Cell.Text && !cell.isNumber()))
            .numbersOrGaps(c.site);
    if (c.wanted < 2) {
      return numbers;
    }
    Area texts = area.trimmed(isText);
    return c.results(
        numbers,
        texts.cells(
            (i, j) -> Matrix.of(isText.test(texts.cell(i, j)) ? texts.cell(i, j).text() : "")),
        contents(area));
  }

  private Value withOptions(Call c) {
    Map<String, Value> options = new HashMap<>();
    for (int k = 1; k < c.count(); k += 2) {
      options.put(
          c.text(k).toLowerCase(Locale.ROOT).replaceFirst("^headerlines", "num$0"), c.get(k + 1));
    }
    Area all =
        open(
            c,
            Objects.requireNonNullElse(options.remove("sheet"), Matrix.of(1)),
            delimiters(c, Objects.requireNonNullElse(options.remove("delimiter"), Matrix.EMPTY)));
    Value range = options.remove("range");
    Value skipped = Objects.requireNonNullElse(options.remove("numheaderlines"), Matrix.of(0));
    Value hasNames = options.remove("readvariablenames");
    Value rule = options.remove("variablenamingrule");
    Value preserves = options.remove("preservevariablenames");
    boolean keepsNames =
        (rule != null && rule.text().equals("preserve"))
            || (preserves != null && preserves.matrix().isTrue());
    options.remove("filetype");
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
            ? range.isText()
                ? all.range(range.text(), true)
                : corners(all, range.matrix().values, 1)
            : all.below((int) Math.max(0, skipped.number()))
                .withoutBlankLines()
                .trimmed(Area.FILLED);
    if (!c.name.equals("readtable")) {
      return c.name.equals("readcell")
          ? contents(area)
          : (range != null ? area : area.belowHeader()).numbersOrGaps(c.site);
    }
    boolean isNamed =
        hasNames != null ? hasNames.matrix().isTrue() : area.belowHeader().rows < area.rows;
    return table(isNamed && range == null ? area.withoutTitles() : area, isNamed, keepsNames);
  }

  private static CellArray contents(Area area) {
    return area.cells(
        (i, j) ->
            area.cell(i, j).isEmpty() || area.cell(i, j).isNumber()
                ? Matrix.of(area.number(i, j, Double.NaN))
                : Matrix.of(area.cell(i, j).text()));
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
