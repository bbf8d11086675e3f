package org.dgep.dynare.matlab;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.dgep.dynare.matlab.syntax.Code;
import org.dgep.dynare.matlab.syntax.CodeReader;
import org.dgep.model.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** DGEP_FUZZ gives the number of inputs, for a long run. */
class InterpreterFuzzTest {
  @TempDir Path folder;

  @Test
  void noStatementCrashesOrHangs() {
    int count = Integer.parseInt(System.getenv().getOrDefault("DGEP_FUZZ", "20000"));
    RandomCode generator = new RandomCode(2, false);
    Random random = new Random(2);
    List<String> pieces =
        List.of(
            "(",
            ")",
            "[",
            "]",
            "{",
            "}",
            "'",
            "\"",
            "@",
            "@(x)",
            "end",
            ";",
            ",",
            ":",
            ".",
            "=",
            "~",
            "1e9",
            "-1",
            "\n",
            " ",
            "if ",
            "try ",
            "function ",
            "eval",
            "break",
            "%",
            "...",
            "global ",
            "é",
            "\0");
    List<Code> variables = CodeReader.read("", RandomCode.VARIABLES);
    int skipped = 0;
    for (int k = 0; k < count; k++) {
      StringBuilder text = new StringBuilder(generator.statement());
      for (int edits = random.nextInt(3); edits > 0; edits--) {
        int at = random.nextInt(text.length());
        text.replace(at, at + random.nextInt(2), pieces.get(random.nextInt(pieces.size())));
      }
      PlainHost host = new PlainHost();
      Machine machine = new Machine(host, folder);
      try {
        machine.run(variables);
        machine.run(CodeReader.read("", text.toString()));
        skipped += host.skipped.size();
      } catch (InputException e) {
        skipped++;
      } catch (RuntimeException | Error e) {
        throw new AssertionError(e + " on: " + text, e);
      }
    }
    assertTrue(skipped > count / 10 && skipped < count);
  }
}
