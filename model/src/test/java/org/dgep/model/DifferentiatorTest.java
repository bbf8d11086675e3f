package org.dgep.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class DifferentiatorTest {
  @Property(seed = "1", tries = 20)
  void derivativesMatchFiniteDifferences(@ForAll long seed) {
    Random random = new Random(seed);
    int compared = 0;
    int atPoles = 0;
    for (int trial = 0; trial < 200; trial++) {
      Graph graph = new Graph();
      int root = graph.add(RandomExpressions.of(random, 4, List.of(Op.values())));
      Map<Expr, Double> point = new HashMap<>();
      ToDoubleFunction<Expr> at =
          leaf -> point.computeIfAbsent(leaf, unused -> 0.2 + 1.5 * random.nextDouble());
      List<Differentiator.Partial> gradient =
          new Differentiator(graph, leaf -> true).gradient(root);
      double[] values = graph.evaluate(at);
      for (Expr leaf : List.copyOf(point.keySet())) {
        DoubleUnaryOperator moved =
            h ->
                graph
                    .evaluate(other -> at.applyAsDouble(other) + (other.equals(leaf) ? h : 0))[
                    root];
        double coarse = (moved.applyAsDouble(1e-4) - moved.applyAsDouble(-1e-4)) / 2e-4;
        double fine = (moved.applyAsDouble(1e-6) - moved.applyAsDouble(-1e-6)) / 2e-6;
        double exact =
            gradient.stream()
                .filter(p -> graph.leaf(p.leaf()).equals(leaf))
                .mapToDouble(p -> values[p.derivative()])
                .sum();
        // Differences are a reference only where the function is smooth and of moderate size.
        if (Math.abs(coarse - fine) < 1e-6 * (1 + Math.abs(fine))
            && Math.abs(values[root]) < 1e3
            && Arrays.stream(values, 0, root + 1)
                .allMatch(v -> Double.isFinite(v) && (v == 0 || Math.abs(v) > 1e-6))) {
          if (Double.isNaN(exact)) {
            assertTrue(passesPole(graph, values, root), "NaN where the slope is " + fine);
            atPoles++;
          } else {
            assertEquals(fine, exact, 1e-5 * (1 + Math.abs(fine)));
            compared++;
          }
        }
      }
    }
    assertTrue(compared > 100, "compared only " + compared);
    assertTrue(atPoles < compared / 20, atPoles + " slopes are undefined");
  }

  /**
   * Whether the value comes through an operation that has no slope at its operand, as in {@code
   * sqrt(x - x)}. Only there may the chain rule fail.
   */
  private static boolean passesPole(Graph graph, double[] values, int node) {
    if (!graph.isOperation(node)) {
      return false;
    }
    double a = values[graph.left(node)];
    double b = values[graph.right(node)];
    boolean inLeft = passesPole(graph, values, graph.left(node));
    boolean inRight = passesPole(graph, values, graph.right(node));
    return switch (graph.op(node)) {
      case SQRT, CBRT -> inLeft || a == 0;
      case ASIN, ACOS, ACOSH -> inLeft || Math.abs(a) == 1;
      case POW ->
          inLeft || inRight || (a == 0 && b < 1) || (a < 0 && !graph.isConstant(graph.right(node)));
      case MIN -> a < b ? inLeft : inRight;
      case MAX -> a > b ? inLeft : inRight;
      default -> inLeft || inRight;
    };
  }

  @Test
  void powersHaveTheirSlopeAtZero() {
    assertEquals(0, slope(Expr.ref("x").pow(Expr.ref("three")), 0));
    assertEquals(1, slope(Expr.ref("x").pow(Expr.ref("one")), 0));
    assertEquals(12, slope(Expr.ref("x").pow(Expr.ref("three")), -2));
  }

  @Test
  void aBranchThatIsNotTakenMayBeUndefined() {
    Expr x = Expr.ref("x");
    assertEquals(1, slope(Expr.select(Expr.ref("one"), x, x.apply(Op.SQRT)), -1));
    assertEquals(0, slope(x.apply(Op.SQRT).apply(Op.MAX, Expr.ref("one")), 0));
    assertEquals(0, slope(x.apply(Op.MAX, Expr.of(0)).apply(Op.SQRT), -1));
  }

  @Test
  void equalExpressionsShareANodeAndDeepOnesDoNotOverflow() {
    Expr first = Expr.ref("x");
    Expr second = Expr.ref("x");
    for (int i = 0; i < 50_000; i++) {
      first = first.plus(Expr.ref("x"));
      second = second.plus(Expr.ref("x"));
    }
    Graph graph = new Graph();
    assertEquals(graph.add(first), graph.add(second));
    assertEquals(50_001, slope(first, 1));
  }

  private static double slope(Expr expr, double x) {
    Graph graph = new Graph();
    int root = graph.add(expr);
    int derivative =
        new Differentiator(graph, leaf -> ((Expr.Ref) graph.leaf(leaf)).name().equals("x"))
            .gradient(root)
            .get(0)
            .derivative();
    return graph
            .evaluate(
                leaf -> Map.of("x", x, "one", 1.0, "three", 3.0).get(((Expr.Ref) leaf).name()))[
            derivative]
        + 0.0;
  }

  @Test
  void aNegativePowerHasAnInfiniteSlopeAtZero() {
    Graph graph = new Graph();
    int power = graph.add(Expr.ref("x").pow(Expr.of(-0.5)));
    int slope = new Differentiator(graph, leaf -> true).gradient(power).get(0).derivative();
    assertEquals(Double.NEGATIVE_INFINITY, graph.evaluate(leaf -> 0)[slope]);
    assertEquals(-0.0625, graph.evaluate(leaf -> 4)[slope]);
  }
}
