package org.dgep.study;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import org.dgep.model.InputException;
import org.dgep.scenario.Results;
import org.dgep.scenario.Scenario;
import org.dgep.scenario.Settings;
import org.dgep.scenario.Simulator;
import org.dgep.scenario.table.InputTable;
import org.dgep.scenario.table.Percent;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.SolverOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs studies on functions with known answers in place of a model. */
class StudyTest {
  private static final String PI = "{ uniform = [-3.141592653589793, 3.141592653589793] }";

  private static final String WIDE =
      "samples = 512\noutputs = ['x']\nvary.x = { uniform = [1, 2] }";

  @TempDir Path folder;
  private DoubleUnaryOperator distortion = x -> x;
  private final AtomicInteger solves = new AtomicInteger();
  private String program = "first";

  private Results solve(Scenario scenario) {
    solves.incrementAndGet();
    Settings keys = scenario.settings().allow("x", "y", "z");
    double x = distortion.applyAsDouble(keys.number("x", 0));
    double y = keys.number("y", 0);
    double z = keys.number("z", 0);
    if (x > 100) {
      throw new NoSolutionException("=x is\ntoo large");
    }
    Map<String, Double> outputs =
        Map.of(
            "ishigami",
            Math.sin(x) * (1 + 0.1 * Math.pow(z, 4)) + 7 * Math.pow(Math.sin(y), 2),
            "x",
            x,
            "product",
            x * y,
            "curve",
            Math.exp(x) + y);
    return proxy(
        Results.class,
        (method, arguments) ->
            method.equals("read")
                ? new Results.Reading(outputs.get(arguments[0].toString()), 2)
                : List.of());
  }

  private static <T> T proxy(Class<T> type, BiFunction<String, Object[], Object> answer) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (self, method, arguments) ->
                method.isDefault() && method.getName().endsWith("abel")
                    ? InvocationHandler.invokeDefault(self, method, arguments)
                    : answer.apply(method.getName(), arguments)));
  }

  private RunSolver runSolver(String toml) {
    Study study =
        new Study(
            Scenario.parse("s", "s.toml", folder, toml),
            (name, from) -> Scenario.parse(name, name, from, ""));
    return new RunSolver(
        study,
        () ->
            proxy(
                Simulator.class,
                (method, arguments) ->
                    method.equals("run") ? solve((Scenario) arguments[0]) : List.of()),
        SolverOptions.DEFAULT,
        program);
  }

  private String run(String toml, String out, int threads) throws Exception {
    StudyRunner runner = new StudyRunner(runSolver(toml), folder.resolve(out), warning -> {});
    runner.run(runner.store().missing(), threads, () -> {});
    return runner.finish(runs -> {}, List.of()).report().toText();
  }

  private double[] summary(String column) {
    return InputTable.read(folder.resolve("a/summary.csv"), List.of(column)).rows(column).stream()
        .mapToDouble(
            row -> row.optional(column).isEmpty() ? Double.NaN : row.number(column, Percent.NEVER))
        .toArray();
  }

  private String rows(String out) throws IOException {
    return Files.readString(folder.resolve(out).resolve("runs.csv"));
  }

  @Test
  void sobolIndicesMatchIshigamisExactValues() throws Exception {
    run(
        "method = 'sobol'\nsamples = 4096\noutputs = ['ishigami']\n[vary]\nx = "
            + PI
            + "\ny = "
            + PI
            + "\nz = "
            + PI,
        "a",
        2);
    double first = Math.pow(1 + 0.1 * Math.pow(Math.PI, 4) / 5, 2) / 2;
    double second = 49.0 / 8;
    double joint = 0.01 * Math.pow(Math.PI, 8) * 8 / 225;
    double variance = first + second + joint;
    Map<String, double[]> exact =
        Map.of(
            "first_order",
            new double[] {first, second, 0},
            "total",
            new double[] {first + joint, second, joint});
    exact.forEach(
        (kind, parts) -> {
          for (int k = 0; k < 3; k++) {
            double index = parts[k] / variance;
            assertEquals(index, summary(kind)[k], 0.015);
            assertTrue(summary(kind + "_low")[k] < index && index < summary(kind + "_high")[k]);
            assertTrue(summary(kind + "_high")[k] - summary(kind + "_low")[k] < 0.15);
          }
        });
  }

  @Test
  void quantilesFollowTheDistribution() throws Exception {
    Map<String, Double> upperQuartiles =
        Map.of(
            "uniform = [1, 3]",
            2.5,
            "normal = [1, 2]",
            2.349,
            "lognormal = [0, 0.5]",
            1.401,
            "triangular = [0, 1, 2]",
            2 - Math.sqrt(0.5));
    for (Map.Entry<String, Double> each : upperQuartiles.entrySet()) {
      run("samples = 1024\noutputs = ['x']\n[vary]\nx = { " + each.getKey() + " }", "a", 1);
      assertEquals(each.getValue(), summary("p75")[0], 0.01, each.getKey());
      assertEquals(50 * (summary("p75")[0] - 2), summary("p75")[1], 1e-9);
    }
  }

  @Test
  void rowsDependOnTheSeedAloneAndFinishedBatchesAreKept() throws Exception {
    String study =
        "samples = 300\noutputs = ['curve']\n[vary]\nx = { normal = [0, 1] }\ny = [1, 2]";
    run(study, "a", 1);
    StudyRunner shard = new StudyRunner(runSolver(study), folder.resolve("shard"), warning -> {});
    shard.run(List.of(70, 3, 11), 3, () -> {});
    assertTrue(
        assertThrows(InputException.class, () -> shard.finish(runs -> {}, List.of()))
            .getMessage()
            .contains("72 of 75 batches are missing"));
    new StudyRunner(runSolver(study), folder.resolve("b"), warning -> {})
        .gather(List.of(), List.of(folder.resolve("shard")));
    solves.set(0);
    run(study, "b", 4);
    assertEquals(300 - 3 * 4, solves.get());
    assertEquals(rows("a"), rows("b"));
    run("seed = 2\n" + study, "b", 1);
    assertNotEquals(rows("a"), rows("b"));
  }

  @Test
  void anotherProgramReusesNoBatchUnchecked() throws Exception {
    String study = "outputs = ['x']\n[vary]\nx = [1, 2, 3]";
    run(study, "a", 1);
    run(study, "a", 1);
    // A finished study solves one run again, for its labels.
    assertEquals(3 + 1, solves.get());
    program = "second";
    run(study, "a", 1);
    assertEquals(4 + 3, solves.get());
  }

  /** Stores a study under another program, and returns the batches that this one cannot trust. */
  private List<Integer> afterUpgrade(String study, DoubleUnaryOperator earlierX) throws Exception {
    program = "first";
    distortion = earlierX;
    run(study, "a", 1);
    program = "second";
    distortion = x -> x;
    solves.set(0);
    StudyRunner runner = new StudyRunner(runSolver(study), folder.resolve("a"), warning -> {});
    return runner.gather(runner.store().missing(), List.of());
  }

  @Test
  void anotherProgramsBatchesAreAdoptedAfterASample() throws Exception {
    assertEquals(List.of(), afterUpgrade(WIDE, x -> x * (1 + 1e-10)));
    assertTrue(solves.get() >= 32 && solves.get() <= 36, solves.toString());
    String earlier = rows("a");
    run(WIDE, "a", 1);
    assertEquals(earlier, rows("a"));
    assertTrue(Files.readString(folder.resolve("a/report.html")).contains("only a sample"));
  }

  @Test
  void oneRunAtAnotherRootAtTheEdgeOfARangeIsNoticed() throws Exception {
    // The 512 points lie one in each 512th of the range.
    assertEquals(64, afterUpgrade(WIDE, x -> x > 2 - 1.0 / 512 ? 1.5 : x).size());
  }

  @Test
  void soIsOneOutlierWithinIt() throws Exception {
    assertEquals(64, afterUpgrade(WIDE, x -> x > 1.5 && x < 1.5 + 1.0 / 512 ? 7 : x).size());
  }

  @Test
  void andOneFailureThatNowSolves() throws Exception {
    assertEquals(64, afterUpgrade(WIDE, x -> x > 1.5 && x < 1.5 + 1.0 / 512 ? 200 : x).size());
  }

  @Test
  void sobolIndicesDoNotDependOnUnits() throws Exception {
    String study = "method = 'sobol'\noutputs = ['product']\n[vary]\ny = { uniform = [1, 3] }\n";
    run(study + "x = { uniform = [1, 2] }", "a", 1);
    double[] plain = Arrays.copyOf(summary("total"), 2);
    run(study + "x = { uniform = [1e-13, 2e-13] }", "a", 1);
    assertArrayEquals(plain, Arrays.copyOf(summary("total"), 2), 1e-9);
  }

  @Test
  void aFailedRunIsARowWithItsReason() throws Exception {
    assertTrue(
        run("outputs = ['product']\n[vary]\nx = [1, 200]\ny = [3, 4]", "a", 1)
            .contains("2 of 4 runs solved"));
    assertEquals(
        List.of(
            "run,status,x,y,product,product:pct,reason",
            "1,solved,1.0,3.0,3.0,50.0,",
            "2,solved,1.0,4.0,4.0,100.0,",
            "3,failed,200.0,3.0,,,'=x is too large"),
        rows("a").lines().limit(4).toList());
    assertEquals(2, summary("failed")[0]);
  }

  @Test
  void aFitRecoversParametersOrSaysWhyNot() throws Exception {
    String ranges = "[vary]\nx = { uniform = [0, 2] }\ny = { uniform = [1, 5] }\n[targets]\n";
    String recovered = run(ranges + "x = 0.7\ncurve = " + (Math.exp(0.7) + 4), "a", 1);
    assertArrayEquals(new double[] {0.7, 4}, Arrays.copyOf(summary("value"), 2), 1e-8);
    assertFalse(recovered.contains("cannot"));
    assertTrue(run(ranges + "product = 2", "a", 1).contains("cannot identify x, y"));
    assertTrue(run(ranges + "x = 1\n'x:pct' = -50", "a", 1).contains("cannot identify y:"));
    String bounded = run(ranges + "x = 3\nproduct = 6", "a", 1);
    assertTrue(
        bounded.contains("at a bound") && bounded.contains("cannot all be matched"), bounded);
    assertArrayEquals(new double[] {2, 3}, Arrays.copyOf(summary("value"), 2), 1e-4);
  }

  @Test
  void aTargetOfZeroIsJudgedInItsOutputsUnits() throws Exception {
    String target = "[targets]\nx = 0\n[vary]\n";
    assertTrue(run(target + "x = { uniform = [1e-12, 3e-12] }", "a", 1).contains("cannot all be"));
    assertFalse(run(target + "x = { uniform = [-1e-12, 3e-12] }", "a", 1).contains("cannot"));
    assertEquals(0, summary("value")[0], 1e-20);
  }

  @Test
  void aStudyThatCannotWorkIsRefusedBeforeItStarts() {
    assertTrue(
        assertThrows(
                InputException.class,
                () -> runSolver("outputs = ['x']\n[vary]\nxx = [1, 2]").requireWorkable())
            .getMessage()
            .contains("unknown key 'xx'"));
    assertThrows(
        InputException.class, () -> runSolver("outputs = ['x']\n[vary]\nx = { uniform = [2, 1] }"));
    assertThrows(
        InputException.class,
        () -> runSolver("method = 'grid'\noutputs = ['x']\n[vary]\nx = { uniform = [1, 2] }"));
    assertThrows(
        InputException.class, () -> runSolver("[vary]\nx = { normal = [1, 2] }\n[targets]\nx = 1"));
  }
}
