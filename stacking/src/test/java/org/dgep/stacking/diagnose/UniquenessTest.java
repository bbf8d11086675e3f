package org.dgep.stacking.diagnose;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import org.dgep.stacking.Models;
import org.dgep.stacking.system.CompiledModel;
import org.dgep.stacking.system.Paths;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UniquenessTest {
  @ParameterizedTest
  @CsvSource({"-1, 12, 1", "-1, 12, 12", "+1, 12, 1", "+1, 12, 6", "+1, 12, 12", "+1, 30000, 777"})
  void namesTheVariablesAndThePeriod(String shift, int periods, int period) {
    CompiledModel model =
        Models.compile(
            "var x a b; varexo w; model; x = 0.5*x("
                + shift
                + ") + 1; a + b = x; a + w*b = 2 + (w - 1); end;");
    Paths paths = Models.constant(model, periods, Map.of("x", 2.0, "a", 1.0, "b", 1.0, "w", 1.01));
    assertTrue(Uniqueness.lacking(model, paths).isEmpty());
    paths.set("w", period, 1);
    String found = Uniqueness.lacking(model, paths).orElseThrow().describe();
    assertTrue(found.startsWith("a, b are not determined in period " + period + "."), found);
    assertFalse(Uniqueness.lacksThroughout(model, paths));
    paths.fill("w", 1);
    assertTrue(Uniqueness.lacksThroughout(model, paths));
  }

  @Test
  void aPeriodThatSharesItsFactorsIsNotPassedOver() {
    CompiledModel model =
        Models.compile(
            """
            var a b
            @#for i in 1:80
              x@{i}
            @#endfor
            ; varexo w; model; a + b = x1; a + w*b = 1;
            @#for i in 1:80
              x@{i} = 1 + 0.1*x@{i}(+1)
              @#for j in 1:80
                + 0.005*sin(@{i*j})*x@{j}
              @#endfor
              ;
            @#endfor
            end;""");
    Paths paths = Models.constant(model, 30, Map.of("a", 1.0, "b", 1.0, "w", 1.01));
    assertTrue(Uniqueness.lacking(model, paths).isEmpty());
    paths.set("w", 20, 1);
    String found = Uniqueness.lacking(model, paths).orElseThrow().describe();
    assertTrue(found.startsWith("a, b are not determined in period 20."), found);
  }
}
