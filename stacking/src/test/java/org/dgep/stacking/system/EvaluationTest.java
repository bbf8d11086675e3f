package org.dgep.stacking.system;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.Random;
import org.dgep.stacking.Models;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EvaluationTest {
  /** A long horizon runs in lanes, and a single period does not. */
  @ParameterizedTest
  @ValueSource(ints = {8, 37, 700})
  void allPeriodsAtOnceEqualEachAlone(int periods) {
    CompiledModel model =
        Models.compile(
            """
        var x y z; varexo e; parameters a b; model;
        x = x(-1)^a + y(+1)^b * z^(-1.75) / (1 + e^2) - abs(y - z)^3 + 2^x;
        y = max(x, e) - min(z(-2), a) * (x > y) + log(y) * exp(-z) + (e == 0) * sqrt(x);
        z = normcdf(x) + tanh(y(+2)) - a / z + (a - b) * x^0.5 + e^a + (z != y);
        end;""");
    Random random = new Random(periods);
    Paths paths = Models.constant(model, periods, Map.of("a", 0.37, "b", 2.25));
    List.of("x", "y", "z")
        .forEach(name -> paths.set(name, t -> t % 9 < 3 ? 1.5 : random.nextDouble(0.1, 3)));
    paths.set("e", t -> random.nextInt(3));
    StackedSystem whole = new StackedSystem(model, periods);
    whole.evaluate(whole.load(paths));
    double[] slopes = whole.jacobian().values;
    // Enough evaluations for both programs to be compiled.
    StackedSystem hot = new StackedSystem(model, periods);
    Paths other = paths.copy();
    other.fill("a", 0.5);
    for (int round = 0; round < 2 + 30_000 / periods; round++) {
      for (Paths point : List.of(other, paths)) {
        hot.evaluate(hot.load(point));
        hot.jacobian();
      }
    }
    assertArrayEquals(whole.residuals, hot.residuals);
    assertArrayEquals(slopes, hot.jacobian().values);
    int entries = model.pattern.entries();
    StackedSystem three = new StackedSystem(model, 3);
    for (int t = 1; t < periods - 1; t++) {
      three.evaluate(three.load(paths.slice(t, 3)));
      for (int i = 0; i < whole.n; i++) {
        assertEquals(three.residuals[whole.n + i], whole.residuals[t * whole.n + i]);
        assertEquals(three.terms[whole.n + i], whole.terms[t * whole.n + i]);
      }
      double[] own = three.jacobian().values;
      for (int k = 0; k < entries; k++) {
        assertEquals(own[entries + k], slopes[t * entries + k]);
      }
    }
  }
}
