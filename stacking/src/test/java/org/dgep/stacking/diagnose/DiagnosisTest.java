package org.dgep.stacking.diagnose;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.dgep.model.InputException;
import org.dgep.stacking.Models;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.system.CompiledModel;
import org.dgep.stacking.system.Paths;
import org.junit.jupiter.api.Test;

class DiagnosisTest {
  private static void assertMentions(String message, String... parts) {
    Arrays.stream(parts).forEach(part -> assertTrue(message.contains(part), message));
  }

  private static String refusal(String text) {
    return assertThrows(InputException.class, () -> Models.compile(text)).getMessage();
  }

  private static Diagnosis diagnose(String text, double value) {
    CompiledModel model = Models.compile(text);
    Paths paths = model.newPaths(6);
    model.model().endogenous().forEach(symbol -> paths.fill(symbol.name(), value));
    return new Diagnosis(model, paths);
  }

  @Test
  void namesUndeterminedVariablesAndCompetingEquations() {
    assertMentions(
        refusal("var x y z; model; x = 1; [name='Sum'] y + z = x; end;"),
        "2 equations for 3",
        "Undetermined (1 more needed): y, z",
        "\"Sum\"");
    String surplus =
        refusal(
            "var x y; model;\n[name='A'] x = 1;\n[name='B'] x(-1) = 2;\n[name='C'] y = x; end;");
    assertMentions(surplus, "compete for x:", "\"A\" (m.mod:2)", "\"B\" (m.mod:3)");
    assertFalse(surplus.contains("\"C\""));
    assertMentions(
        refusal("var x y; model; x = 1; x = 2; end;"),
        "cannot be paired off",
        "needed): y",
        "compete for x");
  }

  @Test
  void namesTheDependentEquationsOnly() {
    String found =
        diagnose(
                """
        var a b c d; model;
        [name='One'] a + b = 0.5*d(-1); [name='Two'] b + c = 1; [name='Bystander'] d = a + 0.1*d(+1);
        [name='Walras'] a + 2*b + c = 1 + 0.5*d(-1); end;""",
                1)
            .singularity()
            .orElseThrow();
    assertMentions(found, "\"One\"", "\"Two\"", "\"Walras\"");
    assertFalse(found.contains("Bystander"));
    assertEquals(Optional.empty(), diagnose("var a; model; a = 0.5*a(-1); end;", 1).singularity());
  }

  @Test
  void tracesANanToItsOperationPeriodAndInputs() {
    CompiledModel model =
        Models.compile("var y; varexo e; model;\n[name='Output'] y = 1 + 2*log(3 + e(-1)); end;");
    Paths paths = model.newPaths(6);
    paths.set("e", 3, -5);
    String message =
        assertThrows(NoSolutionException.class, () -> Models.solve(model, paths)).getMessage();
    assertMentions(
        message, "\"Output\" (m.mod:2), period 4: log(-2) at m.mod:2:27, with e(-1) = -5");
  }

  @Test
  void namesAnUnsetParameterAndAnInfiniteSlope() {
    assertMentions(
        diagnose("var y; parameters rho; model; y = rho*y(-1); end;", 1)
            .undefinedValue()
            .orElseThrow(),
        "rho has no finite value");
    assertMentions(
        diagnose("var y; model; sqrt(y) = 1; end;", 0).undefinedValue().orElseThrow(),
        "derivative with respect to y");
  }

  @Test
  void pointsOutAReversedSign() {
    assertMentions(
        diagnose("var r; model; [name='Floor', mcp='r > 0'] 0.5*r(-1) = r; end;", 1)
            .reversedConditions()
            .get(0),
        "\"Floor\"",
        "looks reversed");
    assertEquals(
        List.of(),
        diagnose("var r; model; [mcp='r > 0'] r = 0.5*r(-1); end;", 1).reversedConditions());
  }

  @Test
  void pointsOutAReversedSignWhereTheVariableActsThroughOthers() {
    String model =
        "var y r; model; y = 0.5*y(+1) - 2*r + 0.5*y(-1) + 2; [name='Target', mcp='r > 0'] %s; end;";
    assertMentions(diagnose(model.formatted("y = 1"), 1).reversedConditions().get(0), "\"Target\"");
    assertEquals(List.of(), diagnose(model.formatted("1 = y"), 1).reversedConditions());
  }

  @Test
  void aSolutionThatStaysOffItsBoundIsSparedTheIndirectTest() {
    String model =
        "var y r; model; y = 0.5*y(+1) - 2*r + 0.5*y(-1) + 2; [name='Target', mcp='r > %d'] y = 1; end;";
    assertEquals(List.of(), diagnose(model.formatted(0), 1).reversedConditionsAtSolution());
    assertEquals(1, diagnose(model.formatted(1), 1).reversedConditionsAtSolution().size());
  }
}
