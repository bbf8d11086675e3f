package org.dgep.natives;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import org.dgep.model.InputException;
import org.dgep.model.mod.ModFile;
import org.dgep.stacking.SolverOptions;
import org.dgep.stacking.nonlinear.RootFinder;
import org.dgep.stacking.nonlinear.SquareSystem;
import org.dgep.stacking.solve.Solver;
import org.dgep.stacking.solve.Start;
import org.dgep.stacking.system.CompiledModel;
import org.dgep.stacking.system.Paths;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NativeSolversTest {
  private static SolverOptions options(String name) {
    try {
      return new SolverOptions(
          name, name.equals("klu") ? NativeSolvers.klu() : NativeSolvers.ipopt(), 1e-10, 1);
    } catch (InputException e) {
      if (System.getenv("DGEP_ALL_TESTS") != null) {
        throw e;
      }
      return abort(e.getMessage());
    }
  }

  /** The first Newton step leaves the logarithm's domain. */
  private static double solve(SolverOptions options, double target) {
    CompiledModel model =
        new CompiledModel(
            ModFile.parse(
                    "m.mod", "var x; varexo e; model; log(x) = 0.5*log(x(-1)) + e + 0*x(+1); end;")
                .model());
    Paths problem = model.newPaths(50);
    problem.fill(Map.of("x", 1.0, "e", target / 2));
    return Math.log(Solver.solve(model, problem, Start.GUESS, options).paths().get("x", 50));
  }

  @ParameterizedTest
  @ValueSource(strings = {"klu", "ipopt"})
  void survivesUndefinedValuesParallelSolvesAndGarbageCollection(String name) {
    SolverOptions options = options(name);
    IntStream.rangeClosed(1, 12)
        .parallel()
        .forEach(
            k -> {
              System.gc();
              assertEquals(-k / 3.0, solve(options, -k / 3.0), 1e-8);
            });
  }

  @Test
  void aFaultInACallbackIsNotSwallowed() {
    RootFinder ipopt = options("ipopt").method().get();
    RootFinder sabotaged =
        new RootFinder() {
          @Override
          public int improve(SquareSystem system, double[] x, double tolerance) {
            int[] evaluations = {0};
            return ipopt.improve(
                (SquareSystem)
                    Proxy.newProxyInstance(
                        getClass().getClassLoader(),
                        new Class<?>[] {SquareSystem.class},
                        (self, method, arguments) -> {
                          if (method.getName().equals("evaluate") && ++evaluations[0] > 3) {
                            throw new ArithmeticException("broken");
                          }
                          return method.invoke(system, arguments);
                        }),
                x,
                tolerance);
          }

          @Override
          public void close() {}
        };
    assertEquals(
        "broken",
        assertThrows(
                ArithmeticException.class,
                () -> solve(new SolverOptions("ipopt", () -> sabotaged, 1e-10, 1), -1))
            .getMessage());
  }

  @Test
  void aLibraryThatCannotBeLoadedGivesTheLoadersReasonAndWhatToInstall(@TempDir Path folder)
      throws IOException {
    String broken = Files.writeString(folder.resolve("libbroken.so"), "no library").toString();
    String message =
        assertThrows(
                InputException.class,
                () -> NativeSolvers.load(broken, KluLibrary.class, "some-package"))
            .getMessage();
    assertTrue(message.contains("libbroken.so: file too short"), message);
    assertTrue(message.contains("apt-get install some-package"), message);
  }
}
