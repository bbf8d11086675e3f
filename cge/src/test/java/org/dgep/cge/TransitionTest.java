package org.dgep.cge;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Map;
import org.dgep.model.Expr;
import org.dgep.model.InputException;
import org.junit.jupiter.api.Test;

class TransitionTest {
  /**
   * With log utility, Cobb-Douglas and full depreciation, the share alpha beta of output is saved.
   */
  @Test
  void aGrowthModelHasItsClosedForm() {
    double alpha = 0.4;
    double beta = 0.9;
    Economy economy = new Economy();
    Good good = economy.good("good");
    Good labour = economy.good("labour");
    Good services = economy.good("capital");
    Expr capital = economy.stock("capital", 100 * alpha);
    Expr workers = economy.path("workers", 100 * (1 - alpha));
    Household household =
        economy.household("household").owns(labour, workers).owns(services, capital);
    household.owns(good, Expr.of(-beta).times(economy.next(capital)));
    household.demands(Nest.of(good, 100 * (1 - alpha * beta)));
    economy.activity(
        "output", Nest.of(good, 100), Nest.ces(1, Nest.of(labour, 60), Nest.of(services, 40)));
    Expr consumption = economy.define("consumption", household.utility());
    economy.require(
        "Euler", economy.next(consumption), consumption.times(economy.next(services.price())));
    Transition transition = economy.buildOverTime(good, good.price());
    assertArrayEquals(new double[] {40, 40, 40}, transition.benchmark(3).values(capital), 1e-12);

    double[] path =
        transition
            .solve(60, Map.of(capital, t -> 10, workers, t -> t == 3 ? 90 : 60))
            .values(capital);
    double expected = 10;
    for (int t = 0; t < 20; t++) {
      assertEquals(expected, path[t], 1e-7);
      expected =
          alpha * 100 * Math.pow(expected / 40, alpha) * Math.pow(t == 3 ? 1.5 : 1, 1 - alpha);
    }
    assertThrows(InputException.class, () -> economy.build(good));
    assertThrows(InputException.class, () -> transition.solve(5, Map.of(consumption, t -> 1)));
  }
}
