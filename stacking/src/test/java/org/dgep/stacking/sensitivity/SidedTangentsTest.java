package org.dgep.stacking.sensitivity;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.dgep.stacking.Models;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.system.CompiledModel;
import org.dgep.stacking.system.Paths;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each model has the unknowns x and y, and its ties where u and p are 2. */
class SidedTangentsTest {
  private static final int PERIODS = 4;
  private static final double STEP = 1e-3;

  private static CompiledModel compile(String equations) {
    return Models.compile("var x y; varexo u; parameters p; model; " + equations + " end;");
  }

  private static Paths given(CompiledModel model, double x, double y) {
    return Models.constant(model, PERIODS, Map.of("x", x, "y", y, "u", 2.0, "p", 2.0));
  }

  private static Paths riseInP(Paths solution) {
    Paths change = solution.zero();
    change.fill("p", 1);
    return change;
  }

  /** They are linear on each side, so a difference is exact. Y and X are in other units. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "X = max(u - 2, 0) + 0.5*X(+1); Y = min(0, X(-1)) - abs(X - p + 2);",
        "X = max(0, u - p + 0.5*Y(-1)); Y = min(X(+1), 0.3*(p - 2) - 0.4*X);",
        "X = 0.1*u + 0.1 - 0.3; Y = max(0, X) + 0.4*Y(-2) + 0.1*abs(X(+2));",
        "X = (u > p)*(u - p)*3 + 0.2*X(+1); Y = sign(X)*X + max(7, u) - 7 + min(u, 9) - 2;",
        "X - (u - 2) - 0.3*X(+1) ⟂ x > 0; Y = X(-1) + p - 2;",
        "X - (u - p) - 0.3*X(-2) ⟂ x < 0; Y - X + 0.5*(u(+1) - 2) ⟂ y > 0;",
        "2*X - Y - u + 2 ⟂ x > 0; 2*Y + X(-1) + 1.5*X - p + u(-1) ⟂ y > 0;",
        "X - (0.1*u + 0.1 - 0.3) ⟂ x > 0; Y + (0.1*p + 0.1 - 0.3) - X(+1) ⟂ y > 0;",
        "X - max(u - 2, Y(-1)) + p - 2 ⟂ x > 0; Y = 0.5*abs(u(+1) - 2) - 0.3*X;",
        "X + 1 ⟂ x > 0; Y - u + 2 - X + 0.2*Y(+1) ⟂ y < 0;"
      })
  void bothWaysAgreeWithDifferencesInAnyUnits(String equations) {
    for (double unit : new double[] {1, 1e7, 1e-7}) {
      CompiledModel model =
          compile(
              equations
                  .replaceAll("X(\\([-+]\\d\\))?", "(x$1/" + unit + ")")
                  .replaceAll("Y(\\([-+]\\d\\))?", "(y$1*" + unit + ")"));
      assertDifferences(model, Models.solve(model, given(model, 0, 0)), unit, 1 / unit);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x - 2 - 0.3*(x(+1) - 2) ⟂ x > u; y = x(-1);",
        "x - u ⟂ x < p; y - x ⟂ y > p;",
        "x - u ⟂ x < max(p, 2); y - x(-1) ⟂ -5 < y < 2*p - 2;",
        "x - u ⟂ 2 < x < 2; y = max(x, p);"
      })
  void aBoundThatJustBindsMayMove(String equations) {
    CompiledModel model = compile(equations);
    assertDifferences(model, Models.solve(model, given(model, 2, 2)), 1, 1);
  }

  private static void assertDifferences(
      CompiledModel model, Paths solution, double unitOfX, double unitOfY) {
    SidedTangents sided = new SidedTangents(model, solution);
    Random random = new Random(1);
    for (int draw = 0; draw < 2; draw++) {
      Paths change = solution.zero();
      change.set("u", t -> random.nextGaussian());
      change.fill("p", random.nextGaussian());
      Tangent tangent = sided.tangent(change);
      assertTrue(sided.movesTie(change));
      for (int way : new int[] {1, -1}) {
        Paths problem = solution.copy();
        problem.addMultiple(way * STEP, change);
        Paths difference = Models.solve(model, problem);
        difference.addMultiple(-1, solution);
        Paths found = way == 1 ? tangent.forward() : tangent.backward();
        for (int t = 1; t <= PERIODS; t++) {
          assertEquals(difference.get("x", t) / STEP, found.get("x", t), 1e-7 * unitOfX, "x" + t);
          assertEquals(difference.get("y", t) / STEP, found.get("y", t), 1e-7 * unitOfY, "y" + t);
          assertEquals(way * change.get("u", t), found.get("u", t));
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x = max(u, 2); y = 3*p;                          | 3
          x - u + 2 ⟂ x > 0; y = 3*p;                      | 3
          x = max(p, 1.999999); y = 3*x;                   | 3
          x = max(p, 2.000001); y = 3*x;                   | 0
          x = 1e6*p; y = 3e-6*max(x, 1999999.99);          | 3
          x = 1e-9*p; y = 3e9*min(x, 2.000001e-9);         | 3
          x = 1e9*u; y - 3*p + 5.999999 ⟂ y > 0;           | 3
          x = 1e9*u; y - 3*p + 6.000001 ⟂ y > 0;           | 0
          x = 1e9*u; y - 3*p ⟂ y < 6.000001;               | 3
          x = 1e9*u; 1e6*(y - 3*p) ⟂ y < 5.999999;         | 0
          x = 0.1*p + 0.2*p; y = max(x, 0.3*p) + 2.7*p;    | 3
          x = p/3; y = 1e3*abs(x - p/3) + 3*p;             | 3
          x = p/3; y - 7*x + 7*p/3 ⟂ y > 0;                | 0
          """)
  void aChangeThatMovesNoTieHasOneSlope(String equations, double slope) {
    CompiledModel model = compile(equations);
    Paths solution = Models.solve(model, given(model, 1, 1));
    SidedTangents sided = new SidedTangents(model, solution);
    Tangent tangent = sided.tangent(riseInP(solution));
    assertFalse(sided.movesTie(riseInP(solution)));
    assertTrue(tangent.opposite().isEmpty());
    assertEquals(slope, tangent.forward().get("y", 2), 1e-9);
    assertEquals(-slope, tangent.backward().get("y", 2), 1e-9);
  }

  /** A solver may leave x this far from its root, and the root is on the tie. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x = p; y = max(x, 2);         | 1e-11  | 2
          x = p; y = max(x, 2);         | -1e-11 | 2
          x = p; y = max(9*x, 18)/9;    | 1e-11  | 2
          x = p; y - x + 2 ⟂ y > 0;     | 1e-11  | 1e-11
          x = p; y - x + 2 ⟂ y > 0;     | -1e-8  | 0
          """)
  void aTieIsFoundWithinTheSolutionsOwnError(String equations, double error, double y) {
    CompiledModel model = compile(equations);
    Paths nearly = given(model, 2 + error, y);
    Tangent tangent = new SidedTangents(model, nearly).tangent(riseInP(nearly));
    assertEquals(1, tangent.forward().get("y", 2), 1e-9);
    assertEquals(0, tangent.backward().get("y", 2), 1e-9);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x = p + (p > 2); y = x(-1);                    | NaN | -1  | NaN | -1
          x = p + 1e-6*(p < 2); y = 3*p;                 | 1   | NaN | 3   | -3
          x = 1e9*(p + 1e-6*(p < 2)); y = 3*p;           | 1e9 | NaN | 3   | -3
          x = p + 0.1*(p > 2); y = 3*x - 0.3*(p > 2);    | NaN | -1  | 3   | -3
          x = p + (p == 2); y = 3*p;                     | NaN | NaN | 3   | -3
          x = 3*p; y = 0.5*y(-2) + (x > 6);              | 3   | -3  | NaN | 0
          x = 3*p; y + 5 + (x > 6) ⟂ y > 0;              | 3   | -3  | 0   | 0
          x = p; y = (p == 2)*2 + (p != 2)*x;            | 1   | -1  | 0   | 0
          """)
  void onlyWhatAJumpReachesHasNoSlope(
      String equations, double riseInX, double fallInX, double riseInY, double fallInY) {
    CompiledModel model = compile(equations);
    Paths solution = Models.solve(model, given(model, 2, 0));
    Tangent tangent = new SidedTangents(model, solution).tangent(riseInP(solution));
    assertArrayEquals(
        new double[] {riseInX, fallInX, riseInY, fallInY},
        new double[] {
          tangent.forward().get("x", 3), tangent.backward().get("x", 3),
          tangent.forward().get("y", 3), tangent.backward().get("y", 3)
        },
        1e-6);
  }

  /** A rise in p is met on one branch, and a fall on neither. */
  @Test
  void aFoldHasNoSlopeBeyondIt() {
    CompiledModel model = compile("x = p; max(y, 0) = x - 2;");
    Paths solution = given(model, 2, 0);
    SidedTangents sided = new SidedTangents(model, solution);
    assertThrows(NoSolutionException.class, () -> sided.tangent(riseInP(solution)));

    CompiledModel folded = compile("x = p; abs(y) + 0.5*y = x - 2;");
    Tangent tangent =
        new SidedTangents(folded, given(folded, 2, 0)).tangent(riseInP(given(folded, 2, 0)));
    assertEquals(1 / 1.5, tangent.forward().get("y", 1), 1e-12);
    assertTrue(Arrays.stream(tangent.backward().get("y", 1, PERIODS)).allMatch(Double::isNaN));
  }

  @Test
  void distancesAreTheGapsAndThenTheRoomToEachBound() {
    CompiledModel model = compile("x = max(u, 2); y - u ⟂ 1 < y < 3;");
    Paths problem = given(model, 2, 2);
    double[] u = {0.25, 1, 2, 3.5};
    problem.set("u", t -> u[Math.max(0, Math.min(3, t - 1))]);
    assertArrayEquals(
        new double[] {-1.75, -1, 0, 1.5, -0.75, 2, 0, 2, 1, 1, 2, -0.5},
        new SidedTangents(new Tangents(model, Models.solve(model, problem))).distances(),
        1e-12);
  }

  /** With this matrix of Kostreva's, changing all wrong sides at once can go round in a circle. */
  @ParameterizedTest
  @CsvSource({"1, 1, 1", "3, 1, 1", "1, -1, 2", "1, 2, 2.5", "2, 3, 0.4", "1, 1.5, 0.6", "1, 0, 0"})
  void tiesThatPushEachOtherRoundAreSettled(double a, double b, double c) {
    CompiledModel model =
        Models.compile(
            """
            var x y z; varexo a b c; model;
            x + 2*z - a ⟂ x > 0; 2*x + y - b ⟂ y > 0; 2*y + z - c ⟂ z > 0; end;""");
    Paths change = Models.constant(model, 1, Map.of("a", a, "b", b, "c", c));
    Paths tangent = new SidedTangents(model, model.newPaths(1)).tangent(change).forward();
    // The problem is a cone, so the solution for the whole change is the slope.
    Paths whole = Models.solve(model, change);
    for (String name : new String[] {"x", "y", "z"}) {
      assertEquals(whole.get(name, 1), tangent.get(name, 1), 1e-9, name);
    }
  }
}
