package org.dgep.dynare.matlab;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MinimaTest {
  private static Session run(String code) {
    return new Session(Path.of("").toAbsolutePath(), code);
  }

  /** Without a place, there is no minimum to be found. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          fminsearch | (x - 25)^2                                | 10           | 25
          fminsearch | x^2                                       | 3            | 0
          fminsearch | 1 + x^2                                   | 3            | 0
          fminsearch | x^2 - 2*x + 1                             | 0            | 1
          fminsearch | (x - 2)^4                                 | 0            | 2
          fminsearch | abs(x - 0.3)                              | 5            | 0.3
          fminsearch | x - 3*log(x)                              | 40           | 3
          fminsearch | (x - 1)^2 + 1e9*(x < 2)                   | 5            | 2
          fminunc    | x^4/4 - x^2/2 - 1e-3*(x > 5)              | 1e-9         | 1
          fminunc    | 100*(x(2) - x(1)^2)^2 + (1 - x(1))^2      | [-1.2; 1]    | [1; 1]
          fminunc    | (x(1) - 3e4)^2/1e8 + (1e3*x(2) - 2)^2     | [0; 0]       | [3e4; 2e-3]
          fminunc    | x(1)^2 + x(2)^2 + x(1)*x(2)               | [1; 2]       | [0; 0]
          fminunc    | sum((1:8)'.*(cumsum(x) - (1:8)').^2)      | zeros(8, 1)  | ones(8, 1)
          fminsearch | abs(x(1) - x(2)) + 0.1*abs(x(1) + x(2) - 4) | [0; 1]     | [2; 2]
          fminsearch | -log(x(1)) - log(x(2)) - log(3 - x(1) - x(2)) | [0.1; 2] | [1; 1]
          fminunc    | (x(1) - x(2))^2 + (x(1) + x(2) - 2)^4     | [0; 3]       | [1; 1]
          fminunc    | (x(1) + 2*x(2) - 1)^2 + 3                 | [2; 2]       |
          fminbnd    | (x - 2)^2 + 1                             | 0, u*5       | 2
          fminbnd    | cos(x)                                    | 1, u*6       | pi
          fminbnd    | x                                         | 1, u*6       | 1
          fminbnd    | x^2                                       | -1, u*6      | 0
          fminbnd    | exp(-x)                                   | 0, u*1000    | 1000
          fminbnd    | log(x)                                    | 0, u*1       |
          fminbnd    | -1/(x^2 - 2)^2                            | 0, u*3       |
          fminsearch | x                                         | 1            |
          fminsearch | x^3                                       | 0            |
          fminsearch | exp(-x)                                   | 1            |
          fminsearch | 1 + 1/(1 + x^2)                           | 1            |
          fminsearch | -exp(x)/(1 + exp(x))                      | 1            |
          fminsearch | 1/x                                       | 1            |
          fminsearch | sqrt(x^2 + 1) - x                         | 1            |
          fminsearch | (log(x) - log(x + 1))^2                   | 1            |
          fminbnd    | log(abs(x^2 - 2))                         | 0, u*3       |
          fminsearch | sum((x - 2).^2) + 1e9*any(x > 1)          | [0.5; 0.1]   | [1; 1]
          fminsearch | sum((x - 2).^2) + 1e9*(sum(x) > 2)        | [0.5; 0.1]   |
          fminsearch | 2 + 0*x                                   | 1            |
          fminunc    | x(1)^2 - x(2)^2                           | [1; 0]       |
          fminunc    | x(1)^2 + x(2)^2 - 3*x(1)*x(2)             | [0; 0]       |
          fminunc    | (x(1) - 1)^2 + exp(-x(2))                 | [0; 0]       |
          fminunc    | (x(1) - x(2))^2 + exp(-x(1))              | [0; 1]       |
          fminunc    | 1 + (x(1) - 2*x(2))^2 + exp(-x(1))        | [0; 1]       |
          fminunc    | (x(1)*x(2) - 1)^2 + x(1)^2                | [1; 2]       |
          """)
  void successMeansAMinimumInAnyUnits(String solver, String f, String start, String place) {
    List<String> faults = new ArrayList<>();
    for (double out : new double[] {1, 1e-14, 3e12}) {
      for (double in : new double[] {1, 7e-9, 1e9}) {
        Session s =
            run(
                "f = @(x) %s; u = %s; [z, ~, flag] = %s(@(z) %s*f(z/u), u*%s); x = z/u;"
                    .formatted(f, in, solver, out, start));
        if (place == null
            ? s.number("flag") != 0
            : s.number("flag") != 1
                || !(s.number("max(abs(x - %s)./(1 + abs(x)))".formatted(place)) < 1e-6)) {
          faults.add(out + " " + in + ": " + Arrays.toString(s.numbers("[x; flag]")));
        }
      }
    }
    assertEquals(List.of(), faults, f);
  }

  @Test
  void furtherArgumentsArePassedOn() {
    Session s =
        run(
            "f = @(x, a) (x - a)^2; r = fminsearch(f, 1, [], 4) + fminbnd(f, 0, 9, optimset('TolX', 1), 3);");
    assertEquals(7, s.number("r"), 1e-9);
  }

  @Test
  void aFailureThatTheFileCannotSeeIsUnknown() {
    assertTrue(run("x = fminsearch(@(x) exp(x), 1);").refusal("x").contains("found no minimum"));
  }
}
