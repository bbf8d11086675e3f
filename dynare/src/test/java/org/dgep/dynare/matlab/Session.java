package org.dgep.dynare.matlab;

import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.dgep.dynare.matlab.syntax.CodeLine;
import org.dgep.dynare.matlab.syntax.CodeReader;
import org.dgep.dynare.matlab.value.NotUnderstood;
import org.dgep.dynare.matlab.value.Value;
import org.dgep.model.SourcePosition;

/** The workspace that some MATLAB code leaves. */
final class Session {
  private final PlainHost host = new PlainHost();
  private final Machine machine;

  Session(Path folder, String code) {
    machine = new Machine(host, folder);
    machine.run(CodeReader.read("", code));
  }

  Value get(String expression) {
    return machine
        .evaluate(CodeLine.of(expression, SourcePosition.NONE), name -> Optional.empty(), 1)
        .get(0);
  }

  double[] numbers(String expression) {
    return get(expression).matrix().values;
  }

  double number(String expression) {
    return get(expression).number();
  }

  /** Why an expression has no value. */
  String refusal(String expression) {
    return assertThrows(NotUnderstood.class, () -> get(expression).known()).getMessage();
  }

  List<String> warnings() {
    return host.warnings;
  }
}
