package org.dgep.dynare;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.dgep.model.InputException;
import org.dgep.scenario.Results;
import org.dgep.stacking.NoSolutionException;
import org.junit.jupiter.api.Tag;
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
                + "options_.dynatol.f = 1e-3;\ndisp('a; b % c')\nnoise = randn(3, 1);\nif rand > 0\nfprintf('x');\nend\nv = 1;"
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
        "eval(datestr(now))",
        "s = urlread('http://localhost:1');",
        "w = my_function(1);",
        "if rand > 0, set_param_value('rho', 1); end",
        "while rand > 0, oo_.steady_state = 1; end"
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
        "v = 1; if rand > 0, v = 2; end",
        "v = 1; for k = 1:3, if rand > 0, break; end; v = k; end",
        "v = 1; try, w = rand; w = w(2); catch, v = 2; end",
        "s.a = 1; s.b = eig(1); v = s.b;",
        "v = 1; v(2) = 2i;",
        "v = sqrt(-4);",
        "w = (-8)^(1/3); v = 2*w + 1;",
        "v = fsolve(@(x) exp(x), 1);",
        "v = sum(1:3, 1, 'native');",
        "v = 1; v++;",
        "xlswrite('t.csv', 1); v = csvread('t.csv');"
      })
  void aSkippedValueIsNeverUsed(String code) {
    assertFails(InputException.class, DECAY + code + SHOCK, "it needs a value from m.mod:3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "while true, try, k = 1; catch, end, end|5,000,000 steps",
        "while true, oo_.steady_state = 1; end|5,000,000 steps",
        "w = zeros(4000); for k = 1:1e6, w = w + 1; end|5,000,000 steps",
        "regexprep(repmat('a', 1, 60), '(.*){20}b', '');|5,000,000 steps",
        "w = zeros(1e5);|20,000,000 cells",
        "w = 'ab'; while true, w = [w w]; end|20,000,000 cells",
        "w(1e9) = 1;|20,000,000 cells",
        "f = @(f) f(f); w = f(f);|limit of",
        "w = 'eval(w)'; eval(w);|limit of"
      })
  @Tag("slow")
  void whatWouldNeverEndMeetsAStatedLimit(String code, String limit) {
    assertFails(InputException.class, DECAY + code + "\nv = 1;" + SHOCK, limit);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[ys, params, check] = m_steadystate(ys, exo, M_, options_)\nparams = M_.params; params(1) = fzero(@(r) 4*r - 1, 1);",
        "[ys, check] = m_steadystate(ys, exo)\nglobal M_\nname = deblank(M_.param_names(1, :)); eval([name ' = 0.25;']); M_.params(1) = rho;"
      })
  void aSteadyStateFileMayChangeParameters(String start) {
    beside(
        "m_steadystate.m",
        "function "
            + start
            + "\nys = fsolve(@gap, 1, optimset('Display', 'off'), exo); check = 0;\nfunction g = gap(x, e)\ng = log(0.75*x/e);");
    String file =
        DECAY
            + "initval; e = 3; end; steady; shocks; var e; periods 1; values 7; end; simul(periods=2);";
    assertPath(run(file), "x", 4, 8, 5, 4);
    assertTrue(
        assertThrows(InputException.class, () -> simulator().run(file(file).with("rho", 0.1)))
            .getMessage()
            .contains("cannot be set from outside"));
    beside("m_steadystate.m", "function " + start + "\nys = 1; check = 0;");
    assertFails(NoSolutionException.class, file, "m_steadystate.m does not solve the model");
  }

  @Test
  void steadyStateModelCallsFunctionsWithItsOwnValues() {
    beside("twice.m", "function [a, b] = twice(v)\na = 2*v; b = -v;");
    assertPath(
        run(
            DECAY
                + "steady_state_model; s = e + 1; [t, u] = twice(s); x = twice(t + u) - 2; end; initval; e = 3; end; steady; simul(periods=1);"),
        "x",
        6,
        6,
        6);
  }

  @Test
  void aSpliceCarriesLongLagsInTheRowsThatDynareAdds() {
    String model =
        "var x; varexo e; model; x = 0.5*x(-2) + e(-1); end; shocks; var e; periods 1:2; values 4; end; simul(periods=5);\n";
    Results again =
        run(
            model
                + "oo_.endo_simul = oo_.endo_simul(:, 3:end); oo_.exo_simul = zeros(4, 1); options_.periods = 3;\nperfect_foresight_solver;");
    assertPath(again, "x", 4, 4, 2, 2, 0);
  }

  @Test
  void anExpectationFromBeforeTheFirstPeriodMissesTheShock() {
    Results results =
        run(
            "var x y; varexo e; model; x = e; y = EXPECTATION(-2)(x + 1); end; initval; e = 1; x = 1; end; shocks; var e; periods 1:3; values 5; end; simul(periods=4);");
    assertPath(results, "y", 0, 2, 2, 6, 2, 0);
    assertEquals(4, results.tables().get("paths").columns().size());
  }

  @Test
  void aControlledPathFindsItsShock() {
    String control =
        "perfect_foresight_controlled_paths; exogenize x; periods 2:3; values 6; endogenize e; end;\n";
    String start = DECAY + "shocks; var e; periods 1; values 4; end;\n" + control;
    assertPath(run(start + "simul(periods=4);"), "e", 0, 4, 4, 3, 0, 0);
    String news =
        "perfect_foresight_controlled_paths(learnt_in=3); exogenize x; periods 3; values 2; endogenize e; end;\n";
    assertPath(
        run(
            start
                + news
                + "perfect_foresight_with_expectation_errors_setup(periods=4); perfect_foresight_with_expectation_errors_solver;"),
        "x",
        0,
        4,
        6,
        2,
        1,
        0);
    assertFails(InputException.class, start + "simul(periods=2);", "after the last period");
    assertFails(
        InputException.class, start + control + "simul(periods=4);", "two controlled paths");
    assertFails(
        InputException.class,
        start.replace("periods 1;", "periods 2;") + "simul(periods=4);",
        "gives it a shock there");
  }

  @Test
  void theFunctionGeneratedFromTheClosedFormCanBeCalled() {
    assertPath(
        run(
            DECAY
                +
"""
steady_state_model; x = e / (1 - rho); end;
[a, p] = eval([M_.fname '.steadystate(oo_.steady_state, 3, 0.25)']);
v = [a; p; feval([M_.fname '.steadystate'], 0, 1, M_.params)];
"""
                + SHOCK),
        "e",
        0,
        4,
        0.25,
        2,
        0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "[],"})
  void aRootSearchCanSolveTheModelAtEachTrial(String controlled) {
    Results results =
        run(
            DECAY
                +
"""
perfect_foresight_setup(periods=3);
v = csolve('miss', [0; 0], [], 1e-9, 50, M_, options_, oo_);
shocks; var e; periods 1:2; values (v); end; simul(periods=3);
function r = miss(e, M_, options_, oo_)
oo_.exo_simul(2:3) = e;
[y, solved] = perfect_foresight_solver_core(oo_.endo_simul, oo_.exo_simul, oo_.steady_state, oo_.exo_steady_state, CONTROLLED M_, options_);
r = y(2:3)' - [4; 3] * (solved && ver_less_than(dynare_version, '10.1'));
end
"""
                    .replace("CONTROLLED", controlled));
    assertEquals(4, results.tables().get("paths").column("e").numbers()[1], 1e-9);
    assertEquals(1, results.tables().get("paths").column("e").numbers()[2], 1e-9);
  }

  @Test
  void aSearchThatFailsIsNamedAndItsTrialsStopNothing() {
    beside("gap.m", "function g = gap(x)\nif x < 0, error('negative'); end\ng = x + 1;");
    Results results = run(DECAY + "[v, ~, flag] = fsolve(@gap, 2); v = [1 1 1]*flag;" + SHOCK);
    assertPath(results, "e", 0, -2, -2, -2, 0);
    assertWarns(results, "m.mod:3: fsolve found no root");
    assertFails(InputException.class, DECAY + "v = fsolve(@gap, -2);" + SHOCK, "negative");
  }

  @Test
  void aDateIsRefusedAsSuch() {
    InputException refusal =
        assertThrows(
            InputException.class,
            () -> run(DECAY + "shocks; var e; periods 2020Q3; values 1; end; simul(periods=3);"));
    assertTrue(refusal.getMessage().contains("dates are not supported"), refusal.getMessage());
  }

  @Test
  void pathsThatTheSetUpReplacesAreNamed() {
    Results results = run(DECAY + "oo_.endo_simul(1, 1) = 2;\nv = 0;" + SHOCK);
    assertPath(results, "x", 0, 0, 0, 0, 0);
    assertWarns(results, "m.mod:3: this line has no effect");
  }

  @Test
  void twoBoundsOnOneVariableMatterOnlyToASolveThatUsesThem() {
    String model =
        "var x y; varexo e; model; [mcp = 'x > 0'] x = e; [mcp = 'x > 0'] y = x(-1); end; v = -1;"
            + SHOCK;
    assertPath(run(model), "x", 0, -1, -1, -1, 0);
    assertFails(
        InputException.class,
        model.replace("periods=3", "periods=3, lmmcp"),
        "one complementarity condition only");
  }
}
