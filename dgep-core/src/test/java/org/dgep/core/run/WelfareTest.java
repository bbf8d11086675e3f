package org.dgep.core.run;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import org.dgep.core.text.Baseline;
import org.dgep.core.text.Values;
import org.dgep.model.Model;
import org.dgep.model.Symbol;
import org.dgep.stacking.system.Paths;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No result shows the curvature, on which an optimum's second-order check rests. */
class WelfareTest {
  private static final int YEARS = 3;
  private static final double STEP = 1e-3;

  private static Paths paths(double consumption, double leisure, double trend) {
    List<Symbol> goods = List.of(Symbol.named("consumption"), Symbol.named("leisure"));
    Paths paths = Paths.of(new Model(List.of(), goods, List.of(), List.of()), YEARS);
    paths.set("consumption", t -> consumption + trend * t);
    paths.set("leisure", t -> leisure - trend * t / 4);
    return paths;
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 1, 2})
  void theCurvatureAgreesWithSecondDifferences(double sigma) {
    Map<String, Double> point =
        Map.of(
            "sigma", sigma,
            "survival", 0.9,
            "growth", 0.02,
            "discount_factor", 0.95,
            "leisure_taste", 0.4,
            "skill", 1.5,
            "consumption", 10.0,
            "leisure", 4.0);
    Welfare welfare = new Welfare(new Baseline(new Values(point), Map.of()), "skill", YEARS);
    Paths at = paths(7, 5, 0.6);
    List<Paths> directions = List.of(paths(2, -1, 0.5), paths(-1, 3, 0.8));
    double[][] curvature = welfare.curvature(at, directions);
    for (int a = 0; a < 2; a++) {
      for (int b = 0; b < 2; b++) {
        double difference = 0;
        for (int first : new int[] {-1, 1}) {
          for (int second : new int[] {-1, 1}) {
            Paths moved = at.copy();
            moved.addMultiple(first * STEP, directions.get(a));
            moved.addMultiple(second * STEP, directions.get(b));
            difference += first * second * welfare.percent(moved) / (4 * STEP * STEP);
          }
        }
        assertEquals(difference, curvature[a][b], 1e-4 * Math.abs(difference));
      }
    }
  }
}
