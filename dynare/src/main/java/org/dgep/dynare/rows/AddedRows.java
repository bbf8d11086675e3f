package org.dgep.dynare.rows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.dgep.dynare.rows.Node.Kind;
import org.dgep.model.Expr;
import org.dgep.model.Symbol;
import org.dgep.model.mod.ModFile;

/**
 * Finds the rows that Dynare 5.3 adds, so that no variable has more than one lead or lag, and no
 * exogenous one has any. It adds them by kind, and within a kind as it meets the need.
 */
final class AddedRows {
  private final Equations equations = new Equations();
  private final Nodes nodes = equations.nodes;
  private final Set<String> exogenous = new HashSet<>();
  private final Set<String> parameters = new HashSet<>();

  /** What each row holds. */
  private final Map<String, List<Expr>> rows = new LinkedHashMap<>();

  /** The equations of the rows that the present pass has added. */
  private final List<Node> definitions = new ArrayList<>();

  /** What takes the place of an expression that has a row. */
  private final Map<Node, Node> replaced = new HashMap<>();

  /** The file's own variables, and then the added ones. Call it once. */
  List<Row> find(ModFile file) {
    for (Symbol symbol : file.model().endogenous()) {
      if (!symbol.tags().containsKey(ModFile.AUXILIARY)) {
        rows.put(symbol.name(), List.of(Expr.ref(symbol.name())));
      }
    }
    file.model().exogenous().forEach(symbol -> exogenous.add(symbol.name()));
    file.model().parameters().forEach(symbol -> parameters.add(symbol.name()));
    equations.variables.addAll(rows.keySet());
    equations.variables.addAll(exogenous);
    file.asWritten().accept(equations);
    equations.normalise(file.predetermined());

    passWithLocals(differences());
    passWithLocals(Equations.rewriting(this::withoutExpectation));
    for (int direction : new int[] {1, -1}) {
      for (boolean isExogenous : new boolean[] {false, true}) {
        pass(equations.ofNames(name -> withinReach(name, direction, isExogenous)));
      }
    }
    String differentiated = file.modelOptions().get("differentiate_forward_vars");
    if (differentiated != null) {
      List<String> listed =
          Arrays.stream(differentiated.split("\\W+")).filter(name -> !name.isEmpty()).toList();
      pass(equations.ofNames(name -> byGrowth(name, listed)));
    }
    Set<Node.Form> used = new HashSet<>();
    equations.visit(equations.dynamic, node -> used.add(node.form));
    return rows.entrySet().stream()
        .map(
            row ->
                new Row(
                    row.getKey(),
                    row.getValue(),
                    used.contains(new Node.Form(Kind.NAME, row.getKey(), -1, List.of())),
                    used.contains(new Node.Form(Kind.NAME, row.getKey(), 1, List.of()))))
        .toList();
  }

  private void passWithLocals(UnaryOperator<Node> rewriting) {
    equations.rewriteLocals(rewriting);
    pass(rewriting);
  }

  private void pass(UnaryOperator<Node> rewriting) {
    equations.dynamic.replaceAll(rewriting);
    equations.dynamic.addAll(definitions);
    definitions.clear();
    replaced.clear();
  }

  /** Differences of one expression at several dates share a chain of rows, from the latest back. */
  private UnaryOperator<Node> differences() {
    Map<Node, NavigableMap<Integer, Node>> families = new HashMap<>();
    equations.visit(
        equations.dynamic,
        node -> {
          if (node.is(Nodes.DIFF, 1)
              && families
                      .computeIfAbsent(
                          undated(node), absent -> new TreeMap<>(Comparator.reverseOrder()))
                      .put(date(node), node)
                  != null) {
            throw new Nodes.OutOfReach();
          }
        });
    return Equations.rewriting(
        (node, inner) -> {
          if (!node.is(Nodes.DIFF, 1)) {
            return equations.expanded(node, inner);
          }
          // The differences within this one get their rows first.
          Node unused = inner.apply(node.first());
          if (!replaced.containsKey(node)) {
            NavigableMap<Integer, Node> family = families.get(undated(node));
            addDifferences(
                family != null && family.containsValue(node)
                    ? family
                    : new TreeMap<>(Map.of(0, node)),
                inner);
          }
          return Objects.requireNonNull(replaced.get(node));
        });
  }

  private Node undated(Node expression) {
    return equations.earlier(expression, date(expression));
  }

  private int date(Node expression) {
    int lead = equations.longestLead(expression);
    return lead == Integer.MIN_VALUE ? 0 : lead;
  }

  private void addDifferences(NavigableMap<Integer, Node> family, UnaryOperator<Node> inner) {
    Node row = null;
    int reached = family.firstKey();
    for (Map.Entry<Integer, Node> member : family.entrySet()) {
      Node level = inner.apply(member.getValue().first());
      if (row == null) {
        row = nodes.name("AUX_DIFF_" + level.serial, 0);
        define(row, nodes.operation("-", level, equations.earlier(level, 1)));
      }
      for (Node after = level; reached > member.getKey(); reached--, after = row) {
        Node next = nodes.name("AUX_DIFF_LAG_" + after.serial, 0);
        define(next, equations.earlier(row, 1));
        row = next;
      }
      replaced.put(member.getValue(), row);
    }
  }

  private Node withoutExpectation(Node node, UnaryOperator<Node> inner) {
    if (!node.is(Nodes.EXPECTATION, 1)) {
      return equations.expanded(node, inner);
    }
    String name =
        "AUX_EXPECT_"
            + (node.shift() < 0 ? "LAG_" : "LEAD_")
            + Math.abs(node.shift())
            + "_"
            + node.first().serial;
    Node row = nodes.name(name, 0);
    equations.symbol(name);
    rows.put(name, List.of());
    Node value = equations.earlier(inner.apply(node.first()), node.shift());
    rows.put(
        name,
        node.shift() == 0
            ? meanings(value)
            : equations.carriersOf(node).stream().map(Expr::ref).toList());
    equations.variables.add(name);
    definitions.add(nodes.operation(Nodes.EQUATION, row, value));
    return nodes.name(name, node.shift());
  }

  /** A chain of rows carries a variable that is too far away, one period at a time. */
  private Node withinReach(Node reference, int direction, boolean isExogenous) {
    String name = reference.word();
    int reach = isExogenous ? 0 : 1;
    if (direction * reference.shift() <= reach
        || !(isExogenous ? exogenous.contains(name) : rows.containsKey(name))) {
      return reference;
    }
    Node nearer = nodes.name(name, direction * reach);
    for (int distance = reach + 1; distance <= direction * reference.shift(); distance++) {
      Node further = nodes.name(name, direction * distance);
      if (!replaced.containsKey(further)) {
        String row =
            (isExogenous ? "AUX_EXO_" : "AUX_ENDO_")
                + (direction > 0
                    ? "LEAD_" + further.serial
                    : "LAG_" + equations.numberOf(name) + "_" + (distance - 1));
        define(nodes.name(row, 0), nearer);
        replaced.put(further, nodes.name(row, direction));
      }
      nearer = Objects.requireNonNull(replaced.get(further));
    }
    return nearer;
  }

  private Node byGrowth(Node reference, List<String> listed) {
    String name = reference.word();
    if (reference.shift() < 1
        || !rows.containsKey(name)
        || !(listed.isEmpty() || listed.contains(name))) {
      return reference;
    }
    String row = "AUX_DIFF_FWRD_" + (equations.numberOf(name) + 1);
    Node growth = nodes.operation("-", nodes.name(name, 0), nodes.name(name, -1));
    define(nodes.name(row, 0), growth);
    return nodes.operation("+", nodes.name(name, 0), nodes.name(row, 1));
  }

  private void define(Node row, Node value) {
    equations.symbol(row.word());
    equations.variables.add(row.word());
    rows.put(row.word(), meanings(value));
    definitions.add(nodes.operation(Nodes.EQUATION, row, value));
  }

  /** An expression in the model's own variables. */
  private List<Expr> meanings(Node node) {
    if (node.is(Kind.NAME)) {
      return rows.getOrDefault(node.word(), List.of(Expr.ref(node.word()))).stream()
          .map(
              value -> mapVariables(value, ref -> Expr.ref(ref.name(), ref.shift() + node.shift())))
          .toList();
    }
    if (node.constant.isPresent()) {
      return List.of(Expr.of(node.constant.getAsDouble()));
    }
    List<Expr> operands = node.operands().stream().map(each -> meanings(each).get(0)).toList();
    return List.of(
        node.is(Nodes.STEADY_STATE, 1)
            ? mapVariables(operands.get(0), ref -> new Expr.SteadyRef(ref.name(), ref.position()))
            : Nodes.asExpr(node.word(), operands).orElseThrow(Nodes.OutOfReach::new));
  }

  private Expr mapVariables(Expr expr, Function<Expr.Ref, Expr> replacement) {
    return expr.mapLeaves(
        leaf ->
            leaf instanceof Expr.Ref ref && !parameters.contains(ref.name())
                ? replacement.apply(ref)
                : leaf);
  }
}
