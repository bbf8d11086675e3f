package org.dgep.stacking.linear;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.dgep.stacking.Models;
import org.dgep.stacking.SolverOptions;
import org.dgep.stacking.matrix.StackedMatrix;
import org.dgep.stacking.nonlinear.Newton;
import org.dgep.stacking.solve.Solver;
import org.dgep.stacking.solve.Start;
import org.dgep.stacking.system.CompiledModel;
import org.dgep.stacking.system.Paths;
import org.dgep.stacking.system.StackedSystem;
import org.junit.jupiter.api.Test;

class SteadyEliminationTest {
  private static final int STOCKS = 70;

  /** A ring of stocks and their prices, in which the first price has a floor. */
  private static CompiledModel ring(boolean isLinear) {
    StringBuilder text = new StringBuilder("varexo e;");
    IntStream.range(0, STOCKS).forEach(i -> text.append(" var k" + i + " q" + i + ";"));
    text.append(" model;");
    for (int i = 0; i < STOCKS; i++) {
      String equations =
          "k# = 0.8*k#(-1) + 0.1*k@(-1) + 0.1*q#; TAG q# = 0.6*q#(+1) + 0.1*q@(+1) + "
              + (isLinear ? "0.6 - 0.3*k#" : "0.3/k#")
              + (i < 9 ? " + e;" : ";");
      text.append(
          equations
              .replace("TAG", i == 0 && !isLinear ? "[mcp='q0 > 0.9']" : "")
              .replace("#", "" + i)
              .replace("@", "" + (i + 1) % STOCKS));
    }
    return Models.compile(text + " end;");
  }

  private static Paths shocked(CompiledModel model) {
    Paths paths = model.newPaths(40);
    model.model().endogenous().forEach(symbol -> paths.fill(symbol.name(), 1));
    paths.set("e", t -> t >= 5 && t < 12 ? -0.15 : 0);
    return paths;
  }

  @Test
  void atASteadyStateItsFactorsAreNearlyExact() {
    CompiledModel model = ring(true);
    StackedSystem system = new StackedSystem(model, 40);
    system.evaluate(system.load(shocked(model)));
    StackedMatrix matrix = system.jacobian();
    double[] expected = new Random(1).doubles(matrix.size(), -1, 1).toArray();
    double[] found = new double[matrix.size()];
    matrix.multiply(expected, found);
    ChosenFactors factors = new ChosenFactors(any -> true);
    assertTrue(factors.factor(matrix) && factors.updatesCheaply());
    factors.solve(found);
    assertArrayEquals(expected, found, 0.02);
  }

  @Test
  void itFollowsABoundAndAgreesWithEliminationByPeriods() {
    CompiledModel model = ring(false);
    ChosenFactors factors = new ChosenFactors(any -> true);
    Paths chosen =
        Solver.solve(
                model,
                shocked(model),
                Start.GUESS,
                new SolverOptions("chosen", () -> new Newton(factors), 1e-10, 1))
            .paths();
    Paths plain =
        Solver.solve(
                model,
                shocked(model),
                Start.GUESS,
                new SolverOptions("plain", () -> new Newton(new StackedLu()), 1e-10, 1))
            .paths();
    assertTrue(factors.updatesCheaply());
    assertEquals(0.9, chosen.get("q0", 6));
    for (String name : List.of("q0", "k0", "k8", "q69")) {
      assertArrayEquals(plain.get(name, 1, 40), chosen.get(name, 1, 40), 1e-9);
    }
  }
}
