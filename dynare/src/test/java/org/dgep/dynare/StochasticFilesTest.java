package org.dgep.dynare;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.dgep.model.InputException;
import org.dgep.scenario.Results;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StochasticFilesTest extends ModTest {
  /** Its steady state is y = exp((m + e)/(1 - rho)), and it is undefined at zero. */
  private static final String MODEL =
      """
      var y; varexo e; parameters rho m; m = 1;
      model; log(y) = rho*log(y(-1)) + m + e; end;
      steady_state_model; y = exp((m + e)/(1 - rho)); end;
      shocks; var e; stderr 0.1; end;
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "rho = 0.5;|stoch_simul(order=1, irf=20) y;",
        "rho = 0.75; initval; e = -0.5; end;|stoch_simul;",
        "rho = 0; steady; set_param_value('rho', 0.5);|stoch_simul;",
        "varobs y; estimated_params; rho, beta_pdf, 0.5, 0.1; m, 7; stderr e, 0.1; end;|estimation(datafile=absent, optim=('MaxIter', 9)) y;",
        "estimated_params; rho, uniform_pdf, , , 0.25, 0.75; end;|estimation(datafile=absent);",
        "estimated_params; rho, 0.1, 0, 1; end; estimated_params_init; rho, 0.5; end;|estimation(datafile=absent);"
      })
  void allThatTheRefusalSaysIsTrue(String values, String command) {
    String start = MODEL + values + "\n";
    String text = start + command + "\nplot(oo_.irfs.y_e)";
    String message = assertThrows(InputException.class, () -> run(text)).getMessage();
    assertTrue(message.contains("'dgep steady' and 'dgep check' work"), message);
    assertTrue(simulator().steady(file(text)).toText().contains("7.38906"));
    assertTrue(simulator().check(file(text)).toText().contains("the Jacobian is regular"));

    Results results = run(text.replace(command, message.substring(message.lastIndexOf(":\n") + 1)));
    assertEquals(Math.exp(2), results.read("y@0").level(), 1e-9);
    assertEquals(Math.exp(2.01), results.read("y@1").level(), 1e-9);
  }

  @Test
  void aTrendingModelsValuesAreShownWithAWarning() {
    String text =
        "var p; varexo e; model; p = p(-1) + 1 + e; end; steady_state_model; p = 7; end; estimation(diffuse_filter);";
    assertTrue(simulator().steady(file(text)).toText().contains("asks for no check"));
    assertFails(InputException.class, text, "steady(nocheck);");
  }

  @Test
  void aSolveThatFollowsIsPointedOut() {
    String text = MODEL + "rho = 0.5; stoch_simul; simul(periods=3);";
    assertFails(InputException.class, text, "remove stoch_simul");
    assertTrue(simulator().steady(file(text)).toText().contains("7.38906"));
  }
}
