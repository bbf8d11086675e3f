package org.dgep.cge.world;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dgep.model.InputException;

/**
 * A world input-output table. Users are numbered as the sectors, and then C, G and I. Flows are in
 * millions, and emissions in Mt.
 */
final class WorldTable {
  static final List<String> FINAL_USERS = List.of("C", "G", "I");
  private static final long MAX_CELLS = 60_000_000;

  final Codes regions;
  final Codes sectors;
  final int users;

  /** By buying region, user, good and selling region. */
  final double[][][][] flows;

  /** By region, user and fuel. */
  final double[][][] co2;

  /** By region and sector; not a number where it is not given. */
  final double[][] labourShares;

  WorldTable(Codes regions, Codes sectors) {
    this.regions = regions;
    this.sectors = sectors;
    users = sectors.size() + FINAL_USERS.size();
    if ((double) regions.size() * regions.size() * users * sectors.size() > MAX_CELLS) {
      throw new InputException(
          regions.size()
              + " regions and "
              + sectors.size()
              + " sectors exceed the limit of 60,000,000 bilateral flows");
    }
    flows = new double[regions.size()][users][sectors.size()][regions.size()];
    co2 = new double[regions.size()][users][sectors.size()];
    labourShares = new double[regions.size()][sectors.size()];
    Arrays.stream(labourShares).forEach(row -> Arrays.fill(row, Double.NaN));
  }

  /** Each sector's sales, by region and sector. */
  double[][] outputs() {
    double[][] outputs = new double[regions.size()][sectors.size()];
    forEachPurchase(
        (region, user, good) -> {
          for (int from = 0; from < regions.size(); from++) {
            outputs[from][good] += flows[region][user][good][from];
          }
        });
    return outputs;
  }

  /** What a user buys of a good, from everywhere. */
  double purchase(int region, int user, int good) {
    double sum = 0;
    for (double flow : flows[region][user][good]) {
      sum += flow;
    }
    return sum;
  }

  double purchases(int region, int user) {
    return IntStream.range(0, sectors.size())
        .mapToDouble(good -> purchase(region, user, good))
        .sum();
  }

  double emissions(int region, int user) {
    return Arrays.stream(co2[region][user]).sum();
  }

  double emissions(int region) {
    return IntStream.range(0, users).mapToDouble(user -> emissions(region, user)).sum();
  }

  String userName(int user) {
    return user < sectors.size() ? sectors.name(user) : FINAL_USERS.get(user - sectors.size());
  }

  /** What to do for one user's purchases of one good. */
  interface Purchase {
    void visit(int region, int user, int good);
  }

  void forEachPurchase(Purchase action) {
    for (int region = 0; region < regions.size(); region++) {
      for (int user = 0; user < users; user++) {
        for (int good = 0; good < sectors.size(); good++) {
          action.visit(region, user, good);
        }
      }
    }
  }
}
