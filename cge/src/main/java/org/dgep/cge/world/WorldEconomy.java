package org.dgep.cge.world;

import static org.dgep.cge.Nest.ces;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.dgep.cge.Economy;
import org.dgep.cge.Equilibrium;
import org.dgep.cge.Good;
import org.dgep.cge.Household;
import org.dgep.cge.Nest;
import org.dgep.model.Expr;
import org.dgep.model.InputException;
import org.jspecify.annotations.Nullable;

/** Declares a world economy with bilateral Armington trade, fossil resources and carbon pricing. */
final class WorldEconomy {
  private final Economy economy = new Economy();
  final Expr reduction = economy.parameter("reduction", 0);
  final Expr carbonTax = economy.parameter("carbon_tax", 0);

  /**
   * The world consumer price index, in which trade balances, taxes and reported prices are stated.
   */
  final Expr priceLevel;

  final List<Region> regions = new ArrayList<>();
  final Equilibrium equilibrium;

  private final Benchmark data;
  private final WorldTable table;
  private final WorldPolicy policy;
  private final Map<String, Double> elasticities;
  private final int sectors;

  WorldEconomy(Benchmark data, WorldPolicy policy, Map<String, Double> elasticities) {
    this.data = data;
    this.policy = policy;
    this.elasticities = elasticities;
    table = data.table;
    sectors = table.sectors.size();
    IntStream.range(0, table.regions.size()).forEach(r -> regions.add(new Region(r)));
    double consumption = regions.stream().mapToDouble(region -> region.spending).sum();
    priceLevel =
        Expr.sum(
            regions.stream()
                .map(
                    region ->
                        Expr.of(region.spending / consumption).times(region.consumption.price()))
                .toList());
    List<Region> members = policy.coalition().stream().map(regions::get).toList();
    List<List<Region>> markets =
        policy.trading() && !members.isEmpty()
            ? List.of(members)
            : members.stream().map(List::of).toList();
    for (List<Region> market : markets) {
      Expr price =
          policy.hasCap()
              ? economy.auxiliary("carbon_price_" + market.get(0).name)
              : carbonTax.times(priceLevel);
      market.forEach(member -> member.carbonPrice = price);
    }
    regions.forEach(Region::declare);
    if (policy.hasCap()) {
      markets.forEach(this::cap);
    }
    Region largest =
        Collections.max(regions, Comparator.comparingDouble(region -> region.spending));
    equilibrium =
        economy.build(
            largest.consumption,
            policy.wageNumeraire().isPresent()
                ? regions.get(policy.wageNumeraire().getAsInt()).labour.price()
                : priceLevel);
  }

  /**
   * Members owe their own carbon price on what they emit, and trade the difference from their
   * permits.
   */
  private void cap(List<Region> market) {
    double benchmark = market.stream().mapToDouble(member -> table.emissions(member.r)).sum();
    String name = market.size() == 1 ? market.get(0).name : "the coalition";
    if (benchmark == 0) {
      throw new InputException("A cap cannot apply to " + name + ", which emits nothing");
    }
    Expr kept = Expr.of(1).minus(reduction);
    for (Region member : market.size() > 1 ? market : List.<Region>of()) {
      member.household.receives(
          member.carbonPrice.times(
              kept.times(Expr.of(table.emissions(member.r))).minus(member.emissions())));
    }
    economy.constrain(
        "Emission cap: " + name,
        market.get(0).carbonPrice,
        kept,
        Expr.sum(market.stream().map(Region::emissions).toList()).over(Expr.of(benchmark)));
  }

  private double sigma(String nest) {
    return Objects.requireNonNull(elasticities.get(nest));
  }

  /** One region's goods, activities and household. */
  final class Region {
    final int r;
    final String name;
    final Household household;

    /** Output at benchmark prices, by sector. */
    final Map<Integer, Expr> outputs = new LinkedHashMap<>();

    Expr carbonPrice = Expr.of(0);

    private final double spending;
    private final Good consumption;
    private final Good labour;
    private final Map<Integer, Good> products = new HashMap<>();
    private final Map<Integer, Good> imports = new HashMap<>();
    private final List<Supplier<Expr>> emitters = new ArrayList<>();
    private double netIncome;

    private Region(int r) {
      this.r = r;
      name = table.regions.name(r);
      spending = table.purchases(r, sectors);
      if (spending == 0) {
        throw new InputException(
            "The region " + name + " consumes nothing: it has no flows to the user C");
      }
      household = economy.household(name);
      consumption = economy.good(name + " C");
      labour = economy.good(name + " labour");
      IntStream.range(0, sectors)
          .filter(i -> data.outputs[r][i] > 0)
          .forEach(i -> products.put(i, economy.good(label(i))));
    }

    Expr emissions() {
      return Expr.sum(emitters.stream().map(Supplier::get).toList());
    }

    private void declare() {
      IntStream.range(0, sectors).forEach(this::importGood);
      IntStream.range(0, sectors).filter(products::containsKey).forEach(this::produce);
      for (int user = sectors; user < table.users; user++) {
        double value = table.purchases(r, user);
        if (value > 0) {
          Good bundle = user == sectors ? consumption : economy.good(label(user));
          economy.activity(label(user), Nest.of(bundle, value), costs(user, ces(0)));
          if (user > sectors) {
            household.owns(bundle, -value);
          }
          netIncome -= value;
        }
      }
      household
          .demands(Nest.of(consumption, spending))
          .receives(Expr.of(-netIncome).times(priceLevel));
    }

    private void importGood(int i) {
      List<Nest> sources = new ArrayList<>();
      double total = 0;
      for (Region seller : regions) {
        double value =
            seller.r == r
                ? 0
                : IntStream.range(0, table.users)
                    .mapToDouble(user -> table.flows[r][user][i][seller.r])
                    .sum();
        if (value > 0) {
          Nest source = Nest.of(Objects.requireNonNull(seller.products.get(i)), value);
          boolean isAdjusted =
              policy.adjusted().contains(i)
                  && policy.coalition().contains(r)
                  && !policy.coalition().contains(seller.r);
          sources.add(
              isAdjusted
                  ? source.taxedPerUnit(
                      carbonPrice.times(Expr.of(seller.carbonContent(i))), household)
                  : source);
          total += value;
        }
      }
      if (total > 0) {
        Good composite = economy.good(label(i) + " imports");
        imports.put(i, composite);
        economy.activity(
            label(i) + " imports", Nest.of(composite, total), ces(sigma("sigma_im"), sources));
      }
    }

    /**
     * Benchmark CO2 for each unit of output: direct, and from electricity at this region's
     * intensity.
     */
    private double carbonContent(int i) {
      int power = policy.electricity().orElseThrow();
      double intensity =
          data.outputs[r][power] > 0 ? table.emissions(r, power) / data.outputs[r][power] : 0;
      return (table.emissions(r, i) + table.purchase(r, i, power) * intensity) / data.outputs[r][i];
    }

    private void produce(int i) {
      double valueAdded = data.valueAdded(r, i);
      double wages = valueAdded * table.labourShares[r][i];
      double rent = valueAdded - wages;
      netIncome += valueAdded;
      household.owns(labour, wages);
      Nest work = Nest.of(labour, wages);
      Nest specific = ces(0);
      if (rent > 0) {
        Good factor =
            economy.good(label(i) + (policy.fossil().contains(i) ? " resource" : " capital"));
        household.owns(factor, rent);
        specific = Nest.of(factor, rent);
      }
      Nest inputs;
      if (policy.fossil().contains(i)) {
        double others = data.outputs[r][i] - rent;
        inputs =
            ces(
                others > 0 ? sigma("eta") * rent / others : 0,
                specific,
                ces(0, work, ces(0, purchases(i, good -> true))));
      } else {
        inputs = costs(i, ces(sigma("sigma_kl"), specific, work));
      }
      Nest output = Nest.of(Objects.requireNonNull(products.get(i)), data.outputs[r][i]);
      outputs.put(i, economy.activity(label(i), output, inputs).times(Expr.of(data.outputs[r][i])));
    }

    private Nest costs(int user, Nest valueAdded) {
      Nest energy = ces(sigma("sigma_e"), purchases(user, policy.energy()::contains));
      Nest materials =
          ces(sigma("sigma_m"), purchases(user, good -> !policy.energy().contains(good)));
      return ces(sigma("sigma_klem"), materials, ces(sigma("sigma_kle"), energy, valueAdded));
    }

    private List<Nest> purchases(int user, IntPredicate goods) {
      return IntStream.range(0, sectors)
          .filter(goods)
          .mapToObj(good -> purchase(user, good))
          .toList();
    }

    /**
     * A user's own mix of the home and the imported variety, with the carbon price on what it
     * emits.
     */
    private Nest purchase(int user, int good) {
      double[] sellers = table.flows[r][user][good];
      double foreign =
          IntStream.range(0, sellers.length)
              .filter(from -> from != r)
              .mapToDouble(from -> sellers[from])
              .sum();
      Nest mix =
          ces(
              sigma("sigma_a"),
              part(products.get(good), sellers[r]),
              part(imports.get(good), foreign));
      if (table.co2[r][user][good] == 0) {
        return mix;
      }
      Expr intensity = Expr.of(table.co2[r][user][good] / (sellers[r] + foreign));
      Nest priced =
          policy.coalition().contains(r)
              ? mix.taxedPerUnit(carbonPrice.times(intensity), household)
              : mix;
      emitters.add(() -> economy.quantity(priced).times(intensity));
      return priced;
    }

    private static Nest part(@Nullable Good good, double value) {
      return good == null ? ces(0) : Nest.of(good, value);
    }

    private String label(int user) {
      return name + " " + table.userName(user);
    }
  }
}
