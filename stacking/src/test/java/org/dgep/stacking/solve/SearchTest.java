package org.dgep.stacking.solve;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.dgep.stacking.Models;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.SolverOptions;
import org.dgep.stacking.nonlinear.RootFinder;
import org.dgep.stacking.nonlinear.SquareSystem;
import org.dgep.stacking.system.CompiledModel;
import org.dgep.stacking.system.Paths;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each strategy on a problem with a known answer, and what a failed search says. */
class SearchTest {
  private final List<String> trace = new ArrayList<>();

  /** Newton's method, which moves nothing while the trace names a strategy that is barred. */
  private SolverOptions onlyIn(Predicate<String> isAllowed) {
    RootFinder newton = SolverOptions.DEFAULT.method().get();
    RootFinder method =
        new RootFinder() {
          @Override
          public int improve(SquareSystem system, double[] x, double tolerance) {
            double[] residuals = new double[x.length];
            system.evaluate(x, residuals);
            system.reweigh(residuals);
            system.report(residuals, 0);
            return isAllowed.test(trace.get(trace.size() - 1))
                ? newton.improve(system, x, tolerance)
                : 1;
          }

          @Override
          public void close() {
            trace.add("closed");
          }
        };
    return new SolverOptions("newton", () -> method, 1e-10, 1).withTrace(trace::add);
  }

  private long steps() {
    return trace.stream().filter(line -> line.contains(" step ")).count();
  }

  /** Each period takes its shock, or stops at the bound. */
  @ParameterizedTest
  @ValueSource(strings = {"newton  ", "newton, rounded", "continuation", "smoothing", "proximal"})
  void eachStrategySolvesWhatTheOthersLeave(String strategy) {
    CompiledModel model =
        Models.compile("var x; varexo e; model; x^3 + x - e + 0*x(+1) ⟂ 1 < x < 3; end;");
    Paths anchor = Models.constant(model, 3, Map.of("x", 1.0, "e", -5.0));
    Paths problem = anchor.copy();
    problem.set("e", t -> t == 1 ? 10 : t == 2 ? 50 : 0);
    Solution solution =
        Solver.solve(
            model, problem, Start.anchoredAt(anchor), onlyIn(line -> line.startsWith(strategy)));
    assertArrayEquals(new double[] {2, 3, 1}, solution.paths().get("x", 1, 3), 1e-9);
    assertEquals(3, solution.unknowns());
    assertEquals("closed", trace.get(trace.size() - 1));
    assertEquals(
        strategy.split("[ ,]", -1)[0],
        trace.stream()
            .filter(line -> line.contains("step") && !line.startsWith("verification"))
            .reduce((a, b) -> b)
            .orElseThrow()
            .split("[ ,]", -1)[0]);
  }

  @Test
  void leastSquaresSolvesWhatNewtonLeaves() {
    CompiledModel model = Models.compile("var x y; model; x*y = 6; x - y = 1; end;");
    Paths problem = Models.constant(model, 1, Map.of("x", 5.0, "y", 5.0));
    Solution solution = Solver.solve(model, problem, Start.GUESS, onlyIn(line -> false));
    assertEquals(3, solution.paths().get("x", 1), 1e-9);
    assertTrue(solution.iterations() >= steps());
  }

  @Test
  void aSingularGuessIsLeftByLeastSquaresInEveryPeriod() {
    CompiledModel model = Models.compile("var x y; model; x*y = 6 + 0*x(+1); x + y^2 = 7; end;");
    Paths solved = Models.solve(model, model.newPaths(3));
    for (int t = 1; t <= 3; t++) {
      assertEquals(6, solved.get("x", t) * solved.get("y", t), 1e-9);
      assertEquals(7, solved.get("x", t) + Math.pow(solved.get("y", t), 2), 1e-9);
    }
  }

  /** The root moves from 1 to 1001, and the equation is undefined more than 1 behind it. */
  @Test
  void continuationFollowsANarrowPathByItsOwnDirection() {
    CompiledModel model = Models.compile("var x; varexo e; model; log(x - e) = 0*x(+1); end;");
    Paths anchor = Models.constant(model, 2, Map.of("x", 1.0));
    Paths problem = anchor.copy();
    problem.fill("e", 150);
    Solution solution =
        Solver.solve(
            model, problem, Start.anchoredAt(anchor), SolverOptions.DEFAULT.withTrace(trace::add));
    assertEquals(151, solution.paths().get("x", 2), 1e-8);
    List<Integer> shares =
        trace.stream()
            .filter(line -> line.startsWith("continuation") && line.contains("start"))
            .map(line -> Integer.parseInt(line.replaceAll("continuation (\\d+)%.*", "$1")))
            .toList();
    assertEquals(100, shares.get(shares.size() - 1));
    assertTrue(shares.stream().allMatch(share -> share <= 100));
    assertEquals(steps(), solution.iterations());
    assertTrue(shares.size() < 30, "on a straight path the strides grow: " + shares);
  }

  /** The anchor misses by 1, so a share s of the way solves x^2 = 2 - 4s, up to s = 0.5. */
  @Test
  void aFailureKeepsThePathsThatItReachedFromAnAnchorThatWasNoSolution() {
    CompiledModel model =
        Models.compile("var x z; varexo e; model; x^2 = 1 - e + 0*x(+1); z + 1 - e ⟂ z > 0; end;");
    Paths anchor = Models.constant(model, 3, Map.of("x", Math.sqrt(2), "z", -1.0));
    Paths problem = anchor.copy();
    problem.set("e", 2, 3);
    NoSolutionException failure =
        assertThrows(
            NoSolutionException.class,
            () -> Solver.solve(model, problem, Start.anchoredAt(anchor), SolverOptions.DEFAULT));
    double share = failure.reached();
    assertEquals(0.5, share, 0.01);
    Paths last = SearchFailure.lastSolved(failure).orElseThrow();
    assertEquals(3 * share, last.get("e", 2), 1e-12);
    assertEquals(2 - 4 * share, Math.pow(last.get("x", 2), 2), 1e-5);
    assertEquals(2 - share, Math.pow(last.get("x", 1), 2), 1e-5);
    assertEquals(3 * share - 1, last.get("z", 2), 1e-5);
    assertEquals(0, last.get("z", 1), 1e-5);
    assertFalse(failure.getMessage().contains("singular"), failure.getMessage());
    assertTrue(SearchFailure.lastSolved(new NoSolutionException("Other")).isEmpty());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          [name='Log'] log(x) = 1; y = 1;       | -2   | Not a number in "Log"      | Residuals can
          x + y = 1; 2*x + 2*y = 3;             | 1    | equations are dependent    | Not a number
          y = 1; [name='Square'] x^2 = -4;      | 3    | "Square"                   | Residuals can
          y = 1; 1 + exp(x) = 1;                | 0    | not at a root: at x = -    | Not a number
          y = 1; 1 + exp(-x) = 1;               | 800  | x = 800 uncertain by more than its size | Largest
          y = 1; x^5 - 5*x^4 + 10*x^3 - 10*x^2 + 5*x = 1; | 2 | as at a multiple root | Not a number
          """)
  void aFailureNamesItsCauseAndNoOther(String equations, double x, String cause, String other) {
    String message =
        assertThrows(
                NoSolutionException.class,
                () -> Models.solveStatic("var x y; model; " + equations + " end;", x, 1))
            .getMessage();
    assertTrue(message.contains(cause) && !message.contains(other), message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x = 0.5*x(+1) + 1; y = x^2;       | 3 | true  | true
          x^2 = 4; y = x;                   | 1 | true  | true
          x - 2 ⟂ x > 3; y = x^2;           | 1 | true  | true
          x = 0.5*x(-1) + 1; y = x^2;       | 3 | false | true
          x + y = 4; (x + y)^2 = 16;        | 1 | false | false
          """)
  void aSolveShowsUniquenessOnlyWhereItHolds(
      String equations, int periods, boolean isShown, boolean isUnique) {
    CompiledModel model = Models.compile("var x y; model; " + equations + " end;");
    Paths problem = Models.constant(model, periods, Map.of("x", 1.0, "y", 1.0));
    Solution asked =
        Solver.solve(model, problem, Start.GUESS, SolverOptions.DEFAULT.showingUniqueness());
    Solution plain = Solver.solve(model, problem, Start.GUESS, SolverOptions.DEFAULT);
    assertEquals(isShown, asked.isShownUnique());
    assertFalse(plain.isShownUnique());
    assertEquals(isUnique, asked.nonUniqueness(model).isEmpty());
    assertEquals(isUnique, plain.nonUniqueness(model).isEmpty());
    assertEquals(2 * periods, plain.unknowns());
  }

  @ParameterizedTest
  @CsvSource({"x(-1), false", "x(+1), false", "x(+1), true"})
  void theIterationsThatAreReportedAreTheStepsOfTheTrace(String link, boolean isOnKinks) {
    CompiledModel model =
        Models.compile("var x; model; x^3 + x - 9 - 0.5*" + link + " ⟂ x > 0; end;");
    Paths problem = Models.constant(model, 3, Map.of("x", 2.0));
    problem.set("x", t -> t < 1 || t > 3 ? 2 : 7);
    problem.set("x", 0, 4);
    long began = System.nanoTime();
    Solution solution =
        Solver.solve(
            model,
            problem,
            isOnKinks ? Start.ON_KINKS : Start.GUESS,
            SolverOptions.DEFAULT.withTrace(trace::add));
    assertTrue(solution.seconds() > 0 && solution.seconds() <= (System.nanoTime() - began) / 1e9);
    assertEquals(steps(), solution.iterations());
  }

  @Test
  void aFailureInTheFirstPeriodClaimsNoEarlierOne() {
    CompiledModel model = Models.compile("var x; model; x^2 = -x(-1); end;");
    String message =
        assertThrows(
                NoSolutionException.class,
                () -> Models.solve(model, Models.constant(model, 3, Map.of("x", 1.0))))
            .getMessage();
    assertTrue(message.startsWith("No solution in period 1.\n") && !message.contains("Up to"));
  }

  /** Only x has a lag. So y starts from its guess in period 1, and then from its last value. */
  @Test
  void aVariableWithoutALagKeepsTheBranchOfItsFirstGuess() {
    CompiledModel model = Models.compile("var x y; model; x = x(-1) + 1; y^2 = x^2; end;");
    Paths problem = Models.constant(model, 3, Map.of("x", 0.0, "y", 1.0));
    problem.set("y", 1, -2);
    assertArrayEquals(
        new double[] {-1, -2, -3}, Models.solve(model, problem).get("y", 1, 3), 1e-12);
  }

  /** From the last period's value the logarithm is undefined, and no way leads on from there. */
  @Test
  void aPeriodThatCannotStartFromTheLastStartsFromItsGuess() {
    CompiledModel model = Models.compile("var x; varexo e; model; log(x*e) = 0*x(-1); end;");
    Paths problem = model.newPaths(3);
    problem.set("e", t -> t == 2 ? -1 : 1);
    problem.set("x", t -> t == 2 ? -3 : 3);
    assertArrayEquals(new double[] {1, -1, 1}, Models.solve(model, problem).get("x", 1, 3), 1e-12);
  }

  /** For x^2 = 1 - e with e = 2.5, the nearest point is x = 0, which misses by 1.5 in 2.5. */
  @ParameterizedTest
  @CsvSource({"1, false", "0, true"})
  void aStaticFailureShowsTheNearestPointUnlessContinuationGotFurther(
      double anchored, boolean isNearest) {
    CompiledModel model = Models.compile("var x; varexo e; model; x^2 + e = 1; end;");
    Paths problem = Models.constant(model, 1, Map.of("x", 3.0, "e", 2.5));
    Paths anchor = Models.constant(model, 1, Map.of("x", anchored, "e", 1 - anchored));
    NoSolutionException failure =
        assertThrows(
            NoSolutionException.class,
            () -> Solver.solve(model, problem, Start.anchoredAt(anchor), SolverOptions.DEFAULT));
    assertEquals(isNearest, failure.getMessage().contains("6.0e-01"), failure.getMessage());
  }

  @Test
  void aShockTooSmallForTheResidualsStillMovesTheAnswer() {
    assertEquals(
        1 + 2e-9, Models.solveStatic("var x; model; 1000 + x = 1001.000000002; end;", 1)[0], 1e-12);
  }

  @Test
  void anAnswerThatWouldJustPassIsRefined() {
    CompiledModel model = Models.compile("var x; model; 1e5 + x = 100002; end;");
    Paths nearly = Models.constant(model, 1, Map.of("x", 2.0000001));
    assertEquals(
        2,
        Solver.solve(model, nearly, Start.GUESS, onlyIn(line -> false)).paths().get("x", 1),
        1e-9);
  }

  /** Written with a minimum, the two conditions are one equation at their kink. */
  @Test
  void aStartOnKinksNeedsOnlyOneAttempt() {
    CompiledModel model =
        Models.compile("var x y z; model; x - y ⟂ x > 0; x - y ⟂ y > 0; z^2 = 4; end;");
    Paths problem = Models.constant(model, 1, Map.of("z", 1.0));
    Solution solution =
        Solver.solve(model, problem, Start.ON_KINKS, SolverOptions.DEFAULT.withTrace(trace::add));
    assertEquals(2, solution.paths().get("z", 1), 1e-9);
    assertEquals(1, trace.stream().filter(line -> line.contains(" start ")).count(), "" + trace);
  }

  @Test
  void anAnchorOutsideItsBoundsIsMovedOntoThem() {
    CompiledModel model =
        Models.compile("var x; varexo e; model; log(x) - e + 0*x(+1) ⟂ x > 1; end;");
    Paths anchor = Models.constant(model, 2, Map.of("x", -1.0));
    Paths problem = Models.constant(model, 2, Map.of("x", 1.0, "e", 1.0));
    SolverOptions options = onlyIn(line -> line.startsWith("continuation"));
    Paths solved = Solver.solve(model, problem, Start.anchoredAt(anchor), options).paths();
    assertEquals(Math.E, solved.get("x", 1), 1e-9);
  }

  /** At the guess both are undefined. Continuation mends the first, and stops at the second. */
  @ParameterizedTest
  @CsvSource({"1, Log", "2, Root"})
  void aStaticModelBlamesItsGuessAndADynamicOneWhereItStopped(int periods, String blamed) {
    CompiledModel model =
        Models.compile(
            """
            var x y; varexo e; model;
            [name='Log'] log(x - e) = 0*x(+1); [name='Root'] y = sqrt(2 - e); end;""");
    Paths anchor = Models.constant(model, periods, Map.of("x", 1.0, "y", Math.sqrt(2)));
    Paths problem = anchor.copy();
    problem.fill("e", 5);
    String message =
        assertThrows(
                NoSolutionException.class,
                () -> Solver.solve(model, problem, Start.anchoredAt(anchor), SolverOptions.DEFAULT))
            .getMessage();
    assertTrue(message.contains("Not a number in \"" + blamed), message);
  }
}
