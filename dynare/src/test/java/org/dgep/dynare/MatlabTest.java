package org.dgep.dynare;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.dgep.model.InputException;
import org.dgep.scenario.Results;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MatlabTest extends ModTest {
  private static final String SHOCK =
      "\nshocks; var e; periods 1:3; values (v); end; simul(periods=3);";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "v = [1 -2 + 1, 3];|1|-1|3",
        "v = [1 - 2; 2^3^2; -2^2]';|-1|64|-4",
        "v = 2*rho.^(0:2)';|2|1|0.5",
        "v = zeros(3, 1); v(2:end) = linspace(4, 5, 2);|0|4|5",
        "v = []; for t = 1:3, v(t) = t^2; end|1|4|9",
        "if rho > 1, v = 1; elseif rho == 0.5, v = 2; else, v = 3; end|2|2|2",
        "w = [1 2 3; 4 5 6]; v = cumsum(w(end, :)); % comment|4|9|15"
      })
  void plainAssignmentsAreEvaluated(String code, double first, double second, double third) {
    assertPath(run(DECAY + code + SHOCK), "e", 0, first, second, third, 0);
  }

  @Test
  void aLoopOverParametersSolvesSeveralTimes() {
    Results results =
        run(
            DECAY
                + "initval; x = 8; end;\nfor r = [0.25 0.5]\nset_param_value('rho', r);\nsimul(periods=1);\nplot(oo_.endo_simul)\nend\nanything(goes, here)");
    assertEquals(
        List.of("paths", "baseline", "paths-1", "paths-2"), List.copyOf(results.tables().keySet()));
    assertEquals(2, results.tables().get("paths-1").column("x").numbers()[1], 1e-12);
    assertPath(results, "x", 8, 4, 8);
    assertWarns(results, "Skipped 2 line(s)");
  }

  @Test
  void thePathsCanBeEditedBeforeTheSolve() {
    assertPath(
        run(
            DECAY
                + "perfect_foresight_setup(periods=2);\noo_.endo_simul(1, 1) = 4;\noo_.exo_simul(3, 1) = 1;\nperfect_foresight_solver;"),
        "x",
        4,
        2,
        2,
        0);
  }

  @Test
  void whatCannotMatterIsSkipped() {
    assertPath(
        run(
            "close all; clc\n"
                + DECAY
                + "options_.dynatol.f = 1e-3;\ndisp('a; b % c')\nnoise = randn(3, 1);\nif isoctave\nfprintf('x');\nend\nv = 1;"
                + SHOCK),
        "e",
        0,
        1,
        1,
        1,
        0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "calibrate_everything;",
        "load params.mat",
        "M_.params = rand(1);",
        "options_.linear_approximation = 1;",
        "system('touch pwned');",
        "!touch pwned",
        "disp(evalc('rho = 2'))",
        "w = my_function(1);",
        "w = [2i 1];",
        "if isoctave, set_param_value('rho', 1); end",
        "while true, oo_.steady_state = 1; end",
        "oo_.endo_simul(1, 1) = 2;"
      })
  void whatCouldMatterIsRefusedWithItsLine(String code) {
    assertFails(
        InputException.class,
        DECAY + code + "\nv = 1;" + SHOCK,
        "m.mod:3:1: this MATLAB line could change the answer");
    assertArrayEquals(new String[] {"m.mod"}, folder.toFile().list());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "v = randn(3, 1);",
        "v = 1; if isoctave, v = 2; end",
        "w = 1:3; v = w(w > 0);",
        "v = [1 2 3]*[1; 2; 3];",
        "v = 1; v += 1;"
      })
  void aSkippedValueIsNeverUsed(String code) {
    assertFails(InputException.class, DECAY + code + SHOCK, "'v' comes from m.mod:3");
  }

  @Test
  void runawayLoopsAreRefused() {
    assertFails(
        InputException.class,
        DECAY + "for i = 1:1e6\nfor j = 1:1e6\nend\nend\nv = 1;" + SHOCK,
        "limit of 300,000");
  }
}
