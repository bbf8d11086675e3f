package org.dgep.model.macro;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgep.model.Expr;
import org.dgep.model.Functions;
import org.dgep.model.SourcePosition;
import org.hipparchus.special.Gamma;

/** What macro expressions compute with: booleans, reals, strings, tuples and arrays (as lists). */
final class MacroValues {
  static final int MAX_LENGTH = 1_000_000;
  private static final int MAX_DEPTH = 20;

  /** {@code (a, b)}. */
  record Tuple(List<Object> items) {}

  /** A fault in a value, which the caller gives a position. */
  static final class Fault extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Fault(String message) {
      super(message);
    }
  }

  private MacroValues() {}

  static String print(Object value) {
    if (value instanceof Double real) {
      if (real == real.intValue()) {
        return String.valueOf(real.intValue());
      }
      // Dynare writes 15 significant digits.
      return Double.isFinite(real)
          ? new BigDecimal(real).round(new MathContext(15)).stripTrailingZeros().toString()
          : real.toString().replace("Infinity", "Inf");
    }
    if (value instanceof Tuple || value instanceof List) {
      String items =
          items(value).stream().map(MacroValues::print).collect(Collectors.joining(", "));
      return value instanceof Tuple ? "(" + items + ")" : "[" + items + "]";
    }
    return value.toString();
  }

  /** The number of scalars and characters in a value. Refuses one beyond the limits. */
  static long weigh(Object value, int depth) {
    if (depth > MAX_DEPTH) {
      throw new Fault("macro arrays are limited to " + MAX_DEPTH + " levels");
    }
    long weight = value instanceof String text ? 1 + text.length() : 1;
    if (value instanceof Tuple || value instanceof List) {
      for (Object item : items(value)) {
        weight += weigh(item, depth + 1);
        requireLength(weight / 8.0);
      }
    }
    requireLength(weight / 8.0);
    return weight;
  }

  static void requireLength(double length) {
    if (!(length <= MAX_LENGTH)) {
      throw new Fault("a macro value exceeds the limit of 1,000,000 items");
    }
  }

  static boolean truth(Object value) {
    return value instanceof Boolean truth ? truth : real(value) != 0;
  }

  static double real(Object value) {
    if (value instanceof Double real) {
      return real;
    }
    throw new Fault("expected a number, but found '" + print(value) + "'");
  }

  static List<Object> items(Object value) {
    if (value instanceof Tuple tuple) {
      return tuple.items();
    }
    if (value instanceof List<?> list) {
      return Collections.unmodifiableList(list);
    }
    throw new Fault("expected an array, but found '" + print(value) + "'");
  }

  static List<Object> range(double from, double step, double to) {
    double count = Math.floor((to - from) / step + 1e-10) + 1;
    requireLength(count);
    return IntStream.range(0, (int) Math.max(0, count))
        .<Object>mapToObj(i -> from + i * step)
        .toList();
  }

  static Object binary(String operator, Object a, Object b) {
    if (operator.equals("==") || operator.equals("!=")) {
      return a.equals(b) == operator.equals("==");
    }
    if (operator.equals("in")) {
      return items(b).contains(a);
    }
    if (a instanceof List) {
      return ofArrays(operator, items(a), b);
    }
    if (a instanceof String x && b instanceof String y) {
      return operator.equals("+") ? x + y : compare(operator, x.compareTo(y), 0);
    }
    // Adding zero turns -0 into 0, which equality would tell apart.
    return switch (operator) {
      case "+" -> real(a) + real(b);
      case "-" -> real(a) - real(b);
      case "*" -> real(a) * real(b) + 0.0;
      case "/" -> real(a) / real(b) + 0.0;
      case "^" -> Math.pow(real(a), real(b));
      default -> compare(operator, real(a), real(b));
    };
  }

  static Object index(Object value, List<Object> indices) {
    List<Object> all =
        value instanceof String text
            ? text.chars().<Object>mapToObj(Character::toString).toList()
            : items(value);
    List<Object> chosen = new ArrayList<>();
    for (Object index : indices) {
      for (Object each : index instanceof List ? items(index) : List.of(index)) {
        double i = real(each);
        if (i != Math.rint(i) || i < 1 || i > all.size()) {
          throw new Fault("index " + print(each) + " is outside 1 to " + all.size());
        }
        chosen.add(all.get((int) i - 1));
      }
    }
    if (value instanceof String) {
      return chosen.stream().map(Object::toString).collect(Collectors.joining());
    }
    return chosen.size() == 1 ? chosen.get(0) : chosen;
  }

  static Object cast(String type, Object value) {
    boolean isMany = value instanceof List || value instanceof Tuple;
    List<Object> all = isMany ? items(value) : List.of(value);
    return switch (type) {
      case "string" -> print(value);
      case "array" -> all;
      case "tuple" -> new Tuple(all);
      default -> {
        double real = all.size() == 1 ? toReal(all.get(0)) : real(value);
        yield type.equals("bool") ? (Object) (real != 0) : (Object) real;
      }
    };
  }

  static Object call(String name, List<Object> arguments) {
    Object a = arguments.isEmpty() ? "" : arguments.get(0);
    return switch (name + "/" + arguments.size()) {
      case "length/1" -> (double) (a instanceof String text ? text.length() : items(a).size());
      case "isempty/1" -> real(call("length", arguments)) == 0;
      case "sum/1" -> items(a).stream().mapToDouble(MacroValues::real).sum();
      case "isboolean/1" -> a instanceof Boolean;
      case "isreal/1" -> a instanceof Double;
      case "isstring/1" -> a instanceof String;
      case "istuple/1" -> a instanceof Tuple;
      case "isarray/1" -> a instanceof List;
      case "floor/1" -> Math.floor(real(a));
      case "ceil/1" -> Math.ceil(real(a)) + 0.0;
      case "trunc/1" -> real(a) - real(a) % 1;
      case "round/1" -> Math.signum(real(a)) * Math.floor(Math.abs(real(a)) + 0.5) + 0.0;
      case "gamma/1" -> Gamma.gamma(real(a));
      case "lgamma/1" -> Gamma.logGamma(real(a));
      case "mod/2" -> real(a) % real(arguments.get(1)) + 0.0;
      default ->
          Functions.call(
                  name, arguments.stream().map(x -> Expr.of(real(x))).toList(), SourcePosition.NONE)
              .orElseThrow(
                  () ->
                      new Fault(
                          "there is no macro function '"
                              + name
                              + "' of "
                              + arguments.size()
                              + " arguments"))
              .evaluate(reference -> Double.NaN);
    };
  }

  private static double toReal(Object value) {
    if (value instanceof Boolean || value.equals("true") || value.equals("false")) {
      return value.toString().equals("true") ? 1 : 0;
    }
    try {
      return value instanceof String text ? Double.parseDouble(text) : real(value);
    } catch (NumberFormatException e) {
      throw new Fault("'" + value + "' is not a number");
    }
  }

  private static boolean compare(String operator, double a, double b) {
    return switch (operator) {
      case "<" -> a < b;
      case ">" -> a > b;
      case "<=" -> a <= b;
      case ">=" -> a >= b;
      default -> throw new Fault("'" + operator + "' does not apply to these values");
    };
  }

  private static List<Object> ofArrays(String operator, List<Object> a, Object b) {
    if (operator.equals("^")) {
      if (real(b) > MAX_DEPTH) {
        throw new Fault("an array's power is limited to " + MAX_DEPTH);
      }
      List<Object> power = a;
      for (int k = 1; k < real(b); k++) {
        power = product(power, a);
      }
      return power;
    }
    Set<Object> others = new HashSet<>(items(b));
    return switch (operator) {
      case "+" -> Stream.concat(a.stream(), items(b).stream()).toList();
      case "|" -> Stream.concat(a.stream(), items(b).stream()).distinct().toList();
      case "-" -> a.stream().filter(item -> !others.contains(item)).toList();
      case "&" -> items(b).stream().filter(new HashSet<>(a)::contains).toList();
      case "*" -> product(a, items(b));
      default -> throw new Fault("'" + operator + "' does not apply to arrays");
    };
  }

  private static List<Object> product(List<Object> a, List<Object> b) {
    requireLength((double) a.size() * b.size());
    List<Object> pairs = new ArrayList<>();
    for (Object x : a) {
      for (Object y : b) {
        pairs.add(
            new Tuple(
                Stream.of(x, y)
                    .flatMap(z -> z instanceof Tuple tuple ? tuple.items().stream() : Stream.of(z))
                    .toList()));
      }
    }
    return pairs;
  }
}
