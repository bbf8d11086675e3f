package org.dgep.dynare;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.dgep.model.InputException;
import org.dgep.scenario.Responsive;
import org.dgep.scenario.Results;
import org.dgep.scenario.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Derivatives equal the differences of runs, in whatever order a file's commands stand. */
class CommandOrderTest extends ModTest {
  private static final String MODEL =
      """
      var k c; varexo e; parameters a b h; a = 0.7; b = 1.3; h = a*b;
      model;
      k = 0.3*k(-1) + 0.1*k(-2) + a*exp(e/9) + h*e(-1);
      c = 0.4*c(+1) + 0.1*c(+2) + b*k^2/9 + e(+1) + STEADY_STATE(k)/5;
      end;
      """;

  private static final String CLOSED_FORM =
      "steady_state_model; k = (a*exp(e/9) + h*e)/0.6; c = 2*(b*k^2/9 + e + k/5); end;\n";

  private static final List<String> COMMANDS =
      List.of(
          "initval; e = a; k = b^2; c = k + h; end;",
          "initval; k = 2*a; end;",
          "endval; e = b/2 + e; c = 3*a; end;",
          "endval; e *= b; end;",
          "histval; k(0) = a*b; k(-1) = h + k; e(0) = b; end;",
          "steady;",
          "steady;",
          "shocks; var e; periods 1:2 4; values (a^2) (k + b); end;",
          "mshocks; var e; periods 2:3; values (1 + a*b); end;",
          "mshocks(relative_to_initval); var e; periods 3:4; values (h); end;",
          "shocks(overwrite); var e; periods 2; values (b); end;",
          "h = h + a/3;",
          "b = 1.1;",
          "options_.simul.endval_steady = true;",
          "oo_.steady_state(1) = a + b;",
          "perfect_foresight_setup(periods=5, endval_steady);");

  static LongStream seeds() {
    return LongStream.range(0, Long.getLong("orders", 60));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void anyOrder(long seed) {
    Random random = new Random(seed * 7919);
    List<String> commands = new ArrayList<>(COMMANDS);
    Collections.shuffle(commands, random);
    commands.subList(2 + random.nextInt(8), commands.size()).clear();
    String kind = random.nextInt(5) == 0 ? "with_expectation_errors_" : "";
    commands.add(
        random.nextInt(commands.size() + 1), "perfect_foresight_" + kind + "setup(periods=5);");
    String text =
        MODEL
            + (random.nextInt(4) == 0 ? CLOSED_FORM : "")
            + String.join("\n", commands)
            + "\nperfect_foresight_"
            + kind
            + "solver;";
    assertMatchesDifferences(text, "a b h", "k@0", "k@1", "c@1", "e@3", "c@5", "c@6");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[ys, params, check] = m_steadystate(ys, exo, M_, options_)\nparams = M_.params; params(2) = 4*(1 - params(1)); ",
        "[ys, check] = m_steadystate(ys, exo)\nglobal M_\nset_param_value('g', 4*(1 - M_.params(1))); "
      })
  void whatASteadyStateFileComputesIsLeftOut(String start) {
    beside("m_steadystate.m", "function " + start + "ys = 4; check = 0;");
    // The second file already has the value that is computed.
    for (String given : List.of("", "g = 2;")) {
      String text =
          "var x; varexo e; parameters rho g; rho = 0.5; "
              + given
              + " model; x = rho*x(-1) + g + e; end; steady; shocks; var e; periods 1; values 1;"
              + " end; simul(periods=3);";
      assertMatchesDifferences(text, "rho", "x@3");
      String message =
          assertThrows(InputException.class, () -> simulator().respond(file(text), List.of("g")))
              .getMessage();
      assertTrue(message.contains("'g' is computed by m_steadystate.m"), message);
    }
  }

  @Test
  void aParameterWithSeveralValuesIsNamed() {
    Scenario file = file(MODEL + "steady; b = 2; simul(periods=3);");
    assertTrue(
        simulator().respond(file, List.of("b")).warnings().get(0).contains("several values"));
    assertEquals(List.of(), simulator().respond(file, List.of("a")).warnings());
  }

  private void assertMatchesDifferences(String text, String keys, String... outputs) {
    Scenario file = file(text);
    DynareSimulator simulator = simulator();
    Responsive.Response response = simulator.respond(file, List.of());
    assertEquals(
        List.of(keys.split(" ", -1)), response.keys().stream().map(Responsive.Key::name).toList());
    for (int k = 0; k < response.keys().size(); k++) {
      Responsive.Key key = response.keys().get(k);
      double step = 1e-4;
      Results above = simulator.run(file.with(key.name(), key.value().orElseThrow() + step));
      Results below = simulator.run(file.with(key.name(), key.value().orElseThrow() - step));
      Function<String, Results.Reading> slopes = response.point().slopes().apply(k);
      for (String output : outputs) {
        String what = output + " by " + key.name() + " in\n" + text;
        double level = (above.read(output).level() - below.read(output).level()) / (2 * step);
        double base = (above.read(output).baseline() - below.read(output).baseline()) / (2 * step);
        assertEquals(level, slopes.apply(output).level(), 1e-5 * (1 + Math.abs(level)), what);
        assertEquals(base, slopes.apply(output).baseline(), 1e-5 * (1 + Math.abs(base)), what);
      }
    }
  }
}
