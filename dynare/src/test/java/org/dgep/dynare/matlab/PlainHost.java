package org.dgep.dynare.matlab;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.dgep.dynare.matlab.library.Library;
import org.dgep.dynare.matlab.syntax.Code;
import org.dgep.dynare.matlab.syntax.CodeLine;
import org.dgep.dynare.matlab.syntax.CodeReader;
import org.dgep.dynare.matlab.value.Unknown;
import org.dgep.dynare.matlab.value.Value;
import org.dgep.model.text.TextFiles;

/** A host that has nothing of its own, and keeps what could not be run. */
final class PlainHost implements Host {
  final List<Unknown> skipped = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();

  @Override
  public void warn(CodeLine line, String text) {
    warnings.add(text);
  }

  @Override
  public Set<String> globals() {
    return Set.of();
  }

  @Override
  public Value get(String name) {
    throw new AssertionError(name);
  }

  @Override
  public void refresh() {}

  @Override
  public void set(String name, Value value, CodeLine line) {}

  @Override
  public void noteRead(String name) {}

  @Override
  public Value assigned(String name, Value value) {
    return value;
  }

  @Override
  public Library functions() {
    return new Library();
  }

  @Override
  public boolean acts(String function) {
    return false;
  }

  @Override
  public void run(Object foreign) {}

  @Override
  public List<Code> code(Path file) {
    return CodeReader.read("", TextFiles.read(file));
  }

  @Override
  public void noteFile(Path file) {}

  @Override
  public void printed(CodeLine line) {}

  @Override
  public void skipped(Code code, Unknown cause, Risk risk) {
    skipped.add(cause);
  }
}
