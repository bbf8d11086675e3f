package org.dgep.dynare.matlab.syntax;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.dgep.dynare.matlab.value.Value;

/** A MATLAB expression. */
public sealed interface Node {
  /** The expressions directly inside it. */
  default List<Node> parts() {
    return List.of();
  }

  record Constant(Value value) implements Node {}

  /** {@code end} among subscripts. */
  record End() implements Node {}

  /** One subscript or field after a name: of the kind '(', '{' or '.'. */
  record Step(char kind, List<Node> arguments) {}

  /** A variable or a call. The name {@code ~} discards what is assigned to it. */
  record Access(String name, List<Step> steps) implements Node {
    @Override
    public List<Node> parts() {
      return steps.stream().flatMap(step -> step.arguments.stream()).toList();
    }
  }

  /** Subscripts after any other expression. */
  record Indexed(Node base, List<Step> steps) implements Node {
    @Override
    public List<Node> parts() {
      return Stream.concat(Stream.of(base), steps.stream().flatMap(step -> step.arguments.stream()))
          .toList();
    }
  }

  /** An operator with one or two operands, or a range with two or three. */
  record Operation(String sign, List<Node> parts) implements Node {}

  record Brackets(List<List<Node>> rows, boolean isCells) implements Node {
    @Override
    public List<Node> parts() {
      return rows.stream().flatMap(List::stream).toList();
    }
  }

  /** {@code @name}. */
  record Named(String name) implements Node {}

  /** {@code @(x) ...}, with every name that its body uses. */
  record Anonymous(List<String> parameters, Node body, Set<String> names) implements Node {
    @Override
    public List<Node> parts() {
      return List.of(body);
    }
  }

  /** Passes on each name that it uses. */
  default void forEachName(Consumer<String> action) {
    if (this instanceof Access access) {
      action.accept(access.name);
    } else if (this instanceof Named named) {
      action.accept(named.name);
    }
    Consumer<String> free =
        this instanceof Anonymous function
            ? name -> {
              if (!function.parameters.contains(name)) {
                action.accept(name);
              }
            }
            : action;
    parts().forEach(part -> part.forEachName(free));
  }
}
