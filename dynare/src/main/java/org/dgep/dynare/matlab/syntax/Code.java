package org.dgep.dynare.matlab.syntax;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A MATLAB statement. */
public sealed interface Code {
  CodeLine line();

  /** The parts of a block; none for a plain statement. */
  default List<Clause> clauses() {
    return List.of();
  }

  /** What it assigns, apart from the statements inside it. */
  default List<Node.Access> targets() {
    return List.of();
  }

  /** What it evaluates, apart from the statements inside it. */
  default List<Node> expressions() {
    return List.of();
  }

  /** An expression, and the targets that it is assigned to, if any. */
  record Plain(CodeLine line, List<Node.Access> targets, Node value) implements Code {
    @Override
    public List<Node> expressions() {
      return List.of(value);
    }
  }

  /**
   * {@code break}, {@code continue} or {@code return}; or {@code global} or {@code persistent},
   * with names.
   */
  record Keyword(CodeLine line, String word, List<String> names) implements Code {}

  /** A part of a block, such as {@code elseif x}. Its head is plain, unreadable or absent. */
  record Clause(CodeLine line, String word, Optional<Code> head, List<Code> body) {}

  /** {@code if}, {@code for}, {@code while}, {@code switch} or {@code try}. */
  record Block(CodeLine line, List<Clause> clauses) implements Code {}

  /** A function, with those that are nested in it. */
  record Definition(
      CodeLine line, String name, List<String> inputs, List<String> outputs, List<Code> body)
      implements Code {
    @Override
    public List<Clause> clauses() {
      return List.of(new Clause(line, "function", Optional.empty(), body));
    }
  }

  record Foreign(CodeLine line) implements Code {}

  /** A statement that cannot be read, with all that it might assign, and a call of each name. */
  record Unreadable(CodeLine line, String reason, List<Node.Access> targets, List<Node> expressions)
      implements Code {}

  /** A block that is never closed, or an end that closes nothing. */
  record Broken(CodeLine line, String message, List<Clause> clauses) implements Code {}

  /** Itself, and all the statements and heads of blocks that are inside it. */
  default Stream<Code> statements() {
    return Stream.concat(
        Stream.of(this),
        clauses().stream()
            .flatMap(clause -> Stream.concat(clause.head.stream(), clause.body.stream()))
            .flatMap(Code::statements));
  }

  /** Its lines, and those of all that is inside it. */
  default Stream<CodeLine> lines() {
    return clauses().isEmpty()
        ? Stream.of(line())
        : clauses().stream()
            .flatMap(
                clause ->
                    Stream.concat(
                        Stream.of(clause.line), clause.body.stream().flatMap(Code::lines)));
  }
}
