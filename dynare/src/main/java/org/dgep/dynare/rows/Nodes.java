package org.dgep.dynare.rows;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.dgep.dynare.matlab.library.Formats;
import org.dgep.dynare.rows.Node.Form;
import org.dgep.dynare.rows.Node.Kind;
import org.dgep.model.Expr;
import org.dgep.model.Functions;
import org.dgep.model.Op;
import org.dgep.model.SourcePosition;
import org.jspecify.annotations.Nullable;

/**
 * Numbers expressions as Dynare 5.3 does. Its names for added rows contain these numbers, and it
 * orders the operands of a sum or a product by them, which decides the order of the rows. So each
 * simplification that it makes must be made here, and no other.
 */
final class Nodes {
  static final String DIFF = "diff";
  static final String EXPECTATION = "expectation";
  static final String STEADY_STATE = "steady_state";
  static final String EQUATION = "=";

  /** The passes over an expression are recursive. */
  private static final int DEEPEST = 500;

  /** The model is one whose numbering cannot be followed. */
  static final class OutOfReach extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private final Map<Form, Node> made = new HashMap<>();
  private final Node zero = number("0");
  private final Node one = number("1");
  private final Node minusOne;

  Nodes() {
    number("2");
    number("3");
    minusOne = negative(one);
    number("NaN");
    negative(number("Inf"));
    number("3.141592653589793");
  }

  /** Two spellings of a number are two nodes. */
  Node number(String text) {
    double value =
        text.equals("Inf")
            ? Double.POSITIVE_INFINITY
            : Double.parseDouble(text.replaceAll("[dD]", "e"));
    return stored(new Form(Kind.NUMBER, text, 0, List.of()), OptionalDouble.of(value));
  }

  Node name(String name, int shift) {
    return stored(new Form(Kind.NAME, name, shift, List.of()), OptionalDouble.empty());
  }

  Node local(String name, Node definition) {
    return stored(
        new Form(Kind.NAME, name, 0, List.of()), definition.constant, List.of(definition));
  }

  Node negative(Node a) {
    return a == zero ? zero : a.is("-", 1) ? a.first() : plain("-", a);
  }

  Node expectation(int formed, Node a) {
    return stored(
        new Form(Kind.OPERATION, EXPECTATION, formed, List.of(a)), OptionalDouble.empty());
  }

  Node operation(String word, Node... operands) {
    Node a = operands[0];
    Node b = operands[operands.length - 1];
    Node simpler =
        switch (word) {
          case "+" -> sum(a, b);
          case "-" -> operands.length == 1 ? negative(a) : difference(a, b);
          case "*" -> product(a, b);
          case "/" -> quotient(a, b);
          case "^" -> b == zero ? one : a == zero || a == one || b == one ? a : null;
          case "log", "log10" ->
              a.is("/", 2) && a.first() == one ? negative(operation(word, a.second())) : null;
          default -> null;
        };
    if (simpler != null) {
      return simpler;
    }
    boolean swaps = (word.equals("+") || word.equals("*")) && a.serial > b.serial;
    return swaps ? plain(word, b, a) : plain(word, operands);
  }

  /** The operation of this name in the model's language, if it is an ordinary one. */
  static Optional<Expr> asExpr(String word, List<Expr> operands) {
    return Functions.call(word, operands, SourcePosition.NONE)
        .or(
            () ->
                Arrays.stream(Op.values())
                    .filter(op -> op.symbol().equals(word) && op.arity() == operands.size())
                    .findFirst()
                    .map(
                        op ->
                            op.arity() == 1
                                ? operands.get(0).apply(op)
                                : operands.get(0).apply(op, operands.get(1))));
  }

  private @Nullable Node sum(Node a, Node b) {
    if (a == zero || b == zero) {
      return b == zero ? a : b;
    }
    if (b.is("-", 1) || a.is("-", 1)) {
      return b.is("-", 1) ? operation("-", a, b.first()) : operation("-", b, a.first());
    }
    return undone("-", a, b);
  }

  private @Nullable Node difference(Node a, Node b) {
    if (a == zero || b == zero) {
      return b == zero ? a : negative(b);
    }
    if (a == b) {
      return zero;
    }
    return b.is("-", 1) ? operation("+", a, b.first()) : remainder("+", a, b);
  }

  private @Nullable Node product(Node a, Node b) {
    if (a == zero || b == zero) {
      return zero;
    }
    if (a == one || b == one) {
      return a == one ? b : a;
    }
    if (a == minusOne || b == minusOne) {
      return negative(a == minusOne ? b : a);
    }
    return undone("/", a, b);
  }

  private @Nullable Node quotient(Node a, Node b) {
    if (b == one || a == zero) {
      return a;
    }
    if (a == b) {
      return one;
    }
    return b.is("/", 2) && b.first() == one ? operation("*", a, b.second()) : remainder("*", a, b);
  }

  /** The x of (x - y) + y, in either order. */
  private static @Nullable Node undone(String inverse, Node a, Node b) {
    if (a.is(inverse, 2) && a.second() == b) {
      return a.first();
    }
    return b.is(inverse, 2) && b.second() == a ? b.first() : null;
  }

  /** The x of (x + y) - y and of (y + x) - y. */
  private static @Nullable Node remainder(String inverse, Node whole, Node part) {
    if (!whole.is(inverse, 2)) {
      return null;
    }
    return whole.second() == part ? whole.first() : whole.first() == part ? whole.second() : null;
  }

  /** An operation on constants becomes a number, unless it is a number's sign. */
  private Node plain(String word, Node... operands) {
    Form form = new Form(Kind.OPERATION, word, 0, List.of(operands));
    if (!form.operands().stream().allMatch(operand -> operand.constant.isPresent())) {
      return stored(form, OptionalDouble.empty());
    }
    List<Expr> values =
        form.operands().stream().map(operand -> Expr.of(operand.constant.getAsDouble())).toList();
    Optional<Expr> expr =
        word.equals(STEADY_STATE) ? Optional.of(values.get(0)) : asExpr(word, values);
    if (expr.isEmpty()) {
      return stored(form, OptionalDouble.empty());
    }
    double value = expr.get().evaluate(leaf -> Double.NaN);
    if (word.equals("-") && operands.length == 1 && operands[0].is(Kind.NUMBER)) {
      return stored(form, OptionalDouble.of(value));
    }
    Node size = number(Formats.general(Math.abs(value), 16));
    return value < 0 ? negative(size) : size;
  }

  private Node stored(Form form, OptionalDouble constant) {
    return stored(form, constant, form.operands());
  }

  private Node stored(Form form, OptionalDouble constant, List<Node> parts) {
    Node node = made.get(form);
    if (node == null) {
      node = new Node(form, made.size(), constant, parts);
      made.put(form, node);
    }
    if (node.depth > DEEPEST) {
      throw new OutOfReach();
    }
    return node;
  }
}
