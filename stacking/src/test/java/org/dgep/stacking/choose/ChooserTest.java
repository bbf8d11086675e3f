package org.dgep.stacking.choose;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.dgep.stacking.secondorder.Verdict;
import org.dgep.stacking.util.Vectors;
import org.hipparchus.analysis.polynomials.PolynomialFunction;
import org.junit.jupiter.api.Test;

class ChooserTest {
  /** Each function is {@code c + g·x + x·Hx/2}; the first is the objective. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Quadratics(double[] c, double[][] g, double[][][] h) implements ChoiceProblem {
    @Override
    public List<String> names() {
      return IntStream.range(0, g[0].length).mapToObj(j -> "x" + j).toList();
    }

    @Override
    public Optional<Trial> at(double[] x) {
      int n = x.length;
      double[][] slopes = new double[c.length][n];
      double[] values = c.clone();
      for (int i = 0; i < c.length; i++) {
        for (int j = 0; j < n; j++) {
          slopes[i][j] = g[i][j] + Vectors.dot(h[i][j], x, 0, n);
          values[i] += x[j] * (g[i][j] + slopes[i][j]) / 2;
        }
      }
      return Optional.of(
          new Trial() {
            @Override
            public double[] values() {
              return values;
            }

            @Override
            public double[][] gradients() {
              return slopes;
            }

            @Override
            public double[][] hessian(double[] weights) {
              double[][] sum = new double[n][n];
              for (int k = 0; k < c.length * n; k++) {
                Vectors.addMultiple(sum[k % n], weights[k / n], h[k / n][k % n], 0);
              }
              return sum;
            }
          });
    }
  }

  /**
   * A loss of one choice, given as a polynomial on each side of 0.5, in the distance from there.
   */
  private record Pieces(PolynomialFunction below, PolynomialFunction above)
      implements ChoiceProblem {
    @Override
    public List<String> names() {
      return List.of("x");
    }

    @Override
    public Optional<Trial> at(double[] x) {
      double u = x[0] - 0.5;
      PolynomialFunction loss = u > 0 ? above : below;
      return Optional.of(
          new Trial() {
            @Override
            public double[] values() {
              return new double[] {loss.value(u)};
            }

            @Override
            public double[][] gradients() {
              return new double[][] {{loss.polynomialDerivative().value(u)}};
            }

            @Override
            public double[][] hessian(double[] weights) {
              return new double[][] {{loss.polynomialDerivative().polynomialDerivative().value(u)}};
            }

            @Override
            public boolean isAtKink() {
              return Math.abs(u) < 1e-12 && !below.equals(above);
            }
          });
    }
  }

  @Test
  void aSearchGoesOnFromAnInflectionOrAKink() {
    PolynomialFunction cubic = new PolynomialFunction(0, 0, 0, -1, 3);
    Pieces kinked = new Pieces(new PolynomialFunction(0, 0, 1), new PolynomialFunction(0, -0.5, 1));
    for (Pieces problem : List.of(new Pieces(cubic, cubic), kinked)) {
      for (double start : new double[] {0.5, 0.3}) {
        Choice choice = search(problem, new double[] {start});
        assertEquals(0.75, choice.x()[0], 1e-6);
        assertEquals(Verdict.Shape.STRICT, choice.verdict().orElseThrow().shape());
      }
    }
  }

  private static Choice search(ChoiceProblem problem, double[] start) {
    return new Chooser(problem, List.of(), 1e-10, null)
        .search(start, problem.at(start).orElseThrow());
  }

  /** The objective is not convex. The limits are balls that have a point in common. */
  @Test
  void noFeasiblePointNearAnOptimumIsBetter() {
    for (int seed = 0; seed < 200; seed++) {
      Random random = new Random(seed);
      int n = 1 + random.nextInt(6);
      int m = 1 + random.nextInt(4);
      Quadratics problem = new Quadratics(new double[m], new double[m][n], new double[m][n][n]);
      for (int j = 0; j < n; j++) {
        problem.g[0][j] = random.nextGaussian();
        for (int k = 0; k <= j; k++) {
          problem.h[0][j][k] = 2 * random.nextGaussian();
          problem.h[0][k][j] = problem.h[0][j][k];
        }
        for (int i = 1; i < m; i++) {
          problem.h[i][j][j] = 2;
          problem.g[i][j] = -2 * random.nextDouble();
          problem.c[i] -= 0.26 + problem.g[i][j] / 2;
        }
      }
      Choice choice = search(problem, random.doubles(n).toArray());
      assertEquals(Choice.Ending.STATIONARY, choice.ending(), "seed " + seed);
      assertEquals(Verdict.Shape.STRICT, choice.verdict().orElseThrow().shape(), "seed " + seed);
      for (int trial = 0; trial < 200; trial++) {
        double[] near =
            Arrays.stream(choice.x())
                .map(x -> Math.max(0, Math.min(1, x + 1e-3 * random.nextGaussian())))
                .toArray();
        double[] values = problem.at(near).orElseThrow().values();
        assertTrue(
            Step.violation(values) > 0 || values[0] >= choice.trial().values()[0] - 1e-9,
            "seed " + seed);
      }
    }
  }

  @Test
  void aLimitOutOfReachEndsAtItsLeastViolation() {
    // (x - 0.3)^2 + 0.2 is never negative.
    Choice choice =
        search(
            new Quadratics(
                new double[] {0, 0.29},
                new double[][] {{-1}, {-0.6}},
                new double[][][] {{{0}}, {{2}}}),
            new double[] {1});
    assertEquals(Choice.Ending.INFEASIBLE, choice.ending());
    assertEquals(0.2, choice.violation(), 1e-6);
  }
}
