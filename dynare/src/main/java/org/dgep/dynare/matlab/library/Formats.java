package org.dgep.dynare.matlab.library;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dgep.dynare.matlab.value.Budget;
import org.dgep.dynare.matlab.value.CellArray;
import org.dgep.dynare.matlab.value.Grid;
import org.dgep.dynare.matlab.value.Matrix;
import org.dgep.dynare.matlab.value.NotUnderstood;
import org.dgep.dynare.matlab.value.Value;

/** Numbers as text, and text as numbers. */
public final class Formats {
  static final String NAMES = "1: int2str str2double 2: num2str mat2str any: sprintf";

  private static final Pattern PLACE =
      Pattern.compile("%%|%([-+ 0]{0,4})(\\d{0,3})(?:\\.(\\d{0,2}))?([diufeEgGsc])|%");
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][-+]?+\\d++)?+");

  private Formats() {}

  static Value call(Call c) {
    return switch (c.name) {
      case "sprintf" -> Matrix.of(print(c.text(0), c.from(1), c.budget));
      case "int2str" -> Matrix.of(plain(c.matrix(0).map(Matrix::round), c));
      case "mat2str" -> Matrix.of(literal(c.matrix(0), (int) c.number(1, 15), c));
      case "str2double" ->
          c.get(0) instanceof CellArray cells
              ? Matrix.of(
                  cells.rows, cells.columns, (i, j) -> parse(cells.items.get(j * cells.rows + i)))
              : Matrix.of(parse(c.get(0)));
      default ->
          Matrix.of(
              c.count() < 2 || c.get(0).isText()
                  ? plain(c.get(0), c)
                  : c.get(1).isText() && c.grid(0).rows == 1
                      ? print(c.text(1), List.of(c.get(0)), c.budget).strip()
                      : general(c.number(0), (int) c.number(1)));
    };
  }

  /** As {@code sprintf}, which uses its format again while values are left. */
  public static String print(String format, List<Value> values, Budget budget) {
    Deque<Matrix> left = new ArrayDeque<>();
    for (Value value : values) {
      Matrix matrix = value instanceof CellArray ? Matrix.of(value.text()) : value.matrix();
      budget.steps(4.0 * matrix.size());
      if (matrix.isText() || matrix.size() == 0) {
        left.add(matrix);
      } else {
        Arrays.stream(matrix.values).forEach(number -> left.add(Matrix.of(number)));
      }
    }
    String pattern = unescape(format);
    boolean hasValues = !left.isEmpty();
    StringBuilder out = new StringBuilder();
    for (int before = -1; before < 0 || (!left.isEmpty() && left.size() < before); ) {
      before = left.size();
      Matcher place = PLACE.matcher(pattern);
      int end = 0;
      for (; place.find(); end = place.end()) {
        out.append(pattern, end, place.start());
        if (place.group().equals("%%")) {
          out.append('%');
        } else if (hasValues && left.isEmpty()) {
          return out.toString();
        } else {
          out.append(field(place, hasValues ? left.remove() : Matrix.EMPTY));
        }
      }
      Grid.cells(1, out.append(pattern, end, pattern.length()).length());
    }
    return out.toString();
  }

  static String unescape(String text) {
    return text.indexOf('\\') < 0
        ? text
        : text.replace("\\\\", "\0")
            .replace("\\n", "\n")
            .replace("\\t", "\t")
            .replace("\\r", "\r")
            .replace("\0", "\\");
  }

  /** As {@code num2str}: a whole number in full, and any other with four decimals or digits. */
  static String plain(Value value, Call c) {
    if (value.isText() || value.matrix().size() == 0) {
      return value.text();
    }
    if (value.matrix().size() > 1) {
      throw c.unsupported();
    }
    double x = value.number();
    return x == Math.rint(x) && Math.abs(x) < 1e15
        ? String.valueOf((long) x)
        : general(x, (int) Math.min(16, Math.max(0, Math.floor(Math.log10(Math.abs(x)))) + 5));
  }

  private static String field(Matcher place, Matrix value) {
    if (place.group().equals("%")
        || (value.isText() && value.size() > 0 && !"sc".contains(place.group(4)))) {
      throw new NotUnderstood("this format is not supported");
    }
    char kind = place.group(4).charAt(0);
    String flags = place.group(1);
    int precision = place.group(3) == null ? -1 : Integer.parseInt("0" + place.group(3));
    String text;
    if (value.isText() || value.size() == 0) {
      text =
          value
              .text()
              .substring(0, precision < 0 ? value.size() : Math.min(precision, value.size()));
    } else {
      text = number(value.scalar(), kind, precision);
      text =
          text.startsWith("-") || kind == 's'
              ? text
              : flags.contains("+") ? "+" + text : flags.contains(" ") ? " " + text : text;
    }
    int missing = Math.max(0, Integer.parseInt("0" + place.group(2)) - text.length());
    if (flags.contains("-") || !flags.contains("0") || !text.matches(".*\\d")) {
      return flags.contains("-") ? text + " ".repeat(missing) : " ".repeat(missing) + text;
    }
    int sign = Character.isDigit(text.charAt(0)) ? 0 : 1;
    return text.substring(0, sign) + "0".repeat(missing) + text.substring(sign);
  }

  private static String number(double x, char kind, int precision) {
    boolean isWhole = x == Math.rint(x) && Math.abs(x) < 1e15;
    int digits = precision < 0 ? 6 : precision;
    if (!Double.isFinite(x)) {
      return general(x, 1);
    }
    if ("diusc".indexOf(kind) >= 0 && (!isWhole || precision >= 0)) {
      throw new NotUnderstood("%" + kind + " needs a whole number, and no precision");
    }
    String text =
        switch (Character.toLowerCase(kind)) {
          case 's', 'c' -> String.valueOf((char) x);
          case 'f' ->
              (x < 0 ? "-" : "")
                  + new BigDecimal(Math.abs(x))
                      .setScale(digits, RoundingMode.HALF_EVEN)
                      .toPlainString();
          case 'e' -> String.format(Locale.ROOT, "%." + digits + "e", rounded(x, digits + 1));
          case 'g' -> general(x, digits);
          default -> String.valueOf((long) x);
        };
    return Character.isUpperCase(kind) ? text.toUpperCase(Locale.ROOT) : text;
  }

  /** As C's {@code %g}. */
  public static String general(double x, int digits) {
    if (!Double.isFinite(x)) {
      return Double.isNaN(x) ? "NaN" : x > 0 ? "Inf" : "-Inf";
    }
    BigDecimal value = rounded(x, Math.max(1, Math.min(99, digits))).stripTrailingZeros();
    int exponent = value.precision() - value.scale() - 1;
    return exponent >= -4 && exponent < Math.max(1, digits)
        ? value.toPlainString()
        : value.movePointLeft(exponent).stripTrailingZeros().toPlainString()
            + String.format(Locale.ROOT, "e%+03d", exponent);
  }

  private static BigDecimal rounded(double x, int digits) {
    return new BigDecimal(x).round(new MathContext(digits, RoundingMode.HALF_EVEN));
  }

  private static String literal(Matrix a, int digits, Call c) {
    if (a.kind != Matrix.Kind.NUMBER || a.size() == 0) {
      throw c.unsupported();
    }
    c.budget.steps(10.0 * a.size());
    String rows =
        IntStream.range(0, a.rows)
            .mapToObj(
                i ->
                    IntStream.range(0, a.columns)
                        .mapToObj(j -> general(a.get(i, j), digits))
                        .collect(Collectors.joining(" ")))
            .collect(Collectors.joining(";"));
    return a.size() == 1 ? rows : "[" + rows + "]";
  }

  private static double parse(Value value) {
    String text = value.isText() ? value.text().strip().replace(",", "").replace('d', 'e') : "";
    if (text.matches("(?i)[-+]?inf")) {
      return text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    if (text.matches("[-+\\d.e]*+[ij]")) {
      throw new NotUnderstood("complex numbers are not supported");
    }
    return NUMBER.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
  }
}
