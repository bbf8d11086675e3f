package org.dgep.dynare.rows;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.dgep.dynare.rows.Node.Kind;
import org.dgep.model.mod.Notation;

/** A file's equations as Dynare stores them, and the ways in which it rewrites them. */
final class Equations implements Notation {
  final Nodes nodes = new Nodes();
  final List<Node> dynamic = new ArrayList<>();

  /** The names that move with time. */
  final Set<String> variables = new HashSet<>();

  /** The variables that the model has for each expectation. */
  private final Map<Node, Set<String>> carriers = new HashMap<>();

  private final Map<String, Integer> symbols = new HashMap<>();
  private final List<Node> onlyStatic = new ArrayList<>();
  private final Set<Integer> bounded = new HashSet<>();
  private final Map<String, Node> locals = new LinkedHashMap<>();
  private final Deque<Node> operands = new ArrayDeque<>();

  /** How many symbols came before this one. */
  int numberOf(String symbol) {
    return symbols.computeIfAbsent(symbol, unused -> symbols.size());
  }

  @Override
  public void symbol(String name) {
    numberOf(name);
  }

  @Override
  public void number(String text) {
    operands.push(nodes.number(text));
  }

  @Override
  public void reference(String name, int shift) {
    if (shift != 0) {
      // Dynare reads the lead or lag as an expression too.
      Node size = nodes.number(String.valueOf(Math.abs(shift)));
      if (shift < 0) {
        nodes.negative(size);
      }
    }
    Node local = locals.get(name);
    operands.push(local == null ? nodes.name(name, shift) : nodes.local(name, local));
  }

  @Override
  public void operation(String word, int count) {
    if (word.startsWith("norm") && count == 1) {
      number("0");
      number("1");
      operation(word, 3);
      return;
    }
    Node[] taken = new Node[count];
    for (int k = count - 1; k >= 0; k--) {
      taken[k] = operands.pop();
    }
    operands.push(apply(word, taken));
  }

  @Override
  public void expectation(int formed, String carrier) {
    Node node = nodes.expectation(formed, operands.pop());
    carriers.put(node, union(carriersOf(node), formed == 0 ? Set.of() : Set.of(carrier)));
    operands.push(node);
  }

  @Override
  public void local(String name) {
    locals.put(name, operands.pop());
  }

  @Override
  public void equation(Map<String, String> tags) {
    operation(Nodes.EQUATION, 2);
    if (tags.containsKey("mcp") && !tags.containsKey("static")) {
      bounded.add(dynamic.size());
    }
    (tags.containsKey("static") ? onlyStatic : dynamic).add(operands.pop());
  }

  /** What Dynare does before it adds any row. */
  void normalise(Set<String> predetermined) {
    putInConstants();
    if (!predetermined.isEmpty()) {
      UnaryOperator<Node> earlier =
          ofNames(
              name ->
                  predetermined.contains(name.word())
                      ? nodes.name(name.word(), name.shift() - 1)
                      : name);
      rewriteLocals(earlier);
      dynamic.replaceAll(earlier);
    }
    // This leaves a local variable within another to the next pass.
    UnaryOperator<Node> inline = ofNames(name -> locals.getOrDefault(name.word(), name));
    dynamic.replaceAll(inline);
    onlyStatic.replaceAll(inline);
  }

  /** Some passes also take in the local variables, even those that no equation uses. */
  void rewriteLocals(UnaryOperator<Node> rewriting) {
    locals.replaceAll((name, value) -> rewriting.apply(value));
  }

  /** A local variable's definition, or any other node, with its operands rewritten. */
  Node expanded(Node node, UnaryOperator<Node> inner) {
    Node local = node.is(Kind.NAME) ? locals.get(node.word()) : null;
    return local == null ? rebuilt(node, inner) : inner.apply(local);
  }

  /** Where an equation says that a name is a number, the number takes its place in the others. */
  private void putInConstants() {
    int known = 0;
    while (true) {
      Map<String, Node> constants = new HashMap<>();
      Set<Node> definitions = new HashSet<>();
      for (int i = 0; i < dynamic.size(); i++) {
        Node equation = dynamic.get(i);
        Node name = equation.first().is(Kind.NAME) ? equation.first() : equation.second();
        Node number = name == equation.first() ? equation.second() : equation.first();
        if (name.is(Kind.NAME)
            && name.shift() == 0
            && number.is(Kind.NUMBER)
            && !bounded.contains(i)) {
          constants.put(name.word(), number);
          definitions.add(equation);
        }
      }
      if (constants.size() == known) {
        return;
      }
      known = constants.size();
      UnaryOperator<Node> replace = ofNames(name -> constants.getOrDefault(name.word(), name));
      rewriteLocals(replace);
      for (List<Node> some : List.of(dynamic, onlyStatic)) {
        some.replaceAll(each -> definitions.contains(each) ? each : replace.apply(each));
      }
    }
  }

  /** The expression so many periods earlier. */
  Node earlier(Node expression, int periods) {
    return rewriting(
            (node, inner) -> {
              if (node.is(Nodes.EXPECTATION, 1) && periods != 0) {
                throw new Nodes.OutOfReach();
              }
              return node.is(Kind.NAME) && variables.contains(node.word())
                  ? nodes.name(node.word(), node.shift() - periods)
                  : expanded(node, inner);
            })
        .apply(expression);
  }

  /** The latest period in an expression, or the lowest integer if it has no name. */
  int longestLead(Node expression) {
    int[] longest = {Integer.MIN_VALUE};
    visit(
        List.of(expression),
        node -> {
          if (node.is(Kind.NAME) && !locals.containsKey(node.word())) {
            longest[0] = Math.max(longest[0], variables.contains(node.word()) ? node.shift() : 0);
          }
        });
    return longest[0];
  }

  /** Each distinct node once, after its operands. */
  void visit(List<Node> roots, Consumer<Node> action) {
    visit(roots, action, new HashSet<>());
  }

  private void visit(List<Node> some, Consumer<Node> action, Set<Node> seen) {
    for (Node node : some) {
      if (seen.add(node)) {
        Node local = node.is(Kind.NAME) ? locals.get(node.word()) : null;
        visit(local == null ? node.operands() : List.of(local), action, seen);
        action.accept(node);
      }
    }
  }

  UnaryOperator<Node> ofNames(UnaryOperator<Node> replacement) {
    return rewriting(
        (node, inner) -> node.is(Kind.NAME) ? replacement.apply(node) : rebuilt(node, inner));
  }

  /** Applies a rule once to each node that it meets. The rule gets the rewriting, for operands. */
  static UnaryOperator<Node> rewriting(BiFunction<Node, UnaryOperator<Node>, Node> rule) {
    Map<Node, Node> done = new HashMap<>();
    return new UnaryOperator<>() {
      @Override
      public Node apply(Node node) {
        Node result = done.get(node);
        if (result == null) {
          result = rule.apply(node, this);
          done.put(node, result);
        }
        return result;
      }
    };
  }

  /** The same operation on rewritten operands. */
  private Node rebuilt(Node node, UnaryOperator<Node> inner) {
    Node[] taken = node.operands().toArray(Node[]::new);
    for (int k = 0; k < taken.length; k++) {
      taken[k] = inner.apply(taken[k]);
    }
    if (!node.is(Nodes.EXPECTATION, 1)) {
      return taken.length == 0 ? node : apply(node.word(), taken);
    }
    Node expectation = nodes.expectation(node.shift(), taken[0]);
    carriers.put(expectation, union(carriersOf(expectation), carriersOf(node)));
    return expectation;
  }

  Set<String> carriersOf(Node expectation) {
    return carriers.getOrDefault(expectation, Set.of());
  }

  /** A difference that looks ahead is written out, and gets no row. */
  private Node apply(String word, Node[] taken) {
    return word.equals(Nodes.DIFF) && longestLead(taken[0]) > 0
        ? nodes.operation("-", taken[0], earlier(taken[0], 1))
        : nodes.operation(word, taken);
  }

  private static Set<String> union(Set<String> some, Set<String> more) {
    Set<String> all = new LinkedHashSet<>(some);
    all.addAll(more);
    return all;
  }
}
