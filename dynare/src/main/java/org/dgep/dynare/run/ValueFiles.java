package org.dgep.dynare.run;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.dgep.dynare.file.FileCode;
import org.dgep.model.mod.Statement;
import org.dgep.model.text.TextFiles;
import org.dgep.model.token.Lexer;
import org.dgep.model.token.Token;

/** The commands that save and load parameters and a steady state. */
public final class ValueFiles {
  private final RunState state;

  /** Nothing is written to disk, but a later load must not get what an older run left there. */
  private final Map<Path, Map<String, Double>> saved = new HashMap<>();

  public ValueFiles(RunState state) {
    this.state = state;
  }

  public void save(Statement.Command command) {
    saved.put(file(command), Map.copyOf(state.values));
    state.warnings.noteSkipped(command.position());
  }

  /** Reads lines of a name and a value. */
  public void load(Statement.Command command) {
    state.dependencies.lose();
    state.addedRows.clear();
    Path file = file(command);
    Map<String, Double> values = saved.get(file);
    if (values != null) {
      state.values.putAll(values);
      return;
    }
    state.loaded.code.noteRead(file);
    Lexer in = new Lexer(TextFiles.read(file), offset -> command.position(), false);
    while (!in.atEnd()) {
      String name = in.name().text();
      double value =
          (in.accept("-") ? -1 : 1)
              * in.expect(Token.Kind.NUMBER, "the value of " + name + " in " + file).number();
      if (state.declares(name)) {
        state.values.put(name, state.unlessOverridden(name, value));
      } else if (!name.startsWith("AUX_")) {
        state.warnings.add(
            "undeclared in " + file,
            file.getFileName() + " sets '" + name + "', which the model does not declare.");
      }
    }
    state.defineAuxiliaries(state.values);
  }

  private Path file(Statement.Command command) {
    return state.required(
        command.position(), () -> state.matlab.folder.resolve(FileCode.fileName(command)));
  }
}
