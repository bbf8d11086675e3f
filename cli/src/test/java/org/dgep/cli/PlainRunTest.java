package org.dgep.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class PlainRunTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "m.mod",
        "m.mod --out a/b -DN=3 -DM=x -DN=4",
        "s.toml --set a=1 --set b.c=[1,2] --out o"
      })
  void readsWhatTheParserWould(String line) {
    RunCommands.Run plain = RunCommands.Run.plain(("run " + line).split(" ", -1)).orElseThrow();
    RunCommands.Run parsed = new RunCommands.Run();
    new CommandLine(parsed).parseArgs(line.split(" ", -1));
    assertEquals(parsed.input, plain.input);
    assertEquals(parsed.out, plain.out);
    assertEquals(parsed.changes.assignments, plain.changes.assignments);
    assertEquals(parsed.changes.macros, plain.changes.macros);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run",
        "run --help",
        "check m",
        "run m n",
        "run m --out",
        "run m --out a --out b",
        "run m --set --trace",
        "run m -DN",
        "run m --xlsx"
      })
  void leavesAllElseToIt(String line) {
    assertTrue(RunCommands.Run.plain(line.split(" ", -1)).isEmpty());
  }
}
