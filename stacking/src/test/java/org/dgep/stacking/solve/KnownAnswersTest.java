package org.dgep.stacking.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.dgep.model.Verdict;
import org.dgep.stacking.Models;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.SolverOptions;
import org.dgep.stacking.diagnose.Uniqueness;
import org.dgep.stacking.system.CompiledModel;
import org.dgep.stacking.system.Paths;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Random models whose answers are known. In each, one equation decides x, in random units, and with
 * or without a bound that never binds. A second variable sums x over the past or the future.
 */
class KnownAnswersTest {
  private static final int CASES = Integer.getInteger("known.cases", 60);

  /** Each rises toward 1 as X grows, and never gets there. */
  private static final String[] PLATEAUS = {
    "1 - exp(-X^2)",
    "1 - exp(-X)",
    "1 - exp(-abs(X))",
    "tanh(X)",
    "erf(X)",
    "normcdf(X)",
    "1/(1 + exp(-X))",
    "1 - 1/(1 + exp(X))",
    "X/(1 + X)",
    "X^4/(1 + X^4)",
    "1 - (1 + X)^(-300)",
    "1 - (1 + X/3e4)^(-3e4)",
    "X/sqrt(1 + X^2)",
    "1 - normpdf(X)"
  };

  static IntStream seeds() {
    return IntStream.range(0, CASES);
  }

  /** A model in which X stands for x in its plain units, and s and g are given. */
  private static final class Case {
    final Random random;
    final int periods;
    final int shocked;
    private final double unit;
    private final int shift;
    private final boolean isBounded;
    private String text = "";
    private CompiledModel model;

    Case(int seed) {
      random = new Random(new Random(seed).nextLong());
      periods = random.nextInt(4) == 0 ? 1 : 2 + random.nextInt(40);
      shocked = 1 + random.nextInt(periods);
      unit = factor();
      shift = random.nextInt(3) - 1;
      isBounded = random.nextInt(3) == 0;
    }

    double factor() {
      return random.nextBoolean() ? 1 : Math.pow(10, random.nextDouble(-9, 9));
    }

    /** The left side must be the smaller one at the floor, so that the bound is no solution. */
    Paths problem(String left, String right, double floor, double guess) {
      String residual = factor() + "*(" + left + " - (" + right + "))";
      text =
          "var x sum; varexo s g; model; "
              + residual.replace("X", "(x/" + unit + ")")
              + (isBounded ? " ⟂ x > " + floor * unit : " = 0")
              + "; sum = x"
              + (shift == 0 ? "" : " + 0.5*sum(" + shift + ")")
              + "; end;";
      model = Models.compile(text);
      Paths problem = model.newPaths(periods);
      problem.fill("x", guess * unit);
      problem.fill("sum", (shift == 0 ? 1 : 2) * guess * unit);
      return problem;
    }

    Optional<Solution> solve(Paths problem) {
      try {
        return Optional.of(Solver.solve(model, problem, Start.GUESS, SolverOptions.DEFAULT));
      } catch (NoSolutionException e) {
        text += "\n" + e.getMessage();
        return Optional.empty();
      }
    }

    void assertPath(Paths solved, IntToDoubleFunction x, double error) {
      for (int t = 1; t <= periods; t++) {
        double expected = x.applyAsDouble(t);
        assertEquals(expected, solved.get("x", t) / unit, error, "period " + t + " of " + this);
        double earlier = shift == 0 ? 0 : 0.5 * solved.get("sum", t + shift) / unit;
        assertEquals(expected + earlier, solved.get("sum", t) / unit, 2 * error, toString());
      }
    }

    @Override
    public String toString() {
      return periods + " periods, shock in " + shocked + ": " + text;
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aShockToASmallBalanceCountsBesideAnyTotals(int seed) {
    Case known = new Case(seed);
    // Whole numbers, so that every given value is exact.
    double total = Math.rint(Math.pow(10, known.random.nextDouble(3, 15.5)));
    int balance = known.random.nextInt(3) == 0 ? 0 : known.random.nextInt(-2000, 2000);
    int shock = known.random.nextInt(100, 3000) * (known.random.nextBoolean() ? 1 : -1);
    Paths problem = known.problem("g + X", "s", -1e4, balance);
    problem.fill("s", total + balance);
    problem.set("g", t -> t == known.shocked ? total + shock : total);
    Optional<Solution> solution = known.solve(problem);
    assertTrue(solution.isPresent(), total + " in " + known);
    known.assertPath(
        solution.get().paths(),
        t -> t == known.shocked ? balance - shock : balance,
        Math.max(1e-7 * 5000, 4 * Math.ulp(total)));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aPlateauIsNoRoot(int seed) {
    Case known = new Case(seed);
    String curve = PLATEAUS[known.random.nextInt(PLATEAUS.length)];
    double guess = Math.pow(10, known.random.nextDouble(-3, 3));
    double atGuess =
        Models.solveStatic("var y; model; y = " + curve.replace("X", "" + guess) + "; end;")[0];
    Paths problem = known.problem(curve, "s", -0.5, guess);
    boolean isThroughout = known.random.nextInt(4) == 0;
    problem.set("s", t -> t == known.shocked || isThroughout ? 1 : atGuess);
    Optional<Solution> solution = known.solve(problem);
    // Where a kink may explain the flatness, the answer stands as one of many.
    assertTrue(
        solution.isEmpty() || (curve.contains("abs") && isOneOfMany(known, solution.get())),
        () -> solution.get().verdict() + " from " + guess + " in " + known);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aMultipleRootIsRightOrSaysThatItMayNotBe(int seed) {
    Case known = new Case(seed);
    int order = 1 + known.random.nextInt(7);
    double root = known.random.nextInt(1, 20) / 4.0;
    StringBuilder expanded = new StringBuilder("X^" + order);
    double coefficient = 1;
    for (int k = 1; k <= order; k++) {
      coefficient = coefficient * -root * (order - k + 1) / k;
      expanded.append(" + (").append(coefficient).append(")*X^").append(order - k);
    }
    String left = (order % 2 == 0 ? "-(" : "(") + expanded + ")";
    double guess = root * known.random.nextDouble(1.01, 3);
    Optional<Solution> solution = known.solve(known.problem(left, "s", 0, guess));
    assertFalse(order <= 2 && solution.isEmpty(), known.toString());
    solution.ifPresent(found -> known.text += "\n" + found.verdict());
    if (solution.isPresent() && !isOneOfMany(known, solution.get())) {
      known.assertPath(solution.get().paths(), t -> root, 3e-6 * root);
    }
  }

  private static boolean isOneOfMany(Case known, Solution solution) {
    return solution.verdict().rule() == Verdict.Rule.SINGULAR
        && Uniqueness.lacking(known.model, solution.paths()).isPresent();
  }
}
