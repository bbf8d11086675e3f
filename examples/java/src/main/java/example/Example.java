package example;

import java.util.Map;
import org.dgep.api.Dgep;
import org.dgep.api.Solved;
import org.dgep.cge.Allocation;
import org.dgep.cge.Economy;
import org.dgep.cge.Equilibrium;
import org.dgep.cge.Good;
import org.dgep.cge.Household;
import org.dgep.cge.Nest;
import org.dgep.model.Expr;
import org.jspecify.annotations.NullMarked;

/** Solves a scenario, and declares a small static economy. */
@NullMarked
public final class Example {
  private Example() {}

  public static void main(String[] arguments) {
    carbonTax();
    labourTax();
  }

  private static void carbonTax() {
    Solved solved = Dgep.load("co2-tax").set("carbon.tax", 30).solve();
    double[] years = solved.series("year");
    double[] gdp = solved.series("gdp");
    System.out.printf("GDP in %.0f: %.2f bn EUR%n", years[12], gdp[12]);
    System.out.printf("CO2 in 2020: %.2f Mt%n", solved.value("co2@2020"));
  }

  /** The numbers are invented. */
  private static void labourTax() {
    Economy economy = new Economy();
    Good bread = economy.good("bread");
    Good labour = economy.good("labour");
    Good land = economy.good("land");
    Expr tax = economy.parameter("tax", 0);
    Household household = economy.household("household").owns(labour, 100).owns(land, 40);
    household.demands(Nest.ces(1.5, Nest.of(bread, 100), Nest.of(labour, 40)));
    Nest inputs = Nest.ces(0.5, Nest.of(labour, 60).taxed(tax, household), Nest.of(land, 40));
    Expr baking = economy.activity("baking", Nest.of(bread, 100), inputs);

    Equilibrium equilibrium = economy.build(bread);
    equilibrium.benchmark();
    Allocation taxed = equilibrium.solve(Map.of(tax, 0.2));
    System.out.printf("A labour tax leaves %.1f%% of the bread%n", 100 * taxed.value(baking));
  }
}
