package org.dgep.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.dgep.model.text.TextFiles;

/** A finished command. */
record Ran(int status, String out, String err) {
  static Ran dgep(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.execute(
            new PrintWriter(out),
            new PrintWriter(err),
            Arrays.stream(arguments).map(Object::toString).toArray(String[]::new));
    return new Ran(status, out.toString(), err.toString());
  }

  static Ran process(ProcessBuilder command) {
    try {
      Path errors = Files.createTempFile("dgep", ".err");
      try {
        Process process = command.redirectError(errors.toFile()).start();
        String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        return new Ran(process.waitFor(), out, TextFiles.read(errors));
      } finally {
        Files.delete(errors);
      }
    } catch (IOException | InterruptedException e) {
      return new Ran(-1, "", e.toString());
    }
  }

  /**
   * Skips a test whose tool is absent, unless DGEP_ALL_TESTS says that every tool must be there.
   */
  static void assumeInstalled(boolean isThere, String tool) {
    assumeTrue(isThere || System.getenv("DGEP_ALL_TESTS") != null, tool + " is not installed");
  }

  Ran succeeded() {
    assertEquals(0, status, err);
    return this;
  }

  void failed(int expectedStatus, String cause) {
    assertEquals(expectedStatus, status, err);
    assertTrue(err.contains(cause) && !err.contains("\tat "), err);
  }
}
