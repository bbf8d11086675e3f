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
import org.dgep.cge.Good;
import org.dgep.cge.Household;
import org.dgep.cge.Nest;
import org.dgep.model.Expr;
import org.dgep.model.InputException;
import org.dgep.model.Op;
import org.jspecify.annotations.Nullable;

/**
 * One year of a world economy, with bilateral Armington trade, fossil resources and carbon pricing.
 */
final class WorldEconomy {
  /** What the static and the dynamic model each settle in their own way. */
  interface Terms {
    /** The world consumer price index, as the equations have it. */
    Expr unit();

    Expr carbonPrice(Region member);

    /** The carbon price that imports from outside pay. */
    default Expr borderPrice(Region member) {
      return carbonPrice(member);
    }

    /** The capital that a sector which is not fossil has, whose benchmark is its rent. */
    default Expr capital(Region region, int sector, Good factor, double rent) {
      return Expr.of(rent);
    }

    /** The real demand of the user I. It is asked for after all the region's capital. */
    default Expr investment(Region region, Good bundle, double benchmark) {
      return Expr.of(benchmark);
    }
  }

  /**
   * The world consumer price index, in which trade balances, taxes and reported prices are stated.
   */
  final Expr priceLevel;

  final List<Region> regions = new ArrayList<>();

  /** The members that share a carbon price. */
  final List<List<Region>> markets;

  private final Economy economy;
  private final Benchmark data;
  private final WorldTable table;
  private final WorldPolicy policy;
  private final Map<String, Double> elasticities;
  private final int sectors;

  /** Declares the regions' households and products. {@link #declare} adds the rest. */
  WorldEconomy(Economy economy, WorldInputs inputs) {
    this.economy = economy;
    data = inputs.data;
    policy = inputs.policy;
    elasticities = inputs.parameters;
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
    markets =
        policy.trading() && !members.isEmpty()
            ? List.of(members)
            : members.stream().map(List::of).toList();
  }

  void declare(Terms terms) {
    regions.forEach(region -> region.declare(terms));
  }

  /** The largest market, which is left out so that it checks Walras' law precisely. */
  Good droppedMarket() {
    return Collections.max(regions, Comparator.comparingDouble(region -> region.spending))
        .consumption;
  }

  Expr numeraire() {
    return policy.wageNumeraire().isPresent()
        ? regions.get(policy.wageNumeraire().getAsInt()).labour.price()
        : priceLevel;
  }

  static String nameOf(List<Region> market) {
    return market.size() == 1 ? market.get(0).name : "the coalition";
  }

  /** A market's emissions in the benchmark, which a cap needs. */
  double capped(List<Region> market) {
    double benchmark = market.stream().mapToDouble(member -> table.emissions(member.r)).sum();
    if (benchmark == 0) {
      throw new InputException("A cap cannot apply to " + nameOf(market) + ", which emits nothing");
    }
    return benchmark;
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

    final double spending;
    final Good consumption;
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

    /** In the benchmark. */
    double tradeDeficit() {
      return -netIncome;
    }

    private void declare(Terms terms) {
      IntStream.range(0, sectors).forEach(i -> importGood(i, terms));
      IntStream.range(0, sectors).filter(products::containsKey).forEach(i -> produce(i, terms));
      for (int user = sectors; user < table.users; user++) {
        double value = table.purchases(r, user);
        if (value > 0) {
          Good bundle = user == sectors ? consumption : economy.good(label(user));
          economy.activity(label(user), Nest.of(bundle, value), costs(user, ces(0), terms));
          if (user > sectors) {
            household.owns(
                bundle,
                (user == table.users - 1 ? terms.investment(this, bundle, value) : Expr.of(value))
                    .apply(Op.NEG));
          }
          netIncome -= value;
        }
      }
      household
          .demands(Nest.of(consumption, spending))
          .receives(Expr.of(-netIncome).times(terms.unit()));
    }

    private void importGood(int i, Terms terms) {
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
                      terms.borderPrice(this).times(Expr.of(seller.carbonContent(i))), household)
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

    private void produce(int i, Terms terms) {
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
        household.owns(
            factor,
            policy.fossil().contains(i) ? Expr.of(rent) : terms.capital(this, i, factor, rent));
        specific = Nest.of(factor, rent);
      }
      Nest inputs;
      if (policy.fossil().contains(i)) {
        double others = data.outputs[r][i] - rent;
        inputs =
            ces(
                others > 0 ? sigma("eta") * rent / others : 0,
                specific,
                ces(0, work, ces(0, purchases(i, good -> true, terms))));
      } else {
        inputs = costs(i, ces(sigma("sigma_kl"), specific, work), terms);
      }
      Nest output = Nest.of(Objects.requireNonNull(products.get(i)), data.outputs[r][i]);
      outputs.put(i, economy.activity(label(i), output, inputs).times(Expr.of(data.outputs[r][i])));
    }

    private Nest costs(int user, Nest valueAdded, Terms terms) {
      Nest energy = ces(sigma("sigma_e"), purchases(user, policy.energy()::contains, terms));
      Nest materials =
          ces(sigma("sigma_m"), purchases(user, good -> !policy.energy().contains(good), terms));
      return ces(sigma("sigma_klem"), materials, ces(sigma("sigma_kle"), energy, valueAdded));
    }

    private List<Nest> purchases(int user, IntPredicate goods, Terms terms) {
      return IntStream.range(0, sectors)
          .filter(goods)
          .mapToObj(good -> purchase(user, good, terms))
          .toList();
    }

    /**
     * A user's own mix of the home and the imported variety, with the carbon price on what it
     * emits.
     */
    private Nest purchase(int user, int good, Terms terms) {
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
              ? mix.taxedPerUnit(terms.carbonPrice(this).times(intensity), household)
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
