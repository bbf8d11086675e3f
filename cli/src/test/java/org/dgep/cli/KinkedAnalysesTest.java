package org.dgep.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.dgep.api.Dgep;
import org.dgep.api.Solved;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sensitivities and decompositions where a model has kinks, or bounds that just bind. */
class KinkedAnalysesTest {
  /** Raise it for a longer sweep. */
  private static final int DRAWS = Integer.getInteger("draws", 4);

  private static final String PLANNER =
      "var x y z; parameters p q; p = 2; q = 2; model; z = 0.5*z(-1) + q; end; initval; x = 1; y = 1; end;";

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("m.mod"), text);
  }

  /** Each has its kink at p = 2. The variable z has nothing to do with p. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "x = max(p - 2, 0) + 0.5*x(+1); y = min(0, x(-1)) - abs(x); end; simul(periods=4);",
        "x = 0.1*p + 0.1 - 0.3; y = max(0, x) + 0.4*y(-1); end; simul(periods=4);",
        "x = (p > 2)*(p - 2)*3 + p; y = sign(x - 2)*(x - 2); end; simul(periods=4);",
        "x = max(2, p + 0.5*(y - 2)); y = min(x, 2 + 0.3*(p - 2)); end; simul(periods=4);",
        "[mcp='x > 0'] x = p - 2 + 0.3*x(+1); y = x + p; end; simul(periods=4, lmmcp);",
        "[mcp='x < 2'] x = p; [mcp='y > 0'] y = x - p; end; simul(periods=4, lmmcp);",
        "x = 0.5*x(-1) + max(p, 2); y = x; end; steady; simul(periods=4);",
        "x = r; y = x(-1); end; r = abs(p - 2) + p; simul(periods=4);",
        "x = e; y = x(-1); end; shocks; var e; periods 1:3; values (min(p, 2)); end; simul(periods=4);",
        "x = r; y = x(-1); end;\nkept = [max(p, 2), 1];\nset_param_value('r', kept(1));\nsimul(periods=4);"
      })
  void aModelsDerivativesAreThoseOfPlainRuns(String rest) throws IOException {
    assertOneSided(
        "var x y z; varexo e; parameters p r; p = 2; r = 0; model; z = 1 + 0.5*z(-1); " + rest);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-(x - p)^2 - (y - x)^2; constraints; x <= 2; end;",
        "-(x - 2)^2 - (y - x)^2; constraints; x >= p; end;",
        "-(x - p)^2 - (y - 1)^2; constraints; x + y <= 3; end;",
        "-(x - p)^2 - (y - 1)^2; constraints; x + y <= 3; x - y <= 1; end;",
        "-(x - 5)^2 - (y - x)^2; constraints; x <= q; x <= p; end;",
        "-(x - 5)^2 - (y - x)^2; constraints; x <= max(q, p); end;",
        "-(x - max(p, 2))^2 - (y - x)^2;"
      })
  void anOptimumsDerivativesAreThoseOfPlainRuns(String rest) throws IOException {
    assertOneSided(PLANNER + " planner_objective " + rest + " maximise(periods=3, discount=0.9);");
  }

  private void assertOneSided(String text) throws IOException {
    Path file = file(text);
    List<String> outputs = List.of("x@1", "x@3", "y@2", "z@2");
    Solved solved = Dgep.load(file.toString()).sensitivity(outputs, List.of("p"));
    double step = 1e-3;
    Solved above = Dgep.load(file.toString()).set("p", 2 + step).solve();
    Solved below = Dgep.load(file.toString()).set("p", 2 - step).solve();
    for (String output : outputs) {
      double rise = (above.value(output) - solved.value(output)) / step;
      double fall = (solved.value(output) - below.value(output)) / step;
      assertEquals(rise, solved.derivative(output, "p"), 1e-5, output);
      Optional<String> warning =
          solved.warnings().stream()
              .filter(each -> each.contains(output + " by p is one-sided"))
              .findAny();
      assertEquals(Math.abs(rise - fall) > 1e-5, warning.isPresent(), output + solved.warnings());
      warning.ifPresent(
          each ->
              assertEquals(
                  fall,
                  Double.parseDouble(each.replaceAll(".*a fall gives (\\S+)\\. .*", "$1")),
                  1e-5,
                  each));
    }
    assertTrue(solved.warnings().stream().anyMatch(each -> each.contains("one-sided")));
  }

  @Test
  void aStepHasNoDerivativeOnItsSide() throws IOException {
    Solved solved =
        Dgep.load(
                file("var x y z; parameters p; p = 2; model; x = p + (p > 2); y = x(-1); z = 3*p; end; simul(periods=3);")
                    .toString())
            .sensitivity(List.of("y@2", "z@2"), List.of("p"));
    assertTrue(Double.isNaN(solved.derivative("y@2", "p")));
    assertEquals(3, solved.derivative("z@2", "p"), 1e-12);
    assertTrue(
        solved
            .warnings()
            .toString()
            .contains("y@2 by p is one-sided: a rise gives none, and a fall gives 1."));
    assertTrue(solved.html().contains("one-sided"));
  }

  /** The result is f(a) - f(b), so the parts offset each other, and each is f(1) - f(0). */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          log(1 + 30*X)                          | 3.4339872044851463
          max(X - 0.999, 0)                      | 0.001
          min(X, 0.002)                          | 0.002
          abs(X - 0.5)*X                         | 0.5
          max(0, X^3 - 0.729)                    | 0.271
          min(max(X - 0.61, 0), 0.01)            | 0.01
          (X > 0.97)*(X - 0.97)                  | 0.03
          """)
  void partsThatOffsetAreEachExact(String function, double part) throws IOException {
    Solved solved =
        decomposed(
            "net = "
                + function.replace("X", "a")
                + " - "
                + function.replace("X", "b")
                + "; u = 0; v = 0;",
            "");
    assertEquals(part, solved.contribution("net@1", "a"), 1e-8);
    assertEquals(-part, solved.contribution("net@1", "b"), 1e-8);
    assertEquals(List.of(), solved.warnings());
  }

  @Test
  void aBumpBetweenTheNodesIsFound() throws IOException {
    Solved solved = decomposed("net = (a - b)*max(0, 0.0004 - (a - 0.62)^2); u = 0; v = 0;", "");
    assertEquals(4 * Math.pow(0.02, 3) / 3, solved.contribution("net@1", "a"), 1e-12);
  }

  @Test
  void boundsThatStartToBindAreFoundInAnyUnits() throws IOException {
    for (int seed = 0; seed < DRAWS; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      double unit = Math.pow(10, random.nextInt(-8, 9));
      double from = random.nextDouble();
      double power = random.nextDouble(1, 3);
      String side = "[mcp='%1$s > 0'] %1$s = %3$s*((1 + %2$s)^%4$s - %5$s);";
      double level = Math.pow(1 + from, power);
      Solved solved =
          decomposed(
              side.formatted("u", "a", unit, power, level)
                  + side.formatted("v", "b", unit, power, level)
                  + "net = u - v;",
              ", lmmcp");
      assertEquals(Math.pow(2, power) - level, solved.contribution("net@1", "a") / unit, 1e-7);
      assertEquals(List.of(), solved.warnings());
    }
  }

  @Test
  void whatCannotBeAttributedIsWarnedOf() throws IOException {
    assertTrue(
        decomposed("net = max(a, b); u = 0; v = 0;", "")
            .warnings()
            .toString()
            .contains("not unique"));
    assertTrue(
        decomposed("net = b + (a > 0.4); u = 0; v = 0;", "")
            .warnings()
            .toString()
            .contains("a residual of 1"));
  }

  private Solved decomposed(String equations, String options) throws IOException {
    return Dgep.load(
            file("var net u v; varexo a b; model; "
                    + equations
                    + " end; shocks; var a; periods 1; values 1; var b; periods 1; values 1; end; simul(periods=2"
                    + options
                    + ");")
                .toString())
        .decompose(List.of("net@1"));
  }
}
