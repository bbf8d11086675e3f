package org.dgep.catalog;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.dgep.scenario.Scenario;
import org.dgep.scenario.Simulator;
import org.dgep.stacking.SolverOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HorizonCheckTest {
  @TempDir Path folder;

  private static HorizonCheck check(Scenario scenario) {
    Simulator simulator = new Catalog(SolverOptions.DEFAULT).simulator(scenario);
    return HorizonCheck.of(simulator, scenario, simulator.run(scenario));
  }

  private Scenario model(String text) throws IOException {
    return Scenario.read(Files.writeString(folder.resolve("m.mod"), text));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 1e-3, 1, 1e9})
  void theChangeDoesNotDependOnUnits(double unit) throws IOException {
    HorizonCheck check =
        check(
            model(
                    """
                    var value big; parameters unit; unit = 1;
                    model; value/unit = 1 + 0.5*value(+1)/unit; big = 1000; end;
                    simul(periods=3);
                    """)
                .with("unit", unit));
    // In period 3 the value is 1 with one period left, and 1.875 with four. Its largest is 63/32.
    assertEquals(0.875 / (63.0 / 32), check.change(), 1e-9);
    assertEquals(List.of("value", "period 3"), List.of(check.variable(), check.when()));
  }

  @Test
  void anAccountingCheckThatIsZeroUpToRoundingDoesNotCount() throws IOException {
    String growth =
        """
        var c k y %s; parameters alpha; alpha = 0.3;
        model;
          1/c = 0.96*(alpha*k^(alpha - 1) + 0.9)/c(+1);
          y = k(-1)^alpha;
          c + k = y + 0.9*k(-1);
          %s
        end;
        initval; k = 3; c = 1; y = 1.4; end; steady;
        histval; k(0) = 2; end;
        simul(periods=40);
        """;
    HorizonCheck plain = check(model(growth.formatted("", "")));
    HorizonCheck checked =
        check(
            model(
                growth.formatted(
                    "gap echo", "gap = 100*((c + k - 0.9*k(-1))/y - 1); echo = 1e15*gap;")));
    assertTrue(plain.change() > 1e-6 && plain.change() < 0.01, plain.describe());
    assertEquals(plain.change(), checked.change(), 1e-7, checked.describe());
  }

  @Test
  void dgepChangesWithItsHorizonOnlyUnderAPolicy() {
    Scenario idle = Catalog.scenario("baseline", folder).with("horizon", 120);
    HorizonCheck neutral = check(idle.with("shocks", Map.of("productivity", 1)));
    assertTrue(neutral.change() < 1e-6, neutral.describe());
    assertTrue(check(idle.with("carbon.tax", 20)).change() > 1e-6);
  }
}
