package org.dgep.stacking.optimise;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.system.Paths;
import org.dgep.stacking.util.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StackedNlpTest {
  private static StackedNlp stacked(Problem problem) {
    return new StackedNlp(
        problem.conditions(), problem.secondOrder(), problem.point(), problem.conditions().poles);
  }

  private static double slope(ToDoubleFunction<double[]> function, double[] x, int j) {
    double[] above = x.clone();
    double[] below = x.clone();
    above[j] += 1e-5;
    below[j] -= 1e-5;
    return (function.applyAsDouble(above) - function.applyAsDouble(below)) / 2e-5;
  }

  @Test
  void derivativesMatchDifferences() {
    Nlp nlp =
        stacked(
            Problem.maximise("log(x)*y(-1) - y^2*x(+1)")
                .given("y = x(-1)*y(+1) + x^2")
                .subjectTo("[periods='2:3'] x*y <= 90; [periods='2'] y = 5")
                .at("x=3 y=7 x@2=2")
                .over(3, 0.8));
    double[] x = nlp.start();
    double[] weights = {0.3, -0.7, 1.1, 0.5, -0.2};
    assertEquals(weights.length, nlp.constraints(x).length);
    DMatrixRMaj jacobian = ActiveSets.dense(5, 6, nlp.jacobianPlaces(), nlp.jacobian(x));
    DMatrixRMaj hessian = ActiveSets.hessian(nlp, x, 0.6, weights, 6);
    ToDoubleFunction<double[]> lagrangian =
        at -> 0.6 * nlp.objective(at) + Vectors.dot(weights, nlp.constraints(at), 0, 5);
    for (int j = 0; j < 6; j++) {
      assertEquals(slope(nlp::objective, x, j), nlp.gradient(x)[j], 1e-8);
      for (int i = 0; i < 6; i++) {
        int row = i;
        assertEquals(slope(at -> slope(lagrangian, at, row), x, j), hessian.get(i, j), 1e-4);
        if (i < 5) {
          assertEquals(slope(at -> nlp.constraints(at)[row], x, j), jacobian.get(i, j), 1e-8);
        }
      }
    }
  }

  /** In its last period y is on a bound. */
  @ParameterizedTest
  @CsvSource({"y <= 20", "y >= 70", "2*y <= 40", "2*y >= 140", "2*y = 30", "y = 15"})
  void aGeneralSolversAnswerIsTheEnginesOwnWithItsMultipliers(String limit) {
    Problem problem =
        Problem.maximise("-3*(x - 20)^2")
            .given("y = y(-1)/2 + x")
            .subjectTo("[periods='2'] " + limit)
            .at("x=5 y=8")
            .over(2, 0.5);
    Paths own = problem.solve().solution.paths();
    Approach near = stacked(problem).solveBy(new ActiveSets(), null);
    assertTrue(near.hasConverged());
    for (String name : new String[] {"x", "y", "multiplier 1", OptimalityConditions.OBJECTIVE}) {
      assertArrayEquals(own.get(name, 0, 3), near.point().get(name, 0, 3), 1e-4, name);
    }
    assertEquals(Math.rint(own.get("y", 2)), near.point().get("y", 2), 1e-12);
    assertEquals(problem.value(own), problem.solve(ActiveSets.OPTIONS).objective, 1e-8);
  }

  @Test
  void theObjectiveIsUndefinedBeyondAPole() {
    Nlp nlp = stacked(Problem.maximise("-1/x").at("x=3"));
    assertTrue(
        Double.isFinite(nlp.objective(Arrays.stream(nlp.start()).map(x -> x / 99).toArray())));
    assertEquals(Double.NaN, nlp.objective(Arrays.stream(nlp.start()).map(x -> -x).toArray()));
  }

  @Test
  void whereAGeneralSolverFailsTheEngineSaysWhatGrows() {
    Problem problem = Problem.maximise("x - y^2").at("x=1 y=1");
    NoOptimumTest.assertFails(
        NoSolutionException.class, () -> problem.solve(ActiveSets.OPTIONS), "unbounded.* x grows");
  }
}
