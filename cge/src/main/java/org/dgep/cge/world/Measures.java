package org.dgep.cge.world;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgep.cge.Trajectory;
import org.dgep.cge.family.Measure;
import org.dgep.model.Expr;

/** The results of one case, or of the baseline, in the reported years and with growth. */
final class Measures {
  static final String WELFARE = "welfare_pct";

  final DynamicScenario.Case policy;

  /** By year; welfare is one number. */
  final Map<Measure, double[]> series = new LinkedHashMap<>();

  /** Whether permits are still held when the last year begins. */
  final boolean banksToTheEnd;

  private final DynamicScenario scenario;
  private final Trajectory path;

  Measures(DynamicWorld world, DynamicScenario.Case policy, Trajectory path) {
    this.policy = policy;
    this.path = path;
    scenario = world.scenario;
    world.accounts.forEach(this::measureRegion);
    measureLeakage(world.accounts);
    world.accounts.forEach(this::measureSectors);
    banksToTheEnd =
        world.accounts.stream()
            .anyMatch(
                own ->
                    path.values(own.permits)[scenario.horizon - 2]
                        > 1e-9 * get("co2", own.region.name, "")[0]);
  }

  /** Not a number throughout if there is no such series. */
  double[] get(String variable, String region, String sector) {
    return get(new Measure(variable, region, sector));
  }

  double[] get(Measure measure) {
    double[] values = series.get(measure);
    return values != null
        ? values
        : DoubleStream.generate(() -> Double.NaN).limit(scenario.reportedYears()).toArray();
  }

  private void measureRegion(DynamicWorld.Accounts own) {
    String region = own.region.name;
    series.put(
        new Measure(WELFARE, region, ""), new double[] {welfare(path.values(own.consumption))});
    add("co2", region, "", own.emissions, true);
    add("carbon_price", region, "", own.carbonPrice, false);
    add("consumption", region, "", Expr.of(own.region.spending).times(own.consumption), true);
    add("total_investment", region, "", own.capital.investment, true);
    add("interest_rate", region, "", Expr.of(1).over(own.discount).minus(Expr.of(1)), false);
    add("trade_deficit", region, "", Expr.of(own.region.tradeDeficit()).plus(own.borrowing), true);
    add("foreign_debt", region, "", own.debt, true);
    add("permit_bank", region, "", own.permits, true);
  }

  private void measureSectors(DynamicWorld.Accounts own) {
    String region = own.region.name;
    Codes sectors = scenario.inputs.data.table.sectors;
    own.region.outputs.forEach(
        (sector, output) -> add("output", region, sectors.name(sector), output, true));
    for (Capital.Stock stock : own.capital.stocks) {
      String sector = sectors.name(stock.sector());
      add("capital", region, sector, Expr.of(stock.benchmark()).times(stock.index()), true);
      add("investment", region, sector, stock.investment(), true);
      add("tobin_q", region, sector, stock.tobinQ(), false);
    }
  }

  private void measureLeakage(List<DynamicWorld.Accounts> accounts) {
    int years = scenario.reportedYears();
    double[] world = new double[years];
    double[] cut = new double[years];
    double[] leaked = new double[years];
    for (DynamicWorld.Accounts own : accounts) {
      double[] emissions = get("co2", own.region.name, "");
      boolean isMember = scenario.inputs.policy.coalition().contains(own.region.r);
      for (int t = 0; t < years; t++) {
        double change =
            emissions[t] - scenario.inputs.data.table.emissions(own.region.r) * trend(t);
        world[t] += emissions[t];
        cut[t] -= isMember ? change : 0;
        leaked[t] += isMember ? 0 : change;
      }
    }
    series.put(new Measure("world_co2", "", ""), world.clone());
    series.put(new Measure("leakage_pct", "", ""), leakage(leaked, cut, world));
    Stream.of(leaked, cut, world).forEach(values -> Arrays.parallelPrefix(values, Double::sum));
    series.put(new Measure("cumulative_leakage_pct", "", ""), leakage(leaked, cut, world));
  }

  /** Without a cut there is nothing to leak from. */
  private double[] leakage(double[] leaked, double[] cut, double[] world) {
    return IntStream.range(0, cut.length)
        .mapToDouble(
            t ->
                scenario.baseYear + t >= policy.firstYear() && cut[t] > 1e-9 * world[t]
                    ? 100 * leaked[t] / cut[t]
                    : Double.NaN)
        .toArray();
  }

  /** The last year stands for all that follow it. */
  private double welfare(double[] consumption) {
    double beta = (1 + scenario.growth) / (1 + scenario.interest);
    double power = 1 - 1 / scenario.inputs.parameter("sigma_time");
    double mean = 0;
    for (int t = 0; t < consumption.length; t++) {
      double log = Math.log(consumption[t]);
      mean +=
          Math.pow(beta, t)
              * (t == consumption.length - 1 ? 1 : 1 - beta)
              * (power == 0 ? log : Math.expm1(power * log) / power);
    }
    return 100 * Math.expm1(power == 0 ? mean : Math.log1p(power * mean) / power) + 0.0;
  }

  private void add(String variable, String region, String sector, Expr expr, boolean grows) {
    double[] values = Arrays.copyOf(path.values(expr), scenario.reportedYears());
    Arrays.setAll(values, t -> values[t] * (grows ? trend(t) : 1));
    series.put(new Measure(variable, region, sector), values);
  }

  private double trend(int t) {
    return Math.pow(1 + scenario.growth, t);
  }
}
