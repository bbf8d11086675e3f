package org.dgep.cge;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import org.dgep.model.Expr;
import org.dgep.stacking.NoSolutionException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One household turns 10 hours of work into bread. The market for work is not imposed. */
class EquilibriumTest {
  private final Economy economy = new Economy();
  private final Good bread = economy.good("bread");
  private final Good work = economy.good("work");
  private final Expr hours = economy.parameter("hours", 10);
  private final Expr gift = economy.parameter("gift", 0);
  private final Expr baking = economy.activity("baking", Nest.of(bread, 10), Nest.of(work, 10));
  private final Household baker =
      economy.household("baker").demands(Nest.of(bread, 10)).owns(work, hours).receives(gift);

  /** A gift that nobody pays for buys work that nobody has. */
  @ParameterizedTest
  @CsvSource({"10, 6, 0.375", "20, -5, 0.25", "2, 1, 0.1"})
  void anImbalanceIsStatedOverTheMarketsSizeOrItsLargerBenchmark(
      double owned, double given, String share) {
    Equilibrium equilibrium = economy.build(work);
    String message =
        assertThrows(
                NoSolutionException.class,
                () -> equilibrium.solve(Map.of(hours, owned, gift, given)))
            .getMessage();
    assertTrue(message.contains(" " + share + " ") && message.contains("work"), message);
  }

  @Test
  void anImbalanceWithinRoundingIsReportedWithTheSolution() {
    Allocation at = economy.build(work).solve(Map.of(hours, 20.0, gift, 2e-7));
    assertEquals(1e-8, at.walrasGap(), 1e-10);
  }

  @Test
  void aDefinitionFollowsItsParameters() {
    Expr days = economy.define("days", hours.over(Expr.of(8)));
    Equilibrium equilibrium = economy.build(work);
    assertEquals(1.25, equilibrium.benchmark().value(days));
    assertTrue(equilibrium.benchmark().nonUniqueness().isEmpty());
    Allocation at = equilibrium.solve(Map.of(hours, 24.0));
    assertEquals(3, at.value(days), 1e-12);
    assertEquals(2.4, at.value(baking), 1e-9);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theFreePriceOfAnUntradedGoodIsNoFaultAndHidesNone(boolean hasTwin) {
    Good yeast = economy.good("yeast");
    baker.owns(yeast, economy.parameter("stock of yeast", 0));
    Nest inputs = Nest.ces(0, Nest.of(work, 5), Nest.of(yeast, 8));
    economy.activity("brewing", 0, Nest.of(bread, 10), inputs);
    if (hasTwin) {
      economy.activity("twin", Nest.of(bread, 10), Nest.of(work, 10));
    }
    Allocation at = economy.build(work).solve(Map.of(hours, 24.0));
    assertEquals(hasTwin, at.nonUniqueness().isPresent());
  }

  @Test
  void anExportHasTheChangedParameters() {
    String text = economy.build(work).export(Map.of(hours, 12.5));
    assertTrue(text.contains("hours = 12.5;"), text);
  }
}
