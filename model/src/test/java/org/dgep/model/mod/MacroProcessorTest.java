package org.dgep.model.mod;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.dgep.model.InputException;
import org.dgep.model.macro.MacroProcessor;
import org.dgep.model.token.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(120)
class MacroProcessorTest {
  @TempDir Path folder;

  private static String expand(String text, Map<String, String> definitions) {
    return MacroProcessor.expand(Source.of("m.mod", text), definitions)
        .lexer()
        .text()
        .replaceAll("\\s+", " ")
        .strip();
  }

  private static void assertRefused(String text, String expected) {
    String message =
        assertThrows(InputException.class, () -> ModFile.parse("m.mod", text)).getMessage();
    assertTrue(message.contains(expected), message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      value = {
        "1 + 2*3^2#19",
        "1/3#0.333333333333333",
        "-2^2#-4",
        "6:-2:2#[6, 4, 2]",
        "[1, 2, 3] - [2]#[1, 3]",
        "[1, 2] | [2, 3]#[1, 2, 3]",
        "[1, 2] & [2, 3]#[2]",
        "[1, 2]*[\"a\"]#[(1, a), (2, a)]",
        "\"ab\" + \"c\"#abc",
        "\"hello\"[2:3]#el",
        "2 in 1:3 && !false#true",
        "[i^2 for i in 1:4 when mod(i, 2) == 0]#[4, 16]",
        "[i in 1:5 when i > 3]#[4, 5]",
        "(string) 4 + \"x\"#4x",
        "(real) \"2.5\"#2.5",
        "length([1, 2]) + sum(1:3) + max(1, 2)#10",
        "defined(nothing)#false"
      })
  void expressions(String expression, String value) {
    assertEquals(value, expand("@{" + expression + "}", Map.of()));
  }

  @Test
  void directivesNest() {
    String text =
        """
        @#ifndef N
          @#define N = 1
        @#endif
        @#define twice(x) = \\\\
           2*x
        @#for (name, k) in [("a", 1), ("b", 2), ("c", 3)] when k <= N
          @#if k == 1
            first_@{name}
          @#elseif k == 2 // a comment
            @{name}_@{twice(k)}
          @#else
            last
          @#endif
        @#endfor
        """;
    assertEquals("first_a", expand(text, Map.of()));
    assertEquals("first_a b_4 last", expand(text, Map.of("N", "3")));
  }

  @Test
  void anErrorInAnIncludedLoopNamesItsOwnLineAndColumn() throws IOException {
    Files.writeString(folder.resolve("part.mod"), "@#for j in [100]\nx@{j} = oops;\n@#endfor\n");
    Path main =
        Files.writeString(
            folder.resolve("main.mod"), "var x100;\nmodel;\n@#include \"part.mod\"\nend;");
    String message =
        assertThrows(InputException.class, () -> ModFile.parse(Source.of(main), Map.of()))
            .getMessage();
    assertTrue(message.startsWith("part.mod:2:9: 'oops'"), message);
  }

  @Test
  void includeCyclesAreRefused() throws IOException {
    Files.writeString(folder.resolve("b.mod"), "@#include \"a.mod\"");
    Path first = Files.writeString(folder.resolve("a.mod"), "@#include \"b.mod\"");
    assertTrue(
        assertThrows(InputException.class, () -> ModFile.parse(Source.of(first), Map.of()))
            .getMessage()
            .contains("a.mod -> b.mod -> a.mod"));
  }

  @Test
  void runawaysAreRefusedWithTheirLimit() {
    assertRefused("@#for i in 1:1e12\n@#endfor", "limit of 1,000,000");
    assertRefused(
        "@#define r = 1:100000\n@#for i in r\n@#for j in r\n@#endfor\n@#endfor",
        "limit of 30,000,000");
    assertRefused("@#define f(x) = f(x)\n@{f(1)}", "limit of 300");
    assertRefused("@#define s = \"x\"\n@#for i in 1:100\n@#define s = s + s\n@#endfor", "limit of");
    assertRefused("@#define a = [1]\n@#for i in 1:100\n@#define a = [a, a]\n@#endfor", "limit");
    assertRefused("@#for i in 1:1000000\n" + "x".repeat(1000) + "\n@#endfor", "limit of 64 MB");
    assertRefused("@#if 1\n".repeat(5000), "limit of 100");
    assertRefused("var x; model; x = " + "(".repeat(100_000), "limit of 200");
    assertRefused("var x; model; x = " + "-".repeat(100_000), "limit of 200");
    assertRefused("@{" + "[".repeat(100_000), "limit of 200");
  }
}
