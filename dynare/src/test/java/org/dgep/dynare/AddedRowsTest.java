package org.dgep.dynare;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import org.dgep.dynare.file.LoadedFile;
import org.dgep.dynare.rows.Rows;
import org.dgep.model.InputException;
import org.dgep.scenario.Results;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AddedRowsTest extends ModTest {
  private static final Path PREPROCESSOR = Path.of("/usr/bin/dynare-preprocessor");
  private static final Pattern NAME = Pattern.compile("M_\\.endo_names\\(\\d+\\) = \\{'(\\w+)'");

  /** Its rows are u, v, then e(+0) for the lead, v(-1), u(-1), and e(-0) for the lag. */
  private static final String CROSSED =
      "var u v; varexo e; model; u = v(-2) + e(+1); v = 10*u(-2) + e(-1); end;\n";

  private static final String SET_UP = "perfect_foresight_setup(periods=2);\n";
  private static final String SOLVER = "\nperfect_foresight_solver;";

  @Test
  @Tag("slow")
  void generatedModelsHaveDynaresRows() throws IOException, InterruptedException {
    assumeTrue(Files.exists(PREPROCESSOR) || System.getenv("DGEP_ALL_TESTS") != null);
    int compared = 0;
    int models = Integer.getInteger("models", 150);
    for (int seed = 0; seed < models; seed++) {
      String text = new RandomModel(new Random(seed * 7919L)).text();
      Path file = beside("m.mod", text);
      Process dynare =
          new ProcessBuilder(PREPROCESSOR.toString(), "m.mod")
              .directory(folder.toFile())
              .redirectErrorStream(true)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .start();
      Rows rows = new LoadedFile(file, Map.of()).rows();
      if (dynare.waitFor() == 0 && rows.areNamed()) {
        String driver = Files.readString(folder.resolve("+m/driver.m"));
        assertEquals(
            NAME.matcher(driver).results().map(name -> name.group(1)).toList(), rows.names(), text);
        assertTrue(driver.contains("M_.maximum_lag = " + rows.lag()), text);
        assertTrue(driver.contains("M_.maximum_lead = " + rows.lead()), text);
        compared++;
      }
    }
    assertTrue(compared > models / 2, "Only " + compared + " were compared");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        SET_UP + "oo_.endo_simul(:, 1) = [1; 2; 0; 3; 4; 5];",
        "ys0_ = [1; 2; 0; 3; 4; 5];\n" + SET_UP,
        "oo_.initial_steady_state = [1; 2; 0; 3; 4; 5];\n" + SET_UP,
        SET_UP
            + "n = {'u', 'v', 'AUX_ENDO_LAG_1_1', 'AUX_ENDO_LAG_0_1', 'AUX_EXO_LAG_2_0'};\nfor k = 1:5, oo_.endo_simul(strcmp(M_.endo_names, n{k}), 1) = k; end"
      })
  void aStartIsReadInDynaresOrder(String code) {
    Results results = run(CROSSED + code + SOLVER);
    assertPath(results, "u", 1, 3, 2, 0);
    assertPath(results, "v", 2, 45, 10, 0);
  }

  @Test
  void aDifferencesRowGivesThePast() {
    String model = "var x y; model; x = x(-1); y = diff(diff(exp(x))); end;\n";
    Results results = run(model + SET_UP + "oo_.endo_simul(3, 1) = 0.5;" + SOLVER);
    assertPath(results, "y", 0, -0.5, 0, 0);
    assertFails(
        InputException.class,
        model + SET_UP + "oo_.endo_simul(3, 1) = 2;" + SOLVER,
        "the row AUX_DIFF_");
  }

  @Test
  void aNameThatNoRowHasIsRefused() {
    assertFails(
        InputException.class,
        CROSSED
            + SET_UP
            + "oo_.endo_simul(strcmp(M_.endo_names, 'AUX_EXO_LEAD_99'), end) = 1;"
            + SOLVER,
        "no row is named AUX_EXO_LEAD_99");
  }

  @Test
  void rowsOfUncertainOrderCanOnlyBeMovedTogether() {
    String planner =
        "var x i; varexo e f; model; x = i + e(-1) + f(-1) + e(+1); end; planner_objective x^2 +"
            + " i^2; ramsey_model;shocks; var e; periods 1; values 2; var f; periods 1; values 4;"
            + " end;"
            + SET_UP;
    assertPath(
        run(
            planner
                + SOLVER
                + "\noo_.endo_simul(:, 1) = oo_.endo_simul(:, 2); oo_.exo_simul(:) = 0;"
                + SOLVER),
        "x",
        0,
        3,
        0,
        0);
    assertFails(
        InputException.class, planner + "oo_.endo_simul(end, 1) = 1;" + SOLVER, "is not certain");
    assertFails(
        InputException.class,
        planner + "oo_.endo_simul(strmatch('AUX_EXO_LEAD_12', M_.endo_names), end) = 1;" + SOLVER,
        "are not certain");
  }

  @Test
  void anOldSteadyStateFileSeesOnlyItsOwnVariables() {
    beside(
        "m_steadystate.m",
        """
        function [ys, check] = m_steadystate(ys, exo)
        global M_
        u = 0; v = 0; check = 0;
        for k = 1:M_.endo_nbr, ys(k) = eval(M_.endo_names(k, :)); end
        """);
    assertPath(
        run(
            CROSSED
                + "steady; shocks; var e; periods 1; values (M_.endo_nbr); end;"
                + SET_UP
                + SOLVER),
        "v",
        0,
        0,
        6,
        0);
  }

  /** Equations with all that adds a row, and much that Dynare simplifies. */
  private static final class RandomModel {
    private final Random random;
    private final List<String> leaves =
        new ArrayList<>(List.of("a", "b", "0", "1", "2", "1.0", ".5", "0.5", "1e-3"));

    RandomModel(Random random) {
      this.random = random;
    }

    String text() {
      StringBuilder text =
          new StringBuilder(
                  pick(
                      "var x y z; varexo e f; parameters a b;",
                      "parameters b a; varexo f e; var z x y;"))
              .append(pick("", "", "predetermined_variables y;"))
              .append(pick("model;", "model;", "model;", "model(differentiate_forward_vars);"));
      for (String name : List.of("x", "y", "z")) {
        if (random.nextInt(3) == 0) {
          text.append("\n#local_").append(name).append(" = ").append(expression(2)).append(';');
          leaves.add("local_" + name);
        }
        String right =
            name.equals("x") ? "e + f + y(+1) + " + expression(3) : expression(random.nextInt(5));
        text.append('\n').append(name).append(pick(" = ", " = ", " - ")).append(right).append(';');
      }
      return text + "\nend; a = 1; b = 2;";
    }

    private String expression(int depth) {
      if (depth == 0) {
        return random.nextInt(3) == 0
            ? leaves.get(random.nextInt(leaves.size()))
            : pick("x", "y", "z", "e", "f")
                + pick("", "", "(-1)", "(+1)", "(-2)", "(2)", "(-4)", "(+3)");
      }
      String a = expression(depth - 1);
      return switch (random.nextInt(12)) {
        case 0 -> pick("exp", "ln", "abs", "normcdf", "-") + "(" + a + ")";
        case 1 -> pick("max(", "min(") + a + ", " + expression(depth - 1) + ")";
        case 2 ->
            pick("diff", "diff", "expectation(-1)", "expectation(0)")
                + "("
                + expression(Math.min(depth - 1, 1))
                + ")";
        case 3 -> "steady_state(" + pick("x", "z") + ")*" + a;
        default ->
            "(("
                + a
                + ")"
                + pick("+", "+", "-", "*", "*", "/", "^")
                + "("
                + expression(depth - 1)
                + "))";
      };
    }

    private String pick(String... options) {
      return options[random.nextInt(options.length)];
    }
  }
}
