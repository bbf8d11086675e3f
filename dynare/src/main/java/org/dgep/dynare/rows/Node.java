package org.dgep.dynare.rows;

import java.util.List;
import java.util.OptionalDouble;

/** An expression as Dynare stores it. Equal ones are the same object. */
final class Node {
  enum Kind {
    NUMBER,
    NAME,
    OPERATION
  }

  /** {@code shift} is a name's lead, or the period in which an expectation is formed. */
  record Form(Kind kind, String word, int shift, List<Node> operands) {}

  final Form form;

  /** How many nodes were made before it. */
  final int serial;

  final OptionalDouble constant;
  final int depth;

  /** {@code parts} are its operands, or the definition of a local variable. */
  Node(Form form, int serial, OptionalDouble constant, List<Node> parts) {
    this.form = form;
    this.serial = serial;
    this.constant = constant;
    depth = 1 + parts.stream().mapToInt(part -> part.depth).max().orElse(0);
  }

  boolean is(Kind kind) {
    return form.kind() == kind;
  }

  boolean is(String operation, int operands) {
    return form.word().equals(operation) && form.operands().size() == operands;
  }

  String word() {
    return form.word();
  }

  int shift() {
    return form.shift();
  }

  List<Node> operands() {
    return form.operands();
  }

  Node first() {
    return operands().get(0);
  }

  Node second() {
    return operands().get(1);
  }
}
