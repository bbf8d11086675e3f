package org.dgep.dynare.matlab.data;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dgep.dynare.matlab.value.Budget;
import org.dgep.dynare.matlab.value.CellArray;
import org.dgep.dynare.matlab.value.Grid;
import org.dgep.dynare.matlab.value.Matrix;
import org.dgep.dynare.matlab.value.NotUnderstood;
import org.dgep.dynare.matlab.value.Struct;
import org.dgep.dynare.matlab.value.Value;
import org.dgep.model.text.TextFiles;

/** Reads the text that Octave's {@code save} writes by default. */
final class OctaveText {
  private static final int MAX_DEPTH = 100;
  private static final Pattern START =
      Pattern.compile("(?m)\\A# Created by Octave|^[#%] ?name: .*+\\R[#%] ?type: ");
  private static final Pattern KEY = Pattern.compile("\\s*+[#%] ?(\\w++): *+(.*+)\n?");
  private static final Pattern LINE = Pattern.compile("\\s*+([^\n]++)\n?");
  private static final Pattern WORD = Pattern.compile("\\s*+(\\S++)");
  private static final Pattern REST_OF_LINE = Pattern.compile("[ \t]*+(\n|\\z)");
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?+((\\d++\\.?+\\d*+|\\.\\d++)([eE][-+]?+\\d++)?+|Inf|NaN|NA)");

  /** An array of more dimensions is read as one of two, and is then set aside. */
  private record Shape(int rows, int columns, boolean isFlat, boolean isByColumns) {
    int size() {
      return rows * columns;
    }
  }

  private final String file;
  private final Budget budget;

  /** One character for each byte, since the lengths of strings count bytes. */
  private final String text;

  private final Matcher matcher;
  private int at;

  OctaveText(String file, byte[] content, Budget budget) {
    this.file = file;
    this.budget = budget;
    String raw = bytewise(content);
    text = raw.startsWith("\r\n", raw.indexOf('\n') - 1) ? raw.replace("\r\n", "\n") : raw;
    matcher = KEY.matcher(text);
  }

  static boolean isIn(byte[] head) {
    return START.matcher(bytewise(head)).find();
  }

  Map<String, Value> variables() {
    Map<String, Value> variables = new LinkedHashMap<>();
    if (text.startsWith("# Created by Octave") && !text.endsWith("\n")) {
      at = text.length();
      throw damaged("the end of the line");
    }
    while (sees(LINE)) {
      if (seesKey("name")) {
        String name = key("name");
        variables.put(name, value(name, 0));
      } else if (sees(LINE) && matcher.group(1).matches("(?s)[#%].*")) {
        at = matcher.end();
      } else {
        throw damaged("a variable's name");
      }
    }
    return variables;
  }

  private Value value(String name, int depth) {
    budget.steps(1);
    if (depth > MAX_DEPTH) {
      throw new Budget.Exceeded(file + " nests values beyond the limit of 100 levels");
    }
    String written = key("type").replaceFirst("^global ", "");
    String type = written.replaceFirst("^(float |u?int\\d++ |null_)", "");
    Matrix.Kind kind =
        written.contains("bool")
            ? Matrix.Kind.LOGICAL
            : Matrix.Kind.ofClass(written.split(" ", 2)[0]);
    return switch (type) {
      case "scalar", "bool" -> Matrix.of(number()).as(kind);
      case "matrix", "bool matrix" -> {
        Shape shape = shape();
        yield ifFlat(name, shape, numbers(shape).as(kind));
      }
      case "range", "double_range" -> range();
      case "diagonal matrix" -> diagonal(shape());
      case "permutation matrix" -> permutation();
      case "sparse matrix", "sparse bool matrix" -> sparse().as(kind);
      case "string", "sq_string" -> string(name);
      case "cell" -> {
        Shape shape = shape();
        List<Value> items = new ArrayList<>();
        while (items.size() < shape.size()) {
          key("name");
          items.add(value(name, depth + 1));
        }
        yield ifFlat(name, shape, CellArray.of(shape.rows, shape.columns, items::get));
      }
      case "scalar struct" -> {
        shape();
        yield Struct.of(fields(name, depth));
      }
      case "struct" -> structures(name, depth);
      case "lazy_index" -> {
        key("name");
        yield value(name, depth + 1);
      }
      default -> passOver(name, written, depth);
    };
  }

  private Shape shape() {
    boolean isByColumns = seesKey("ndims");
    int dimensions = isByColumns ? count("ndims") : 2;
    int rows = isByColumns ? whole(number()) : count("rows");
    int columns = isByColumns ? whole(number()) : count("columns");
    for (int k = 2; k < dimensions; k++) {
      columns = Grid.cells(columns, whole(number()));
    }
    budget.cells(Grid.cells(rows, columns));
    return new Shape(rows, columns, dimensions == 2, isByColumns);
  }

  private Value ifFlat(String name, Shape shape, Value value) {
    return shape.isFlat ? value : MatFiles.unknown(file, name, MatFiles.TOO_MANY_DIMENSIONS);
  }

  private Matrix numbers(Shape shape) {
    return shape.isByColumns
        ? Matrix.of(shape.rows, shape.columns, (i, j) -> number())
        : Matrix.of(shape.columns, shape.rows, (i, j) -> number()).transpose();
  }

  private Matrix range() {
    if (!sees(LINE) || !matcher.group(1).contains("base")) {
      throw damaged("the heading of a range");
    }
    at = matcher.end();
    double base = number();
    double limit = number();
    double step = number();
    // Without a step, the second number is the length.
    return budget.charge(
        step == 0 ? Matrix.of(1, whole(limit), (i, j) -> base) : Matrix.range(base, step, limit));
  }

  private Matrix diagonal(Shape shape) {
    return Matrix.of(shape.rows, shape.columns, (i, j) -> i == j ? number() : 0);
  }

  private Matrix permutation() {
    int size = count("size");
    boolean isByColumns = key("orient").equals("c");
    budget.cells(Grid.cells(size, size));
    Matrix places = Matrix.of(1, size, (i, j) -> place(size));
    Matrix ones = Matrix.of(size, size, (i, j) -> places.values[j] == i ? 1 : 0);
    return isByColumns ? ones : ones.transpose();
  }

  private Matrix sparse() {
    int filled = count("nnz");
    Shape shape = shape();
    Matrix matrix = Matrix.of(shape.rows, shape.columns, (i, j) -> 0);
    for (int k = 0; k < filled; k++) {
      matrix.values[place(shape.rows) + shape.rows * place(shape.columns)] = number();
    }
    return matrix;
  }

  private Value string(String name) {
    if (seesKey("ndims")) {
      Shape shape = shape();
      at += sees(REST_OF_LINE) ? matcher.end() - at : 0;
      String all = characters(shape.size());
      return ifFlat(
          name,
          shape,
          Matrix.of(shape.rows, shape.columns, (i, j) -> all.charAt(j * shape.rows + i))
              .as(Matrix.Kind.CHARACTER));
    }
    List<String> rows = new ArrayList<>();
    for (int left = count("elements"); left > 0; left--) {
      byte[] bytes = characters(count("length")).getBytes(StandardCharsets.ISO_8859_1);
      rows.add(new String(bytes, StandardCharsets.UTF_8));
    }
    return budget.charge(Matrix.ofRows(rows));
  }

  private String characters(int length) {
    if (length > text.length() - at) {
      throw damaged("a text of " + length + " characters");
    }
    at += length;
    return text.substring(at - length, at);
  }

  private Map<String, Value> fields(String name, int depth) {
    Map<String, Value> fields = new LinkedHashMap<>();
    for (int left = count("length"); left > 0; left--) {
      String field = key("name");
      fields.put(field, value(name + "." + field, depth + 1));
    }
    return fields;
  }

  /** Each field is a cell array, with an item for each structure. */
  private Value structures(String name, int depth) {
    Shape shape = seesKey("ndims") ? shape() : new Shape(1, 1, true, true);
    Map<String, Value> fields = fields(name, depth);
    if (!shape.isFlat) {
      return ifFlat(name, shape, Matrix.EMPTY);
    }
    Map<String, List<Value>> items = new HashMap<>();
    fields.forEach(
        (field, value) -> {
          if (!(value instanceof CellArray cells) || cells.size() != shape.size()) {
            throw damaged("a value of " + field + " for each structure");
          }
          items.put(field, cells.items);
        });
    return Struct.of(
        shape.rows,
        shape.columns,
        List.copyOf(fields.keySet()),
        (field, k) -> Objects.requireNonNull(items.get(field)).get(k));
  }

  /** An object's fields, and the variables that a function keeps, are not the file's own. */
  private Value passOver(String name, String type, int depth) {
    while (!seesKey("name") && !seesKey("length") && sees(LINE)) {
      at = matcher.end();
    }
    if (seesKey("length")) {
      fields(name, depth);
    }
    return MatFiles.unknown(file, name, "is of the type '" + type + "', which is not supported");
  }

  private boolean sees(Pattern pattern) {
    return matcher.usePattern(pattern).region(at, text.length()).lookingAt();
  }

  private boolean seesKey(String name) {
    return sees(KEY) && matcher.group(1).equals(name);
  }

  private String key(String name) {
    if (!seesKey(name)) {
      throw damaged("'# " + name + ":'");
    }
    at = matcher.end();
    return matcher.group(2).strip();
  }

  private int count(String name) {
    String digits = key(name);
    return whole(digits.matches("\\d++") ? Double.parseDouble(digits) : Double.NaN);
  }

  private int whole(double size) {
    if (!(size >= 0 && size == Math.rint(size))) {
      throw damaged("a size");
    }
    return Grid.cells(size, 1);
  }

  /** A row or a column, counted from 0. */
  private int place(int extent) {
    int place = whole(number());
    if (place < 1 || place > extent) {
      throw damaged("a number from 1 to " + extent);
    }
    return place - 1;
  }

  private double number() {
    String word = sees(WORD) ? matcher.group(1) : "";
    at = word.isEmpty() ? at : matcher.end();
    if (!NUMBER.matcher(word).matches()) {
      throw damaged("a number");
    }
    return word.contains("N") ? Double.NaN : Double.parseDouble(word.replace("Inf", "Infinity"));
  }

  private NotUnderstood damaged(String expected) {
    long line = 1 + text.chars().limit(at).filter(c -> c == '\n').count();
    return new NotUnderstood(
        String.format(
            Locale.ROOT,
            "%s is damaged or cut short: %s is expected near line %d",
            file,
            expected,
            line));
  }

  /** An editor may have saved the file with a byte-order mark, or as UTF-16. */
  private static String bytewise(byte[] content) {
    boolean isMarked = content.length > 1 && (content[0] < 0 || content[0] == 0 || content[1] == 0);
    return new String(
        isMarked ? TextFiles.decode(content).getBytes(StandardCharsets.UTF_8) : content,
        StandardCharsets.ISO_8859_1);
  }
}
