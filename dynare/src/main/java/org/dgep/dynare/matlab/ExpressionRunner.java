package org.dgep.dynare.matlab;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.dgep.dynare.matlab.library.ComplexNumbers;
import org.dgep.dynare.matlab.syntax.Code;
import org.dgep.dynare.matlab.syntax.Node;
import org.dgep.dynare.matlab.value.Budget;
import org.dgep.dynare.matlab.value.CellArray;
import org.dgep.dynare.matlab.value.Grid;
import org.dgep.dynare.matlab.value.Handle;
import org.dgep.dynare.matlab.value.Joining;
import org.dgep.dynare.matlab.value.Matrix;
import org.dgep.dynare.matlab.value.NotUnderstood;
import org.dgep.dynare.matlab.value.Operators;
import org.dgep.dynare.matlab.value.Struct;
import org.dgep.dynare.matlab.value.Subscripts;
import org.dgep.dynare.matlab.value.Tables;
import org.dgep.dynare.matlab.value.Unknown;
import org.dgep.dynare.matlab.value.Value;
import org.jspecify.annotations.Nullable;

/** Evaluates the expressions and assignments of one statement. */
final class ExpressionRunner {
  /** The subscript that {@code end} stands in. */
  private record Subscript(@Nullable Value of, int place, int count) {}

  private final Machine machine;
  private final Frame frame;
  private final Budget budget;
  private @Nullable Subscript subscript;

  ExpressionRunner(Machine machine, Frame frame) {
    this.machine = machine;
    this.frame = frame;
    budget = machine.budget;
  }

  void execute(Code.Plain code) {
    List<Node.Access> targets = code.targets();
    if (targets.isEmpty()) {
      all(code.value(), 0);
      return;
    }
    boolean deletes =
        code.value() instanceof Node.Brackets brackets
            && !brackets.isCells()
            && brackets.rows().isEmpty();
    List<Value> values = atLeast(code.value(), targets.size());
    for (int k = 0; k < targets.size(); k++) {
      assign(targets.get(k), values.get(k), deletes);
    }
  }

  /** As much of a target as can be told without running anything. */
  void markUnknown(Node.Access target, Unknown cause) {
    List<Node.Step> fields =
        target.steps().stream()
            .takeWhile(
                step -> step.kind() == '.' && step.arguments().get(0) instanceof Node.Constant)
            .toList();
    try {
      assign(new Node.Access(target.name(), fields), cause, false);
    } catch (NotUnderstood e) {
      frame.set(target.name(), cause, machine.line());
    }
  }

  /** In a condition, {@code |} and {@code &} stop early too. */
  boolean condition(Node node) {
    if (node instanceof Node.Operation operation
        && (operation.sign().equals("|") || operation.sign().equals("&"))) {
      Matrix left = one(operation.parts().get(0)).matrix();
      boolean decides = left.size() == 1 && left.isTrue() == operation.sign().equals("|");
      return decides
          ? left.isTrue()
          : Operators.binary(operation.sign(), left, one(operation.parts().get(1)), budget)
              .matrix()
              .isTrue();
    }
    return one(node).matrix().isTrue();
  }

  Value one(Node node) {
    if (node instanceof Node.Constant constant) {
      return constant.value();
    }
    if (node instanceof Node.Operation operation) {
      return budget.charge(operate(operation.sign(), operation.parts()));
    }
    if (node instanceof Node.Brackets brackets) {
      return budget.charge(join(brackets));
    }
    if (node instanceof Node.Anonymous function) {
      return anonymous(function);
    }
    if (node instanceof Node.Named named) {
      return machine.calls.handle(named.name(), frame);
    }
    if (node instanceof Node.End) {
      if (subscript == null) {
        throw new NotUnderstood("'end' stands outside any subscript");
      }
      return Matrix.of(
          Subscripts.last(
              subscript.of == null ? Matrix.EMPTY : subscript.of.shape(),
              subscript.place,
              subscript.count));
    }
    return atLeast(node, 1).get(0);
  }

  List<Value> atLeast(Node node, int wanted) {
    List<Value> values = all(node, wanted);
    if (values.size() < wanted) {
      throw new NotUnderstood(wanted + " value(s) are needed, and there are " + values.size());
    }
    return values;
  }

  /** A call's results, or the list that braces or a field give. */
  private List<Value> all(Node node, int wanted) {
    if (node instanceof Node.Indexed indexed) {
      return follow(List.of(one(indexed.base())), indexed.steps(), wanted);
    }
    if (!(node instanceof Node.Access access)) {
      return List.of(one(node));
    }
    List<Node.Step> steps = access.steps();
    Value variable = steps.isEmpty() ? frame.get(access.name()) : frame.peek(access.name());
    if (variable != null) {
      return follow(List.of(variable), steps, wanted);
    }
    if (!steps.isEmpty()
        && steps.get(0).kind() == '.'
        && steps.get(0).arguments().get(0) instanceof Node.Constant field) {
      String inPackage = access.name() + "." + field.value().text();
      if (machine.calls.isBuiltIn(inPackage)) {
        return all(new Node.Access(inPackage, steps.subList(1, steps.size())), wanted);
      }
    }
    boolean hasArguments = !steps.isEmpty() && steps.get(0).kind() == '(';
    List<Node.Step> rest = steps.subList(hasArguments ? 1 : 0, steps.size());
    Calls.Callee callee = machine.calls.require(access.name(), frame);
    List<Value> arguments;
    try {
      arguments = hasArguments ? list(steps.get(0).arguments()) : List.of();
    } catch (NotUnderstood e) {
      throw access.name().equals("error") ? machine.stop(machine.line().text()) : e;
    }
    int count = rest.isEmpty() ? wanted : 1;
    List<Value> results = callee.call(arguments, count, frame);
    return follow(results.subList(0, Math.min(results.size(), Math.max(1, count))), rest, wanted);
  }

  private List<Value> follow(List<Value> start, List<Node.Step> steps, int wanted) {
    List<Value> values = start;
    for (int k = 0; k < steps.size(); k++) {
      if (values.size() != 1) {
        throw new NotUnderstood(
            "one value is needed before a subscript or a field, not " + values.size());
      }
      Value value = values.get(0);
      Node.Step step = steps.get(k);
      if (step.kind() == '.') {
        String name = one(step.arguments().get(0)).text();
        values =
            value.struct().kind == Struct.Kind.TABLE && name.equals("Properties")
                ? List.of(Tables.properties(value.struct()))
                : value.struct().all(name);
      } else if (value instanceof Handle handle && step.kind() == '(') {
        values = handle.body().call(list(step.arguments()), k == steps.size() - 1 ? wanted : 1);
        values = values.subList(0, Math.min(values.size(), Math.max(1, wanted)));
      } else {
        List<Value> subscripts = subscripts(value.shape(), step);
        Value part = budget.charge(value.part(whole -> Subscripts.read(whole, subscripts)));
        values = step.kind() == '(' ? List.of(part) : contents(value, part.grid());
      }
    }
    return values;
  }

  private static List<Value> contents(Value whole, Grid part) {
    if (part instanceof Struct table && table.kind == Struct.Kind.TABLE) {
      return List.of(Tables.contents(table));
    }
    return whole.cells().isStrings && part.isText()
        ? List.of(Matrix.of(part.text()))
        : part.cells().items;
  }

  private List<Value> list(List<Node> nodes) {
    List<Value> values = new ArrayList<>(nodes.size());
    nodes.forEach(node -> values.addAll(all(node, 1)));
    Grid.cells(1, values.size());
    budget.cells(values.size());
    return values;
  }

  private List<Value> subscripts(@Nullable Value of, Node.Step step) {
    Subscript outer = subscript;
    List<Value> values = new ArrayList<>(2);
    for (int k = 0; k < step.arguments().size(); k++) {
      subscript = new Subscript(of, k, step.arguments().size());
      values.addAll(all(step.arguments().get(k), 1));
    }
    subscript = outer;
    values.forEach(value -> budget.cells(value.grid().size()));
    return values;
  }

  private Value operate(String sign, List<Node> parts) {
    Value first = one(parts.get(0));
    if (parts.size() == 1) {
      return sign.equals("-") && first instanceof Unknown
          ? binary(".*", Matrix.of(-1), first)
          : Operators.unary(sign, first);
    }
    return switch (sign) {
      case "&&" -> Matrix.of(first.matrix().isTrue() && one(parts.get(1)).matrix().isTrue());
      case "||" -> Matrix.of(first.matrix().isTrue() || one(parts.get(1)).matrix().isTrue());
      case ":" ->
          range(
              first,
              parts.size() == 3 ? one(parts.get(1)) : Matrix.of(1),
              one(parts.get(parts.size() - 1)));
      default -> binary(sign, first, one(parts.get(1)));
    };
  }

  private Value binary(String sign, Value left, Value right) {
    try {
      return Operators.binary(sign, left, right, budget);
    } catch (NotUnderstood e) {
      return ComplexNumbers.apply(sign, List.of(left, right), machine.unknown(e), budget)
          .orElseThrow(() -> e);
    }
  }

  private static Value range(Value from, Value step, Value to) {
    if (from.isText() != to.isText()) {
      throw new NotUnderstood("a range needs two numbers, or two characters");
    }
    if (from.matrix().size() == 0 || to.matrix().size() == 0) {
      return Matrix.row();
    }
    Matrix range = Matrix.range(from.matrix().values[0], step.number(), to.matrix().values[0]);
    return from.isText() && to.isText()
        ? range.as(Matrix.Kind.CHARACTER)
        : range.inClassOf(from, step, to);
  }

  private Value join(Node.Brackets brackets) {
    List<Value> rows = new ArrayList<>();
    for (List<Node> row : brackets.rows()) {
      List<Value> items = list(row);
      rows.add(budget.charge(brackets.isCells() ? CellArray.row(items) : joined(items, false)));
    }
    return rows.isEmpty() && brackets.isCells()
        ? CellArray.of(0, 0, k -> Matrix.EMPTY)
        : joined(rows, true);
  }

  private Value joined(List<Value> parts, boolean below) {
    try {
      return Joining.join(parts, below);
    } catch (NotUnderstood e) {
      return ComplexNumbers.join(parts, below, machine.unknown(e)).orElseThrow(() -> e);
    }
  }

  private Handle anonymous(Node.Anonymous function) {
    Map<String, Value> captured = new HashMap<>();
    Set<String> called = new HashSet<>();
    for (String name : function.names()) {
      Value value = function.parameters().contains(name) ? Matrix.EMPTY : frame.get(name);
      if (value == null) {
        called.add(name);
      } else {
        captured.put(name, value);
        frame.handle(name).ifPresent(inner -> called.addAll(inner.calls()));
      }
    }
    return new Handle(
        called,
        (arguments, wanted) ->
            machine.deeper(
                () -> {
                  Frame own = new Frame(frame, frame.functions);
                  budget.steps(2 + captured.size());
                  captured.forEach((name, value) -> own.set(name, value, machine.line()));
                  own.clear(function.parameters()::contains);
                  Calls.bind(function.parameters(), arguments, own, machine.line());
                  return new ExpressionRunner(machine, own).atLeast(function.body(), wanted);
                }));
  }

  private void assign(Node.Access target, Value value, boolean deletes) {
    String name = target.name();
    List<Node.Step> steps = target.steps();
    if (steps.isEmpty()) {
      frame.set(name, value, machine.line());
      return;
    }
    Value old = frame.peek(name);
    if (old instanceof Matrix matrix
        && steps.size() == 1
        && steps.get(0).kind() == '('
        && !deletes) {
      List<Value> subscripts = subscripts(old, steps.get(0));
      Grid changed = Subscripts.write(matrix, subscripts, value, frame.isUnshared(name));
      budget.cells(
          changed.size()
              / (changed.equals(old) && subscripts.stream().noneMatch(Value::isText) ? 1e4 : 8));
      frame.set(name, changed, machine.line());
      frame.markUnshared(name);
    } else {
      frame.set(name, replaced(old, steps, value, deletes), machine.line());
    }
  }

  /** The old value with one part replaced. What does not exist yet is made. */
  private Value replaced(@Nullable Value old, List<Node.Step> steps, Value value, boolean deletes) {
    if (deletes
        && steps.size() == 1
        && old instanceof Unknown partly
        && partly.outline().isPresent()) {
      List<Value> subscripts = subscripts(old, steps.get(0));
      return budget.charge(old.part(whole -> Subscripts.delete(whole, subscripts)));
    }
    if (steps.isEmpty() || old instanceof Unknown) {
      return old instanceof Unknown && !steps.isEmpty() ? old : value;
    }
    Node.Step step = steps.get(0);
    List<Node.Step> rest = steps.subList(1, steps.size());
    Grid base =
        old != null
            ? old.grid()
            : value instanceof Matrix like && rest.isEmpty() && like.kind != Matrix.Kind.STRING
                ? like.pick(0, 0, k -> k)
                : Matrix.EMPTY;
    boolean isNew = base.size() == 0 && base instanceof Matrix;
    budget.cells(
        8
            + (base instanceof Matrix
                ? base.size() / 8.0
                : base instanceof Struct struct
                    ? 2.0 * struct.size() * struct.fieldCount()
                    : base.size()));
    if (step.kind() == '.') {
      Struct struct = isNew ? Struct.NO_FIELDS : base.struct();
      String name = one(step.arguments().get(0)).text();
      boolean mayExist =
          struct.kind == Struct.Kind.PARTIAL && !rest.isEmpty() && rest.get(0).kind() != '.';
      Value inner =
          struct
              .find(name)
              .orElse(
                  mayExist ? machine.unknown("the field '" + name + "' is not available") : null);
      return struct.with(name, replaced(inner, rest, value, deletes));
    }
    List<Value> subscripts = subscripts(base, step);
    if (step.kind() == '(' && rest.isEmpty()) {
      Grid changed =
          deletes
              ? Subscripts.delete(base, subscripts)
              : Subscripts.write(base, subscripts, value, false);
      budget.cells(changed.size() / 8.0);
      return changed;
    }
    if (subscripts.stream().anyMatch(place -> place.isText() || place.matrix().size() != 1)) {
      throw new NotUnderstood("this form of assignment is not supported");
    }
    Grid element = existing(base, subscripts);
    if (step.kind() == '(') {
      return budget.charge(
          Subscripts.write(base, subscripts, replaced(element, rest, value, deletes), false));
    }
    Value inner = element == null ? null : element.cells().items.get(0);
    return budget.charge(
        Subscripts.write(
            isNew ? base : base.cells(),
            subscripts,
            CellArray.row(List.of(replaced(inner, rest, value, deletes))),
            false));
  }

  private static @Nullable Grid existing(Grid base, List<Value> subscripts) {
    for (int k = 0; k < subscripts.size(); k++) {
      if (subscripts.get(k).number() > Subscripts.last(base, k, subscripts.size())
          || subscripts.get(k).number() == 0) {
        return null;
      }
    }
    return Subscripts.read(base, subscripts);
  }
}
