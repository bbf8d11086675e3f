package org.dgep.dynare;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.dgep.scenario.Results;
import org.dgep.scenario.Scenario;
import org.dgep.stacking.SolverOptions;
import org.junit.jupiter.api.io.TempDir;

/** Runs model text from a temporary file. */
abstract class ModTest {
  /** Its steady state is x = 2e, and it halves any gap each period. */
  static final String DECAY =
      "var x; varexo e; parameters rho; rho = 0.5;\nmodel; x = rho*x(-1) + e; end;\n";

  @TempDir Path folder;

  Scenario file(String text) {
    return Scenario.read(beside("m.mod", text));
  }

  Path beside(String name, String text) {
    try {
      Files.createDirectories(folder.resolve(name).getParent());
      return Files.writeString(folder.resolve(name), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static DynareSimulator simulator() {
    return new DynareSimulator(SolverOptions.DEFAULT);
  }

  Results run(String text) {
    return simulator().run(file(text));
  }

  static void assertPath(Results results, String variable, double... expected) {
    assertArrayEquals(expected, results.tables().get("paths").column(variable).numbers(), 1e-9);
  }

  static void assertWarns(Results results, String expected) {
    assertTrue(
        results.warnings().stream().anyMatch(warning -> warning.contains(expected)),
        results.warnings().toString());
  }

  void assertFails(Class<? extends RuntimeException> kind, String text, String expected) {
    String message = assertThrows(kind, () -> run(text)).getMessage();
    assertTrue(message.contains(expected), message);
  }
}
