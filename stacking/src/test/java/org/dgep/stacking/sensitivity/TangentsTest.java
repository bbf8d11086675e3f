package org.dgep.stacking.sensitivity;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.dgep.stacking.Models;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.SolverOptions;
import org.dgep.stacking.solve.Solver;
import org.dgep.stacking.solve.Start;
import org.dgep.stacking.system.CompiledModel;
import org.dgep.stacking.system.Paths;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TangentsTest {
  private static final int PERIODS = 12;
  private static final double STEP = 1e-4;

  private static final CompiledModel MODEL =
      Models.compile(
          """
                      var x y; varexo u; parameters a;
                      model;
                        x = a*sin(x(-2)) + 0.2*y(+1)^2 + u*exp(-y);
                        y = 0.3*atan(y(+2) + x) + a^2*u(-1)*x(-1);
                      end;""");

  private static Paths random(Random random) {
    Paths paths = MODEL.newPaths(PERIODS).zero();
    Stream.of("x", "y", "u").forEach(name -> paths.set(name, t -> random.nextDouble() - 0.5));
    paths.fill("a", random.nextDouble() / 2);
    return paths;
  }

  private static Paths solved(Paths from, double length, Paths way) {
    Paths problem = from.copy();
    problem.addMultiple(length, way);
    return Solver.solve(MODEL, problem, Start.GUESS, SolverOptions.DEFAULT).paths();
  }

  /**
   * The moves change a parameter, an exogenous path, and the values before and after the horizon.
   */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void firstAndSecondDerivativesAgreeWithDifferences(int seed) {
    Random random = new Random(seed);
    Paths point = solved(random(random), 0, random(random));
    List<Paths> moves = List.of(random(random), random(random));
    Paths weights = point.zero();
    weights.set("x", t -> t >= 1 && t <= PERIODS ? random.nextGaussian() : 0);
    Tangents linear = new Tangents(MODEL, point);
    List<Paths> tangents = linear.of(moves);
    double[][] form =
        new Curvature(MODEL.model(), leaf -> true).on(point, linear.adjoint(weights), tangents);
    for (int a = 0; a < 2; a++) {
      Paths above = solved(point, STEP, moves.get(a));
      Paths below = solved(point, -STEP, moves.get(a));
      assertEquals(
          (weights.dot(above) - weights.dot(below)) / (2 * STEP),
          weights.dot(tangents.get(a)),
          1e-6);
      for (int b = 0; b < 2; b++) {
        double rise =
            weights.dot(new Tangents(MODEL, above).of(moves.get(b)))
                - weights.dot(new Tangents(MODEL, below).of(moves.get(b)));
        assertEquals(rise / (2 * STEP), -form[a][b], 1e-6);
      }
    }
  }

  /** The unknown is the wanted value, kept between two bounds. */
  @ParameterizedTest
  @CsvSource({"-5, 1, 0, 0", "5, 0, 1, 0", "0.5, 0, 0, 1"})
  void anUnknownMovesWithTheBoundThatHoldsIt(
      double wanted, double byLow, double byHigh, double byWanted) {
    CompiledModel model =
        Models.compile(
            "var x; parameters low high wanted; model; x - wanted ⟂ low < x < high; end;");
    Paths solution =
        Models.solve(
            model, Models.constant(model, 1, Map.of("low", -1.0, "high", 2.0, "wanted", wanted)));
    Map.of("low", byLow, "high", byHigh, "wanted", byWanted)
        .forEach(
            (name, slope) -> {
              Paths change = solution.zero();
              change.fill(name, 1);
              assertEquals(
                  slope, new Tangents(model, solution).of(change).get("x", 1), 1e-12, name);
            });
  }

  /** The bounds hold x in some periods, and its equation's multiplier is zero there. */
  @ParameterizedTest
  @ValueSource(doubles = {1, 1e8, 1e-8})
  void multipliersAreTheResponsesToEachRightSideWhereBoundsHold(double unit) {
    CompiledModel model =
        Models.compile(
            """
            var y x; varexo e f; model;
            y = 0.3*y(-2) + 0.2*x(+1) + f;
            UNIT*(x - 0.5*x(-1) - 0.1*y(+2) - e) ⟂ -1 < x < 1; end;"""
                .replace("UNIT", "" + unit));
    Paths problem = model.newPaths(6).zero();
    problem.set("e", t -> t == 2 ? 3 : t == 5 ? -3 : 0.1);
    Paths solution = Models.solve(model, problem);
    Paths weights = solution.zero();
    weights.set("x", t -> t >= 1 && t <= 6 ? t : 0);
    weights.set("y", t -> t >= 1 && t <= 6 ? 7 - 2 * t : 0);
    double[][] multipliers = new Tangents(model, solution).adjoint(weights);
    for (int t = 1; t <= 6; t++) {
      for (String shock : List.of("e", "f")) {
        Paths moved = solution.copy();
        moved.set(shock, t, solution.get(shock, t) + STEP);
        assertEquals(
            (weights.dot(Models.solve(model, moved)) - weights.dot(solution)) / STEP,
            shock.equals("f") ? multipliers[0][t - 1] : unit * multipliers[1][t - 1],
            1e-6,
            shock + t);
      }
    }
  }

  @Test
  void anInfiniteSlopeMattersOnlyWhereItsValueMoves() {
    CompiledModel model = Models.compile("var x; varexo u; model; x = sqrt(u) + 0.5*x(-1); end;");
    Paths problem = model.newPaths(2).zero();
    problem.set("u", 2, 4);
    Paths change = problem.zero();
    change.set("u", 2, 1);
    assertArrayEquals(
        new double[] {0, 0.25},
        new Tangents(model, Models.solve(model, problem)).of(change).get("x", 1, 2),
        1e-12);
  }

  @Test
  void oneOfManySolutionsHasNoDerivative() {
    CompiledModel model = Models.compile("var x y; model; x + y = 2; 2*x + 2*y = 4; end;");
    Paths solution = Models.constant(model, 1, Map.of("x", 1.0, "y", 1.0));
    String message =
        assertThrows(NoSolutionException.class, () -> new Tangents(model, solution)).getMessage();
    assertTrue(message.contains("x, y are not determined"), message);
  }
}
