package org.dgep.model.mod;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.dgep.model.Bounds;
import org.dgep.model.Equation;
import org.dgep.model.Expr;
import org.dgep.model.Folding;
import org.dgep.model.Model;
import org.dgep.model.Op;
import org.dgep.model.Symbol;

/** Writes a model's declarations and equations as text that Dynare and the parser both read. */
public final class ModPrinter {
  private static final int ATOM = Op.EXP.precedence();
  private static final int SIGNED = Op.NEG.precedence();

  /** A shared expression longer than this gets a local variable. */
  private static final int LONGEST_REPEAT = 60;

  private record Text(String text, int precedence) {
    String atLeast(int needed) {
      return precedence >= needed ? text : "(" + text + ")";
    }
  }

  private final StringBuilder out = new StringBuilder();
  private final Set<String> names = new HashSet<>();
  private final IdentityHashMap<Expr, Integer> uses = new IdentityHashMap<>();
  private final Folding<Text> texts = new Folding<>(this::write);
  private int locals;

  private ModPrinter() {}

  public static String print(Model model) {
    ModPrinter printer = new ModPrinter();
    model.symbols().forEach(symbol -> printer.names.add(symbol.name()));
    printer.declare("var", model.endogenous());
    printer.declare("varexo", model.exogenous());
    printer.declare("parameters", model.parameters());
    printer.equations(model.equations());
    return printer.out.toString();
  }

  /**
   * The block of the periods in which paths differ from their last values; nothing if none does.
   *
   * @param paths each variable's values in periods 1 to T+1
   */
  public static String shocks(List<Symbol> exogenous, Function<String, double[]> paths) {
    StringBuilder lines = new StringBuilder();
    for (Symbol symbol : exogenous) {
      double[] values = paths.apply(symbol.name());
      int end = values.length - 1;
      List<String> periods = new ArrayList<>();
      List<String> levels = new ArrayList<>();
      for (int from = 0, to = 0; from < end; from = ++to) {
        while (to + 1 < end && values[to + 1] == values[from]) {
          to++;
        }
        if (values[from] != values[end]) {
          periods.add(from == to ? "" + (from + 1) : (from + 1) + ":" + (to + 1));
          levels.add("(" + number(values[from]) + ")");
        }
      }
      if (!periods.isEmpty()) {
        lines.append(
            "  var "
                + symbol.name()
                + "; periods "
                + String.join(" ", periods)
                + "; values "
                + String.join(" ", levels)
                + ";\n");
      }
    }
    return lines.isEmpty() ? "" : "\nshocks;\n" + lines + "end;\n";
  }

  /** A number that reads back exactly. */
  public static String number(double value) {
    return value == (int) value
        ? String.valueOf((int) value)
        : String.valueOf(value).replace("Infinity", "Inf");
  }

  private void declare(String keyword, List<Symbol> symbols) {
    if (symbols.isEmpty()) {
      return;
    }
    out.append(keyword);
    for (Symbol symbol : symbols) {
      List<String> tags = new ArrayList<>();
      if (!symbol.label().isEmpty()) {
        tags.add("long_name=" + quote(symbol.label()));
      }
      if (!symbol.unit().isEmpty()) {
        tags.add("unit=" + quote(symbol.unit()));
      }
      out.append("\n  ")
          .append(symbol.name())
          .append(tags.isEmpty() ? "" : " (" + String.join(", ", tags) + ")");
    }
    out.append(";\n\n");
  }

  private void equations(List<Equation> equations) {
    Folding<Boolean> counting =
        new Folding<>(
            (node, operands) -> {
              node.operands().forEach(operand -> uses.merge(operand, 1, Integer::sum));
              return true;
            });
    equations.forEach(
        equation -> List.of(equation.left(), equation.right()).forEach(counting::apply));
    out.append("model;\n");
    for (Equation equation : equations) {
      String sides = text(equation.left()) + " = " + text(equation.right());
      Optional<String> tag = equation.bounds().flatMap(ModPrinter::asTag);
      String condition =
          equation.bounds().filter(unused -> tag.isEmpty()).map(this::asCondition).orElse("");
      out.append("  [name=")
          .append(quote(equation.name()))
          .append(tag.map(text -> ", mcp='" + text + "'").orElse(""));
      out.append("]\n  ").append(sides).append(condition).append(";\n");
    }
    out.append("end;\n");
  }

  /** Dynare 5 knows only tags, and those only with one numeric bound. */
  private static Optional<String> asTag(Bounds bounds) {
    if (bounds.lower() instanceof Expr.Constant lower
        && bounds.upper() instanceof Expr.Constant upper) {
      if (upper.value() == Double.POSITIVE_INFINITY) {
        return Optional.of(bounds.variable() + " > " + number(lower.value()));
      }
      if (lower.value() == Double.NEGATIVE_INFINITY) {
        return Optional.of(bounds.variable() + " < " + number(upper.value()));
      }
    }
    return Optional.empty();
  }

  private String asCondition(Bounds bounds) {
    return " ⟂ "
        + texts.apply(bounds.lower()).atLeast(Op.ADD.precedence())
        + " < "
        + bounds.variable()
        + " < "
        + texts.apply(bounds.upper()).atLeast(Op.ADD.precedence());
  }

  private String text(Expr expr) {
    return texts.apply(expr).text();
  }

  private Text write(Expr node, List<Text> operands) {
    Text text = compose(node, operands);
    if (text.text().length() <= LONGEST_REPEAT || uses.getOrDefault(node, 0) < 2) {
      return text;
    }
    String name;
    do {
      name = "local" + ++locals;
    } while (names.contains(name));
    out.append("  # ").append(name).append(" = ").append(text.text()).append(";\n");
    return new Text(name, ATOM);
  }

  private static Text compose(Expr node, List<Text> operands) {
    if (node instanceof Expr.Constant constant) {
      return new Text(number(constant.value()), constant.value() < 0 ? SIGNED : ATOM);
    }
    if (node instanceof Expr.Ref ref) {
      return new Text(Expr.Ref.spell(ref.name(), ref.shift()), ATOM);
    }
    if (node instanceof Expr.SteadyRef steady) {
      return new Text("STEADY_STATE(" + steady.name() + ")", ATOM);
    }
    Op op = node instanceof Expr.Binary binary ? binary.op() : ((Expr.Unary) node).op();
    if (op.isFunction()) {
      return new Text(
          op.symbol()
              + operands.stream().map(Text::text).collect(Collectors.joining(", ", "(", ")")),
          ATOM);
    }
    if (op == Op.NEG) {
      return new Text("-" + operands.get(0).atLeast(SIGNED + 1), SIGNED);
    }
    int level = op.precedence();
    String sign = level <= Op.ADD.precedence() ? " " + op.symbol() + " " : op.symbol();
    return new Text(
        operands.get(0).atLeast(op == Op.POW ? ATOM : level)
            + sign
            + operands.get(1).atLeast(level + 1),
        level);
  }

  private static String quote(String text) {
    return "'" + text.replace('\'', '’').replace('\n', ' ').replace("@{", "@ {") + "'";
  }
}
