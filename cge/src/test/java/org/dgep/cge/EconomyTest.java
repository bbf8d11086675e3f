package org.dgep.cge;

import static org.dgep.cge.Nest.ces;
import static org.dgep.cge.Nest.cet;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgep.model.Expr;
import org.dgep.model.InputException;
import org.dgep.stacking.NoSolutionException;
import org.junit.jupiter.api.Test;

/** Economies from the literature, with their published or independently computed equilibria. */
class EconomyTest {
  private static double[] values(Allocation at, List<Expr> expressions) {
    return expressions.stream().mapToDouble(at::value).toArray();
  }

  @Test
  void twoGoodsAndTwoFactorsUnderEitherNumeraire() {
    for (boolean wageIsNumeraire : new boolean[] {true, false}) {
      Economy economy = new Economy();
      List<Good> goods = Stream.of("X", "Y", "U", "L", "K").map(economy::good).toList();
      Expr labour = economy.parameter("labour", 70);
      List<Expr> levels =
          List.of(
              economy.activity(
                  "X",
                  Nest.of(goods.get(0), 100),
                  ces(1, Nest.of(goods.get(3), 50), Nest.of(goods.get(4), 50))),
              economy.activity(
                  "Y",
                  Nest.of(goods.get(1), 50),
                  ces(1, Nest.of(goods.get(3), 20), Nest.of(goods.get(4), 30))),
              economy.activity(
                  "U",
                  Nest.of(goods.get(2), 150),
                  ces(1, Nest.of(goods.get(0), 100), Nest.of(goods.get(1), 50))));
      Household household =
          economy
              .household("RA")
              .demands(Nest.of(goods.get(2), 150))
              .owns(goods.get(3), labour)
              .owns(goods.get(4), 80);
      Equilibrium equilibrium = economy.build(goods.get(wageIsNumeraire ? 3 : 0));
      assertEquals(0, equilibrium.solve(Map.of()).effort().iterations());
      Allocation shocked = equilibrium.solve(Map.of(labour, 77.0));
      assertArrayEquals(
          new double[] {Math.pow(1.1, 0.5), Math.pow(1.1, 0.4), Math.pow(1.1, 7.0 / 15)},
          values(shocked, levels),
          1e-9);
      assertEquals(wageIsNumeraire ? 165 : 157.321327226, shocked.value(household.income()), 1e-8);
      assertTrue(shocked.walrasGap() < 1e-10);
    }
  }

  /**
   * Demand with weights a and elasticity s is the calibrated form with quantities a at prices 1.
   */
  @Test
  void shovenAndWhalleysCapitalTax() {
    Economy economy = new Economy();
    Good labour = economy.good("L");
    Good capital = economy.good("K");
    List<Good> goods = List.of(economy.good("1"), economy.good("2"));
    Household rich =
        economy
            .household("rich")
            .demands(ces(1.5, Nest.of(goods.get(0), 0.5), Nest.of(goods.get(1), 0.5)))
            .owns(capital, 25);
    Household poor =
        economy
            .household("poor")
            .demands(ces(0.75, Nest.of(goods.get(0), 0.3), Nest.of(goods.get(1), 0.7)))
            .owns(labour, 60);
    Expr tax = economy.parameter("tax", 0);
    double[][] technology = {{1.5, 0.6, 2}, {2, 0.7, 0.5}};
    List<Expr> shown =
        new ArrayList<>(List.of(capital.price(), goods.get(0).price(), goods.get(1).price()));
    for (int i = 0; i < 2; i++) {
      // One unit of each factor is chosen when their prices are the two weights.
      Nest machines = Nest.of(capital, 1, 1 - technology[i][1]);
      machines =
          i == 0
              ? machines.taxed(tax.times(Expr.of(0.4)), rich).taxed(tax.times(Expr.of(0.6)), poor)
              : machines;
      Nest output = Nest.of(goods.get(i), technology[i][0]);
      economy.activity(
          "sector " + i,
          20,
          output,
          ces(technology[i][2], Nest.of(labour, 1, technology[i][1]), machines));
      shown.add(economy.quantity(output));
    }
    shown.add(rich.income());
    Equilibrium equilibrium = economy.build(labour);
    assertArrayEquals(
        new double[] {1.37347115, 1.39911066, 1.09307648, 24.94247287, 54.37817027, 34.33677867},
        values(equilibrium.solve(Map.of()), shown),
        1e-7);
    assertArrayEquals(
        new double[] {1.12764415, 1.46651492, 1.00577304, 22.38670757, 57.30696826, 29.10196004},
        values(equilibrium.solve(Map.of(tax, 0.5)), shown),
        1e-7);
    assertThrows(InputException.class, equilibrium::benchmark);
  }

  /** Linear activities and Cobb-Douglas households, from lists of "good:amount". */
  private static final class Linear {
    final Economy economy = new Economy();
    final List<Good> goods;
    final List<Expr> levels = new ArrayList<>();
    final List<Expr> incomes = new ArrayList<>();

    Linear(int count, String activities, String households) {
      goods = IntStream.rangeClosed(1, count).mapToObj(i -> economy.good("g" + i)).toList();
      activities
          .lines()
          .forEach(
              line ->
                  levels.add(
                      economy.activity("a", cet(0, parts(line, 1)), ces(0, parts(line, -1)))));
      households
          .lines()
          .forEach(
              line -> {
                Household household = economy.household("h").demands(ces(1, parts(line, -1)));
                parts(line, 1).forEach(part -> household.owns(part.good, part.quantity));
                incomes.add(household.income());
              });
    }

    private List<Nest> parts(String line, int sign) {
      return Arrays.stream(line.split(" "))
          .map(item -> item.split(":"))
          .map(
              item ->
                  Nest.of(
                      goods.get(Integer.parseInt(item[0]) - 1),
                      Math.max(0, sign * Double.parseDouble(item[1]))))
          .filter(part -> !part.isEmpty())
          .toList();
    }
  }

  /** Scarf and Hansen (1973). */
  @Test
  void hansen() {
    Linear hansen =
        new Linear(
            14,
            """
        1:5 2:-.9 3:-.2 4:-1 7:.4 8:-.2 9:-1 10:-.5 12:-.5 13:-.4
        1:-3.5 2:5 3:-.5 4:-2 7:1.3 8:-.4 9:-.1 10:-.4 12:-1.5 13:-.2
        1:-.1 2:-.1 3:2 4:-2 7:1.2 8:-.2 9:-.1 10:-.3 12:-1.5 13:-.2
        3:-.1 4:2 6:.32 8:-.1 9:-1 10:-.3 11:-.4 12:-.1 13:-.02
        1:-.7 2:-.8 3:-.1 4:-2 5:4 12:-.1 13:-.4
        3:-.8 4:-.4 6:.8 7:1.1 8:-1 10:-3 12:-1.5 13:-.3
        3:-.4 4:-1.8 7:6 8:-2 9:-.2 10:-.2 12:-2.5 13:-.1
        3:-.1 4:-1.6 7:1.8 8:2 9:-1 10:-.2 12:-2.5 13:-.1
        3:-.1 4:-.8 7:1.2 8:-.5 9:2 10:-.5 12:-1.5 13:-.4
        3:-.1 4:-.2 7:.4 8:-.2 9:-.2 10:1 12:-.5 13:-.4
        7:.9 12:-1
        6:.36 11:-.4
        1:1 4:-.4 12:-.2 13:-.04 14:-.5
        2:1 4:-.2 12:-.1 13:-.02 14:-.4
        3:1 4:-.2 12:-.1 13:-.02 14:-.8
        4:-.4 7:1 12:-.2 13:-.04 14:-1.2
        4:-.4 8:1 12:-.2 13:-.04 14:-.6
        4:-.4 9:1 12:-.2 13:-.04 14:-.7
        4:-.4 10:1 12:-.2 13:-.04 14:-.4
        1:-1 4:-.2 12:-.2 13:-.04 14:.5
        2:-1 4:-.2 12:-.1 13:-.02 14:.4
        3:-1 4:-.2 12:-.1 13:-.02 14:.8
        4:-.4 7:-1 12:-.2 13:-.04 14:1.2
        4:-.4 8:-1 12:-.2 13:-.04 14:.6
        4:-.4 9:-1 12:-.2 13:-.04 14:.7
        4:-.4 10:-1 12:-.2 13:-.04 14:.4""",
            """
        11:2 12:3 13:.6 1:-.1 2:-.2 3:-.1 4:-.1 5:-.1 6:-.3 7:-.1
        11:.4 12:2 13:.8 1:-.2 2:-.2 3:-.1 4:-.1 5:-.1 6:-.1 7:-.2
        13:1 1:-.3 2:-.2 3:-.3 4:-.1 5:-.1
        11:.8 12:7.5 13:.6 1:-.1 2:-.2 3:-.1 4:-.1 5:-.1 6:-.1 7:-.3""");
    Allocation found = hansen.economy.build(hansen.goods.get(0)).solve(Map.of());
    assertArrayEquals(
        new double[] {5.1549387635430755, 2.827534834524584, 0.5875814316920335, 8.5599675080206},
        values(found, hansen.incomes),
        1e-8);
    assertEquals(
        14, Arrays.stream(values(found, hansen.levels)).filter(level -> level == 0).count());
    assertEquals(4.72846825, found.value(hansen.levels.get(22)), 1e-7);
  }

  @Test
  void kehoesThreeEquilibriaAndNoFalseOnes() {
    Linear kehoe =
        new Linear(
            4,
            "1:6 2:-1 3:-4 4:-1\n1:-1 2:3 3:-1 4:-1",
            """
        1:5 1:-.52 2:-.4 3:-.04 4:-.04
        2:5 1:-.86 2:-.1 3:-.02 4:-.02
        3:40 1:-.5 2:-.2 3:-.2975 4:-.0025
        4:40 1:-.06 2:-.25 3:-.0025 4:-.6875""");
    List<Expr> unknowns =
        Stream.concat(kehoe.goods.stream().skip(1).map(Good::price), kehoe.levels.stream())
            .toList();
    double[][] equilibria = {
      {1, 1, 1, 5.2, 6.9},
      {0.90864086, 1.12181218, 0.60411040, 5.31801325, 6.51481515},
      {1.56816437, 0.24244751, 3.46204559, 4.27012831, 8.11980347}
    };
    Equilibrium equilibrium = kehoe.economy.build(kehoe.goods.get(0));
    List<double[]> starts =
        new ArrayList<>(
            List.of(
                new double[] {0.76923, 1.30769, 1e-9, 5, 6},
                new double[] {1.75, 1e-9, 4.25, 4, 8}));
    Random random = new Random(11);
    IntStream.range(0, 60).forEach(k -> starts.add(random.doubles(5, 0.05, 6).toArray()));
    Set<Integer> reached = new TreeSet<>();
    for (double[] start : starts) {
      Allocation found =
          equilibrium.solve(
              IntStream.range(0, 5)
                  .boxed()
                  .collect(Collectors.toMap(unknowns::get, j -> start[j])));
      int nearest =
          IntStream.range(0, 3)
              .boxed()
              .min(
                  Comparator.comparingDouble(
                      k -> Math.abs(equilibria[k][2] - found.value(unknowns.get(2)))))
              .orElseThrow();
      assertArrayEquals(equilibria[nearest], values(found, unknowns), 1e-7);
      reached.add(nearest);
    }
    assertEquals(Set.of(0, 1, 2), reached);
  }

  @Test
  void aGoodWithoutASourceAndMoneyFromNowhereAreRefused() {
    Economy lacking = new Economy();
    Good bread = lacking.good("bread");
    lacking
        .household("h")
        .demands(ces(1, Nest.of(bread, 1), Nest.of(lacking.good("jam"), 1)))
        .owns(bread, 2);
    assertTrue(
        assertThrows(InputException.class, () -> lacking.build(bread))
            .getMessage()
            .contains("'jam' has no source"));

    Economy leaking = new Economy();
    Good gold = leaking.good("gold");
    leaking.household("h").demands(Nest.of(gold, 1)).owns(gold, 1).receives(Expr.of(1));
    assertTrue(
        assertThrows(NoSolutionException.class, () -> leaking.build(gold).solve(Map.of()))
            .getMessage()
            .contains("Walras"));
  }

  /** X and Y from labour and capital, with money and each activity's level in a unit of its own. */
  private static double[] twoSectors(double money, double xLevel, double yLevel) {
    Economy economy = new Economy();
    List<Good> goods = Stream.of("X", "Y", "L", "K").map(economy::good).toList();
    Expr labour = economy.parameter("labour", 70 * money);
    Expr x =
        economy.activity(
            "X",
            Nest.of(goods.get(0), 100 * money * xLevel),
            ces(
                0.5,
                Nest.of(goods.get(2), 50 * money * xLevel),
                Nest.of(goods.get(3), 50 * money * xLevel)));
    Expr y =
        economy.activity(
            "Y",
            Nest.of(goods.get(1), 50 * money * yLevel),
            ces(
                2,
                Nest.of(goods.get(2), 20 * money * yLevel),
                Nest.of(goods.get(3), 30 * money * yLevel)));
    Household household =
        economy
            .household("RA")
            .demands(ces(1, Nest.of(goods.get(0), 100 * money), Nest.of(goods.get(1), 50 * money)))
            .owns(goods.get(2), labour)
            .owns(goods.get(3), 80 * money);
    Allocation shocked = economy.build(goods.get(2)).solve(Map.of(labour, 91 * money));
    assertTrue(shocked.nonUniqueness().isEmpty());
    return new double[] {
      shocked.value(x) * xLevel,
      shocked.value(y) * yLevel,
      shocked.value(household.income()) / money
    };
  }

  @Test
  void unitsChangeNothing() {
    double[] plain = twoSectors(1, 1, 1);
    assertTrue(plain[0] > 1.1 && plain[1] > 1.1, Arrays.toString(plain));
    Random random = new Random(5);
    for (int k = 0; k < 40; k++) {
      double[] units = random.doubles(3, -12, 12).map(e -> Math.pow(10, e)).toArray();
      assertArrayEquals(
          plain, twoSectors(units[0], units[1], units[2]), 1e-7, Arrays.toString(units));
    }
  }

  @Test
  void twoLikeActivitiesAreNotDetermined() {
    Economy economy = new Economy();
    Good bread = economy.good("bread");
    Good work = economy.good("work");
    economy.activity("north", Nest.of(bread, 5), Nest.of(work, 5));
    economy.activity("south", Nest.of(bread, 5), Nest.of(work, 5));
    Expr labour = economy.parameter("labour", 10);
    economy.household("RA").demands(Nest.of(bread, 10)).owns(work, labour);
    String fault = economy.build(work).solve(Map.of(labour, 11.0)).nonUniqueness().orElseThrow();
    assertTrue(fault.matches("(?s).*north.*south.* not determined.*"), fault);
  }
}
