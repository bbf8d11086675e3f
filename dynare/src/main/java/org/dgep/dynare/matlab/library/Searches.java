package org.dgep.dynare.matlab.library;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgep.dynare.matlab.value.CellArray;
import org.dgep.dynare.matlab.value.Grid;
import org.dgep.dynare.matlab.value.Joining;
import org.dgep.dynare.matlab.value.Matrix;
import org.dgep.dynare.matlab.value.Value;

/** Functions that compare, look up, and treat arrays as sets. */
final class Searches {
  static final String NAMES =
      "2: strcmp strcmpi strfind contains startsWith endsWith ismember unique 3: strncmp strncmpi strmatch find setdiff intersect union";

  private Searches() {}

  static Value call(Call c) {
    return switch (c.name) {
      case "strcmp", "strcmpi", "strncmp", "strncmpi" -> compare(c, c.get(0), c.get(1));
      case "strmatch" -> matchRows(c);
      case "strfind" ->
          c.get(0) instanceof CellArray cells
              ? cells.map(item -> occurrences(item.text(), c))
              : occurrences(c.text(0), c);
      case "contains" -> anyOf(c, String::contains);
      case "startsWith" -> anyOf(c, String::startsWith);
      case "endsWith" -> anyOf(c, String::endsWith);
      case "find" -> find(c, c.matrix(0));
      case "ismember" -> membership(c);
      default -> set(c);
    };
  }

  static Value sortTexts(Call c) {
    List<String> texts = c.get(0).texts();
    if (c.count() > 1) {
      throw c.unsupported();
    }
    int[] order = order(texts.size(), Comparator.comparing(texts::get));
    return c.results(c.grid(0).along(order), c.grid(0).numbered().along(order));
  }

  /** The places from 0 up to a count, in a stable order. */
  static int[] order(int count, Comparator<Integer> byPlace) {
    return IntStream.range(0, count).boxed().sorted(byPlace).mapToInt(k -> k).toArray();
  }

  private static Matrix compare(Call c, Value a, Value b) {
    if (!(a instanceof CellArray) && !(b instanceof CellArray)) {
      return Matrix.of(isSame(c, a, b));
    }
    if (!Stream.of(a, b).allMatch(value -> value instanceof CellArray || value.isText())) {
      throw c.unsupported();
    }
    CellArray left = asCells(a);
    CellArray right = asCells(b);
    DoubleBinaryOperator same =
        (i, j) -> isSame(c, left.items.get((int) i - 1), right.items.get((int) j - 1)) ? 1 : 0;
    return left.numbered().zip(right.numbered(), same).as(Matrix.Kind.LOGICAL);
  }

  private static boolean isSame(Call c, Value a, Value b) {
    if (!a.isText() || !b.isText()) {
      return false;
    }
    String x = c.budget.charge(a).text();
    String y = b.text();
    int length = c.name.startsWith("strn") ? (int) c.number(2) : Math.max(x.length(), y.length());
    return x.regionMatches(c.name.endsWith("i"), 0, y, 0, length);
  }

  private static Matrix matchRows(Call c) {
    String wanted = c.text(0).stripTrailing();
    List<String> rows = c.get(1).texts();
    double[] found =
        IntStream.range(0, rows.size())
            .filter(
                k ->
                    c.count() > 2
                        ? rows.get(k).stripTrailing().equals(wanted)
                        : rows.get(k).startsWith(wanted))
            .mapToDouble(k -> k + 1)
            .toArray();
    return found.length == 0 ? Matrix.EMPTY : Matrix.column(found);
  }

  private static Matrix occurrences(String text, Call c) {
    String part = c.matrix(1).text();
    c.budget.cells((double) text.length() * part.length());
    double[] found =
        IntStream.range(0, part.isEmpty() ? 0 : text.length())
            .filter(k -> text.startsWith(part, k))
            .mapToDouble(k -> k + 1)
            .toArray();
    return found.length == 0 ? Matrix.EMPTY : Matrix.row(found);
  }

  private static Matrix anyOf(Call c, BiPredicate<String, String> test) {
    List<String> parts = c.get(1).texts();
    double length = parts.stream().mapToDouble(part -> part.length() + 1).sum();
    return asCells(c.get(0))
        .test(
            item -> {
              String text = item.text();
              c.budget.cells(length * (text.length() + 1));
              return parts.stream().anyMatch(part -> test.test(text, part));
            });
  }

  private static Value find(Call c, Matrix a) {
    int[] all = IntStream.range(0, a.size()).filter(k -> a.values[k] != 0).toArray();
    int count = (int) Math.max(0, Math.min(all.length, c.number(1, all.length)));
    int first = c.option(2, "first", "last").equals("last") ? all.length - count : 0;
    int[] places = Arrays.copyOfRange(all, first, first + count);
    Matrix found =
        count == 0 && a.rows == a.columns && a.rows <= 1
            ? Matrix.EMPTY
            : a.numbered().along(places).matrix();
    return c.wanted < 2
        ? found
        : c.results(
            found.map(k -> (k - 1) % a.rows + 1),
            found.map(k -> Math.floor((k - 1) / a.rows) + 1),
            a.along(places));
  }

  private static Value membership(Call c) {
    boolean isText =
        c.get(0) instanceof CellArray
            || c.get(1) instanceof CellArray
            || c.matrix(0).kind == Matrix.Kind.STRING;
    Grid a = isText ? asCells(c.get(0)) : c.grid(0);
    Map<Object, Integer> places = firstPlaces(keys(isText ? asCells(c.get(1)) : c.grid(1), c));
    List<Object> keys = keys(a, c);
    Matrix found =
        Matrix.of(
            a.rows, a.columns, (i, j) -> places.getOrDefault(keys.get(j * a.rows + i), -1) + 1);
    return c.results(found.test(k -> k > 0), found);
  }

  /** Sorted unless asked to be stable. The result is a row only if all arguments are. */
  private static Value set(Call c) {
    int count = c.name.equals("unique") ? 1 : 2;
    if (count > 1
        && c.get(0) instanceof Matrix a
        && c.get(1) instanceof Matrix b
        && a.kind != b.kind) {
      throw c.unsupported();
    }
    c.get(count - 1);
    boolean isText = c.arguments.stream().limit(count).anyMatch(CellArray.class::isInstance);
    List<Grid> given =
        c.arguments.stream()
            .limit(count)
            .map(value -> isText ? asCells(value) : value.grid())
            .toList();
    List<Value> rows =
        given.stream()
            .limit(c.name.equals("union") ? 2 : 1)
            .<Value>map(grid -> grid.pick(1, grid.size(), k -> k))
            .toList();
    Grid source = Joining.join(rows, false).grid();
    List<Object> keys = keys(source, c);
    Map<Object, Integer> other = firstPlaces(keys(given.get(count - 1), c));
    Comparator<Integer> order =
        c.option(count, "sorted", "stable").equals("stable")
            ? Comparator.naturalOrder()
            : isText
                ? Comparator.comparing(k -> (String) keys.get(k))
                : Comparator.comparingDouble(k -> source.matrix().values[k]);
    int[] kept =
        firstPlaces(keys).values().stream()
            .filter(
                k ->
                    c.name.startsWith("uni")
                        || other.containsKey(keys.get(k)) == c.name.equals("intersect"))
            .sorted(order)
            .mapToInt(k -> k)
            .toArray();
    boolean isRow =
        given.stream()
            .limit(c.name.equals("setdiff") ? 1 : 2)
            .allMatch(grid -> grid.rows == 1 || (!c.name.startsWith("uni") && grid.size() == 0));
    return source.pick(isRow ? 1 : kept.length, isRow ? kept.length : 1, k -> kept[k]);
  }

  private static CellArray asCells(Value value) {
    return value instanceof CellArray cells
        ? cells
        : value.isText()
            ? CellArray.row(List.of(value))
            : value.grid().size() == 0 ? CellArray.row(List.of()) : value.cells();
  }

  /** Not a number equals nothing, not even itself. */
  private static List<Object> keys(Grid grid, Call c) {
    c.budget.steps(2.0 * grid.size());
    return grid instanceof CellArray
        ? List.copyOf(grid.texts())
        : Arrays.stream(grid.matrix().values)
            .mapToObj(x -> Double.isNaN(x) ? new Object() : (Object) (x + 0.0))
            .toList();
  }

  private static Map<Object, Integer> firstPlaces(List<Object> keys) {
    Map<Object, Integer> places = new LinkedHashMap<>();
    IntStream.range(0, keys.size()).forEach(k -> places.putIfAbsent(keys.get(k), k));
    return places;
  }
}
