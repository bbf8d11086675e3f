package org.dgep.dynare.matlab;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RootsTest {
  private static final double[] UNITS = {1, 1e-14, 7e14};

  private static Session run(String code) {
    return new Session(Path.of("").toAbsolutePath(), code);
  }

  private static Session solve(String solver, String f, String guess, String out, String in) {
    return run(
        "f = @(x) %s; u = %s; [z, ~, flag] = %s(@(z) (%s).*f(z./u), u.*%s); x = z./u;"
            .formatted(f, in, solver, out, guess));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          fsolve fzero | x^2 - 2                      | 1    | 1.4142135623730951 | 1e-13
          fsolve fzero | x^-3 - 1.5625e-5             | 30   | 40                 | 1e-11
          fsolve fzero | exp(x) - 2                   | 0    | 0.6931471805599453 | 1e-13
          fsolve fzero | exp(x) - 1e12                | 0    | 27.631021115928547 | 1e-12
          fsolve fzero | exp(x) - 1e-30               | 1    | -69.07755278982137 | 1e-12
          fsolve fzero | log(x) + 46                  | 1    | 1.0530617357553812e-20 | 1e-32
          fsolve fzero | exp(x) - 1                   | 0.7  | 0                  | 1e-14
          fsolve fzero | x                            | 0    | 0                  | 0
          fsolve fzero | x^3                          | 2    | 0                  | 1e-14
          fsolve fzero | x - sin(x)                   | 0.4  | 0                  | 1e-6
          fsolve fzero | x + 0.1 + 0.2 - 0.3          | 1    | 0                  | 1e-15
          fsolve fzero | (x - 1.1)^3                  | 2    | 1.1                | 1e-12
          fsolve fzero | cbrt(x^2 - 2)                | 1    | 1.4142135623730951 | 1e-12
          fsolve fzero | (1e8 + x) - 1e8 - 0.3        | 1    | 0.3                | 1e-7
          fsolve fzero | atan(x - 3)                  | 9    | 3                  | 1e-13
          fsolve fzero | sqrt(x) - 1e-3               | 5    | 1e-6               | 1e-18
          fsolve fzero | max(x - 1, 3*(x - 1)) - 0.5  | -4   | 1.1666666666666667 | 1e-13
          fsolve fzero | tanh(1e6*(x - 2))            | 1    | 2                  | 1e-13
          fsolve       | x^2                          | 1    | 0                  | 1e-14
          fsolve       | (x^2 - 2)^2                  | 1    | 1.4142135623730951 | 1e-12
          fsolve       | x^2 - 0.2*x + 0.01           | 1    | 0.1                | 1e-7
          fsolve       | 1 - cos(x - 1)               | 2    | 1                  | 1e-7
          fsolve       | abs(x - 0.3)                 | 1    | 0.3                | 1e-13
          fsolve       | x^2 - 1e-40                  | 1    | 1e-20              | 1e-32
          fsolve       | 1/(x - 0.02) - 20            | 0.03 | 0.07               | 1e-14
          """)
  void aRootIsFoundInAnyUnits(String solvers, String f, String guess, double root, double error) {
    List<String> misses = new ArrayList<>();
    for (String solver : solvers.split(" ", -1)) {
      for (double out : UNITS) {
        for (double in : UNITS) {
          Session s = solve(solver, f, guess, "" + out, "" + in);
          if (s.number("flag") != 1 || !(Math.abs(s.number("x") - root) <= error)) {
            misses.add(
                solver + " " + out + " " + in + ": " + s.number("x") + " " + s.number("flag"));
          }
        }
      }
    }
    assertEquals(List.of(), misses, f);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x^2 + 1                        | 1
          x^2 + 1                        | 0
          x^2 + 1e-20                    | 1
          (x - 1)^2 + 1e-12              | 3
          abs(x - 1) + 1e-9              | 3
          exp(-x)                        | 1
          exp(-x)                        | 0
          1/x                            | 2
          1/(x - 0.3)                    | 1
          x + 1e-20/x                    | 1
          1 - exp(-x^2) - 1              | 1
          1 - exp(-x^2) - 1              | 10
          tanh(x) - 1                    | 0.5
          x/(1 + abs(x)) - 1             | 1
          sqrt(x^2 + 1) - x              | 1
          log(x + 1) - log(x)            | 1
          floor(x) - 0.5                 | 3.3
          x - 1 + 0.001*(2*(x > 1) - 1)  | 2
          (x > 0) - 0.5                  | 1
          sqrt(x) + 1e-9                 | 1
          3 + 0*x                        | 1
          """)
  void whatHasNoRootIsNeverSolved(String f, String guess) {
    List<String> claims = new ArrayList<>();
    for (String solver : List.of("fsolve", "fzero")) {
      for (double out : UNITS) {
        for (double in : UNITS) {
          Session s = solve(solver, f, guess, "" + out, "" + in);
          if (s.number("flag") > 0 || s.warnings().size() != 1) {
            claims.add(solver + " " + out + " " + in + ": " + s.number("x"));
          }
        }
      }
    }
    assertEquals(List.of(), claims, f);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          [x(1)^2 + x(2) - 7; x(1)*x(2) - 6]             | [2.5; 2]  | [2; 3]
          [x(1) + x(2) - 3; x(1) - 2*x(2)]               | [0; 0]    | [2; 1]
          [exp(x(1)) - 1; x(2) - 5 + x(1)]               | [1; 1]    | [0; 5]
          [x(1)^2; x(2) - 5]                             | [1; 1]    | [0; 5]
          [(x(1) - x(2))^2; x(1) + x(2) - 3]             | [1; 3]    | [1.5; 1.5]
          [10*(x(2) - x(1)^2); 1 - x(1)]                 | [-1.2; 1] | [1; 1]
          [exp(x(1)) - exp(20); x(2) - x(1)]             | [1; 1]    | [20; 20]
          [0.3*x(1)^-0.7 - 0.3*8^-0.7; x(2) - x(1)^(1/3)]| [1; 1]    | [8; 2]
          [min(x(1), 2 + x(2)); x(2) + x(1) - 1]         | [1; 1]    | [0; 1]
          [(1e6 + x(1)) - 1e6 - 0.3; x(2) - 2*x(1)]      | [1; 1]    | [0.3; 0.6]
          [x(1) + x(2) - 1; x(1) + x(2) - 1 - 1e-9]      | [1; 2]    |
          [x(1) - x(2); x(1) - x(2) - 1]                 | [1; 2]    |
          [x(1) - x(2); x(1) - x(2) + exp(-x(1))]        | [1; 2]    |
          [x(1)*x(2) - 1; x(1)]                          | [1; 2]    |
          [x(2) - 1 + exp(-x(1)^2); x(2) - 1]            | [1; 2]    |
          [x(2) - 1 + exp(-x(1)^2); x(2) - 1]            | [20; 2]   |
          [x(2) - exp(-x(1)); x(2)]                      | [1; 2]    |
          [x(2) - x(1)/(1 + x(1)); x(2) - 1]             | [1; 2]    |
          [x(1) - 2; exp(-x(2))]                         | [1; 2]    |
          [x(1) - 2; x(2)^2 + 1]                         | [1; 2]    |
          [x(1) - 2; 1 - exp(-x(2)^2) - 1]               | [1; 2]    |
          """)
  void aSystemMayMixUnits(String f, String guess, String root) {
    Random random = new Random(1);
    List<String> faults = new ArrayList<>();
    for (int k = 0; k < 12; k++) {
      String out = k == 0 ? "1" : units(random);
      String in = k == 0 ? "1" : units(random);
      Session s = solve("fsolve", f, guess, out, in);
      if (root == null
          ? s.number("flag") > 0
          : s.number("flag") != 1 || !(s.number("max(abs(x - " + root + "))") < 1e-9)) {
        faults.add(
            out
                + " "
                + in
                + ": "
                + s.number("x(1)")
                + " "
                + s.number("x(2)")
                + " "
                + s.number("flag"));
      }
    }
    assertEquals(List.of(), faults, f);
  }

  private static String units(Random random) {
    return "[1e%d; 3e%d]".formatted(random.nextInt(29) - 14, random.nextInt(29) - 14);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[x(1) + x(2) - 1; 0.3*(x(1) + x(2)) - 0.3; 0]",
        "[x(1)*x(2) - 1; log(x(1)) + log(x(2)); x(3) - 1]",
        "[x(1)*(1 - 0.96*x(2)); 0.96*x(2) - 1; x(3) - 1 - (x(2) - 1)*x(1)]",
        "[x(1)/x(2) - 2; x(2)/x(3) - 3; x(1)/x(3) - 6]"
      })
  void anUnknownMayBeLeftFree(String f) {
    Session s = run("[x, miss, flag] = fsolve(@(x) " + f + ", [2; 3; 4]);");
    assertArrayEquals(new double[] {1, 0, 0, 0}, s.numbers("[flag; miss]"), 1e-13);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1/(x - 0.5) - 4 | [0 0.6] | -5",
        "1/(x - 0.5) - 4 | [0.6 2] | 1",
        "tan(x) | [1 2] | -5",
        "x - 2 + sign(x - 2.1) | [0 5] | -5",
        "x - 2 | [2 5] | 1",
        "x - 2 | [5 -1e300] | 1",
        "x*exp(-x^2) | [-1 100] | -5",
        "x^2 + 1 | 1 | -6"
      })
  void fzeroHasTheUsualFlags(String f, String start, int flag) {
    assertEquals(flag, run("[x, ~, k] = fzero(@(x) " + f + ", " + start + ");").number("k"));
  }

  @Test
  void aDoubleRootMayLieInRounding() {
    Session s = run("x = fsolve(@(x) [x(1)^2 - 2*x(1) + 1; x(2) - x(1)], [3; 2]);");
    assertArrayEquals(new double[] {1, 1}, s.numbers("x"), 1e-7);
  }

  @Test
  void hundredsOfUnknownsFitInTheLimit() {
    Session s =
        run("[x, miss, flag] = fsolve(@(x) (3 - 2*x).*x - [0; x(1:end-1)] + 1, -ones(300, 1));");
    assertArrayEquals(new double[] {1, 0}, s.numbers("[flag, norm(miss)]"), 1e-12);
  }

  @Test
  void aFailureThatTheFileCannotSeeIsUnknown() {
    Session s = run("a = fsolve(@(x) x^2 + 1, 1); [b, miss] = fzero(@tan, [1 2]);");
    assertTrue(s.refusal("a").contains("fsolve found no root"));
    assertTrue(s.refusal("b").contains("fzero found no root"));
    assertTrue(s.number("abs(miss)") > 1e10);
  }
}
