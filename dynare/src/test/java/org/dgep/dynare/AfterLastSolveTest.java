package org.dgep.dynare;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.DeflaterOutputStream;
import org.dgep.model.InputException;
import org.dgep.scenario.Responsive;
import org.dgep.scenario.Results;
import org.dgep.scenario.Scenario;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AfterLastSolveTest extends ModTest {
  /** Four lines, after which x is 0, 4, 2, 1. */
  private static final String SOLVED =
      DECAY + "shocks; var e; periods 1; values 4; end;\nsimul(periods=3);\n";

  private static final String DOUBLED = "oo_.exo_simul(2, 1) = 8;\n";

  @BeforeEach
  void writeNeighbours() throws IOException {
    beside("again.m", "%{\nit's [a comment\n%}\n" + DOUBLED + "perfect_foresight_solver();");
    beside("outer.m", "rho = 0.9; % sets no parameter\nagain");
    beside("case1.m", "oo_.endo_simul(2) = 0;");
    beside("lib/hidden.m", "function hidden(v)\nglobal M_ oo_\noo_.endo_simul(2) = v;");
    beside("resolve.m", "function resolve\nperfect_foresight_solver;\nend");
    beside("relay.m", "function y = relay(a)\nif a\n  resolve;\nend");
    beside("push.m", "function push(v)\nassignin('base', 'oo_', v);");
    beside("draw.m", "function draw(oo_)\noo_.endo_simul = 100*oo_.endo_simul;\ndraw(oo_)");
    beside("charts.m", "figure; yline(0)\nplot(oo_.endo_simul')\ntitle('sim1')\nv = [1 2");
    writeMat("data.mat", "gdp", "foo_");
    writeMat("old.mat", "gdp", "oo_");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "again",
        "outer;",
        "run('again.m')",
        "run again",
        "list = {'again'}; for i = 1:1, run(list{i}); end",
        DOUBLED + "try, perfect_foresight_solver; catch, end",
        DOUBLED + "eval('perfect_foresight_solver');",
        DOUBLED + "eval perfect_foresight_solver",
        DOUBLED + "a = 'perfect_'; b = [a 'foresight_solver']; evalc(b);",
        DOUBLED + "feval('resolve')",
        DOUBLED + "f = @resolve; f();",
        DOUBLED + "relay(1);",
        "for k = 1:2, again; end",
        "eval(fliplr('niaga'))",
        DOUBLED + "feval(lower('RESOLVE'))",
        DOUBLED + "verbatim;\nperfect_foresight_solver;\nend;",
        DOUBLED + "oo_ = perfect_foresight_solver(M_, options_, oo_);",
        DOUBLED
            + "oo_.endo_simul = sim1(oo_.endo_simul, oo_.exo_simul, oo_.steady_state, M_, options_);",
        """
        for size = [6 8]
        oo_.exo_simul(2) = size;
        [oo_.endo_simul oo_.deterministic_simulation]=sim1(oo_.endo_simul,oo_.exo_simul,oo_.steady_state,M_,options_);
        end"""
      })
  void aFurtherSolveIsRun(String code) {
    Results results = run(SOLVED + code + "\nanything(goes)");
    assertPath(results, "x", 0, 8, 4, 2, 0);
    assertPath(results, "e", 0, 8, 0, 0, 0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "y = sim1(guess, oo_.exo_simul, oo_.steady_state, M_, options_);",
        "dynare other noclearall",
        "oo_.endo_simul(:, v') = smooth(w');",
        "[a, oo_] = anything(1);",
        "while more(), oo_.endo_simul(2) = 1; end",
        "try load('old'), end",
        "if rand > 0, disp(1), else oo_.endo_simul(2) = 1; end",
        "if rand > 0, return; end; oo_.endo_simul(2) = 1;",
        "for k = 1:2, if rand > 0, break; end; perfect_foresight_solver; end",
        "v = anything(1); oo_.endo_simul(2) = v;",
        "M_.params = anything(1); oo_.endo_simul(2) = M_.params(1);",
        "eval(fileread('commands.txt'))",
        "eval(lower('DYNARE other'))",
        "eval(lower('OO_.ENDO_SIMUL(2) = rand;'))",
        "load old",
        "load('absent.mat');",
        "load('old.mat', 'o*')"
      })
  void whatMaySolveOrWriteIsRefusedWithItsLine(String code) {
    assertFails(InputException.class, SOLVED + code, "m.mod:5:1: this MATLAB line could change");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "if 0, disp(1), else oo_.endo_simul(2) = 1; end",
        "for i = 1:2 oo_.endo_simul(i) = 1; end",
        "v = 1; eval('v = 2'); oo_.endo_simul(2) = v;",
        "for i = 1:2, eval(sprintf('oo_.endo_simul(%d) = 0;', i)); end",
        "for i = 1:1, eval(['case' num2str(i)]); end",
        "addpath('lib'); hidden(1);",
        "addpath(lower('LIB')); hidden(1);",
        "eval(strrep('oo_.#(2) = 1;', '#', 'endo_simul'))",
        "oo_.endo_simul += 1;"
      })
  void aWriteByAnyRouteIsRunAndFlagged(String code) {
    Results results = run(SOLVED + code);
    assertTrue(results.read("x@1").level() != 4);
    assertWarns(results, "changes oo_.endo_simul after the last solve");
  }

  @Test
  void aRefusalNamesTheWayToTheSolver() {
    assertFails(
        InputException.class,
        SOLVED + "if rand, relay(1), end",
        "relay.m:3, which reaches resolve.m:2");
    assertFails(InputException.class, SOLVED + "push(1)", "push.m:2:1: this MATLAB line");
    assertFails(
        InputException.class,
        SOLVED + "oo_ = setfield(oo_, 'endo_simul', 1);",
        "no longer has a row");
    assertFails(InputException.class, SOLVED + "extended_path(periods=4);", "extended_path is not");
    assertFails(
        InputException.class, SOLVED + "oo_.endo_simul = oo_.endo_simul';", "no longer has a row");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "charts",
        "draw(oo_); my_plot(oo_.endo_simul, M_)",
        "sim1 = oo_.endo_simul; plot(sim1(1, :)); legend('simul'); print -dpdf simul",
        "x = 100*x; oo_.mine = 1; results.oo_ = oo_; options_.simul.maxit = 3;",
        "for i = 1:2, eval([M_.endo_names{i} '_path = oo_.endo_simul(i, :);']); end",
        "tag = 'sim1'; eval(['print -depsc ' tag]); eval(M_.endo_names{1})",
        "assignin('base', ['first_' M_.endo_names{1}], oo_.endo_simul(1, :));",
        "load data; load series.csv; load old.mat gdp; s = load('old.mat'); plot(load('x'))",
        "while anything(), if oo_.endo_simul(2) == 1, break; end, end",
        "% oo_.endo_simul = 1;\ndisp('oo_.endo_simul = 1; it''s sim1')",
        "function show(v)\ndisp(v)\nend",
        "if rho > 1, oo_.endo_simul(2) = 1; end\nanything"
      })
  void whatOnlyShowsTheResultIsSkipped(String code) {
    Results results = run(SOLVED + code);
    assertPath(results, "x", 0, 4, 2, 1, 0);
    assertEquals(Set.of("paths", "baseline"), results.tables().keySet());
    assertWarns(results, "Skipped");
  }

  @Test
  void aHandleFromBeforeTheLastSolveCanSolveAgain() {
    assertPath(run("f = @resolve;\n" + SOLVED + DOUBLED + "f();"), "x", 0, 8, 4, 2, 0);
  }

  @Test
  void aHandleThatCannotSolveLeavesTheRestSkipped() {
    assertWarns(run(SOLVED + "if 1, f = @sin; again; end\nerror('no')"), "Skipped");
  }

  @Test
  void aFailureAfterTheLastSolveOnlyWarns() {
    Map.of("w = 'eval(w)';", "limit of", "w = 'error(''no'')';", "the file stops here")
        .forEach(
            (code, cause) -> {
              Results results = run(SOLVED + code + "eval(w)");
              assertPath(results, "x", 0, 4, 2, 1, 0);
              assertWarns(results, cause);
            });
  }

  @Test
  void whatIsRunAfterTheLastSolveLeavesAnalysesAlone() {
    Scenario scenario =
        file(
            SOLVED
                + "rho = 0.9; perfect_foresight_setup(periods=9);\neval(['a = ' M_.endo_names{1}]);");
    assertPath(simulator().run(scenario), "x", 0, 4, 2, 1, 0);
    Responsive.Response response = simulator().respond(scenario, List.of("rho"));
    // x(3) = 4 rho^2, and no warning says that the derivative is by differences.
    assertEquals(4, response.point().slopes().apply(0).apply("x@3").level(), 1e-12);
    assertEquals(0.5, response.keys().get(0).value().orElseThrow());
    assertEquals(List.of(), response.warnings());
  }

  @Test
  void aSurpriseJoinedByHandIsTheResult() {
    Results results =
        run(
            SOLVED
                + """
                past = oo_.endo_simul(:, 1);
                oo_.endo_simul = oo_.endo_simul(:, 2:end);
                oo_.exo_simul = [0; 6; 0];
                options_.periods = 2;
                perfect_foresight_solver;
                my_plot(oo_)
                oo_.endo_simul = [past, oo_.endo_simul];""");
    assertPath(results, "x", 0, 4, 8, 4, 0);
    assertPath(results, "e", 0, 4, 6, 0, 0);
    assertWarns(results, "m.mod:11 changes oo_.endo_simul");
    assertWarns(results, "Each of its periods is from a verified solve");
    assertEquals("m.mod:11", results.resolved().get("edited_after_solve"));
  }

  @Test
  void aResultThatNoSolveGaveIsCalledUnverified() {
    Results results = run(SOLVED + "oo_.endo_simul = [3*oo_.endo_simul, 7];");
    assertPath(results, "x", 0, 12, 6, 3, 7, 0);
    assertArrayEquals(
        new double[] {0, 4, 2, 1, 0}, results.tables().get("paths-1").column("x").numbers(), 1e-9);
    assertTrue(results.report().toText().contains("not a verified solution: 4 of its 4 periods"));
  }

  @Test
  void whatNoSolveFollowsIsNamed() {
    Results results =
        run(SOLVED + DOUBLED + "shocks; var e; periods 1; values 9; end;\nstoch_simul;");
    assertPath(results, "e", 0, 4, 0, 0, 0);
    assertWarns(results, "m.mod:5: no solve follows this write");
    assertWarns(results, "m.mod:6: no solve follows");
    assertWarns(results, "m.mod:7: stoch_simul is not supported, and was not run");
  }

  @Test
  void everyFileThatARunMayReadIsAnInput() {
    beside("part.inc", DECAY);
    beside("my values.txt", "rho 0.25");
    List<Path> files =
        simulator()
            .inputFiles(
                file(
                    "@#include \"part.inc\"\nload_params_and_steady_state('my values.txt');\nsimul(periods=3);\nouter\ndraw(oo_)\nload data"));
    assertEquals(
        Set.of("m.mod", "part.inc", "my values.txt", "outer.m", "again.m", "draw.m", "data.mat"),
        Set.copyOf(files.stream().map(file -> folder.relativize(file).toString()).toList()));
  }

  @Test
  void aComputedNameStandsForEveryFileThatFitsIt() {
    List.of("1_shock.csv", "2_shock.csv", "other.csv").forEach(name -> beside(name, "1"));
    assertEquals(
        List.of("m.mod", "1_shock.csv", "2_shock.csv"),
        inputs("v = csvread(sprintf('%d_shock.csv', 4*rho));\n" + SOLVED));
    assertEquals(List.of("m.mod", "case1.m"), inputs(SOLVED + "eval(['case' num2str(1)]);"));
  }

  @Test
  void whatIsReadAfterTheLastSolveIsKnownBeforeTheRun() {
    beside("x.csv", "1");
    assertEquals(
        List.of("m.mod", "x.csv"),
        inputs(SOLVED + "n = M_.endo_names{1}; v = csvread([n '.csv']); eval([n '_data = v;']);"));
  }

  private List<String> inputs(String text) {
    return simulator().inputFiles(file(text)).stream()
        .map(file -> file.toFile().getName())
        .toList();
  }

  /** A compressed MAT-file of empty matrices. */
  private void writeMat(String file, String... names) throws IOException {
    ByteBuffer out = ByteBuffer.allocate(1000).order(ByteOrder.LITTLE_ENDIAN);
    out.put("%-124s\0\1IM".formatted("MATLAB 5.0 MAT-file").getBytes(StandardCharsets.US_ASCII));
    for (String name : names) {
      ByteBuffer matrix = ByteBuffer.allocate(56).order(ByteOrder.LITTLE_ENDIAN);
      matrix.asIntBuffer().put(new int[] {14, 48, 6, 8, 6, 0, 5, 8, 0, 0, name.length() << 16 | 1});
      matrix.put(44, name.getBytes(StandardCharsets.US_ASCII)).putInt(48, 9);
      ByteArrayOutputStream packed = new ByteArrayOutputStream();
      try (DeflaterOutputStream deflater = new DeflaterOutputStream(packed)) {
        deflater.write(matrix.array());
      }
      out.putInt(15).putInt(packed.size()).put(packed.toByteArray());
    }
    Files.write(folder.resolve(file), Arrays.copyOf(out.array(), out.position()));
  }
}
