package org.dgep.cge.world;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.dgep.model.Numbers;

/** A world table, aggregated and then mended by fixed rules until it is an equilibrium. */
final class Benchmark {
  private static final double USUAL_LABOUR_SHARE = 0.58;

  /** What a sector that adds no value is given, as a share of its output. */
  private static final double LEAST_VALUE_ADDED = 0.01;

  final WorldTable table;
  final double[][] outputs;
  final List<String> repairs = new ArrayList<>();

  Benchmark(WorldTable raw, Grouping regions, Grouping sectors) {
    table = new WorldTable(regions.groups, sectors.groups);
    IntUnaryOperator userGroup =
        user ->
            user < raw.sectors.size()
                ? sectors.groupOf[user]
                : user - raw.sectors.size() + table.sectors.size();
    raw.forEachPurchase(
        (region, user, good) -> {
          double[] sellers =
              table
                  .flows[regions.groupOf[region]][userGroup.applyAsInt(user)][
                  sectors.groupOf[good]];
          for (int from = 0; from < raw.regions.size(); from++) {
            sellers[regions.groupOf[from]] += raw.flows[region][user][good][from];
          }
          table.co2[regions.groupOf[region]][userGroup.applyAsInt(user)][sectors.groupOf[good]] +=
              raw.co2[region][user][good];
        });
    averageLabourShares(raw, regions, sectors);
    dropNegativeFlows();
    outputs = table.outputs();
    ensureValueAdded();
    dropStrayEmissions();
  }

  double valueAdded(int region, int sector) {
    return outputs[region][sector] - table.purchases(region, sector);
  }

  private void averageLabourShares(WorldTable raw, Grouping regions, Grouping sectors) {
    double[][] rawOutputs = raw.outputs();
    double[][] wages = new double[table.regions.size()][table.sectors.size()];
    double[][] weights = new double[table.regions.size()][table.sectors.size()];
    Tally missing = new Tally();
    Tally clipped = new Tally();
    for (int r = 0; r < raw.regions.size(); r++) {
      for (int i = 0; i < raw.sectors.size(); i++) {
        double given = raw.labourShares[r][i];
        double share = Double.isNaN(given) ? USUAL_LABOUR_SHARE : Math.max(0, Math.min(1, given));
        (Double.isNaN(given) ? missing : clipped).addIf(share != given, 0);
        double weight = Math.max(0, rawOutputs[r][i] - raw.purchases(r, i));
        wages[regions.groupOf[r]][sectors.groupOf[i]] += weight * share;
        weights[regions.groupOf[r]][sectors.groupOf[i]] += weight;
      }
    }
    for (int r = 0; r < wages.length; r++) {
      for (int i = 0; i < wages[r].length; i++) {
        table.labourShares[r][i] =
            weights[r][i] > 0 ? wages[r][i] / weights[r][i] : USUAL_LABOUR_SHARE;
      }
    }
    note(clipped, "labour shares outside 0 to 1 were set to the nearer limit", "");
    note(missing, "missing labour shares were set to " + USUAL_LABOUR_SHARE, "");
  }

  private void dropNegativeFlows() {
    Tally negative = new Tally();
    table.forEachPurchase(
        (region, user, good) -> {
          double[] sellers = table.flows[region][user][good];
          for (int from = 0; from < sellers.length; from++) {
            negative.addIf(sellers[from] < 0, sellers[from]);
            sellers[from] = Math.max(0, sellers[from]);
          }
        });
    note(
        negative,
        "negative flows were set to zero, and output and value added recomputed",
        "million");
  }

  private void ensureValueAdded() {
    Tally absent = new Tally();
    for (int r = 0; r < outputs.length; r++) {
      for (int i = 0; i < outputs[r].length; i++) {
        double purchases = table.purchases(r, i);
        absent.addIf(outputs[r][i] == 0 && purchases == 0, 0);
        if (purchases > 0 && outputs[r][i] <= purchases) {
          double extra = purchases / (1 - LEAST_VALUE_ADDED) - outputs[r][i];
          table.flows[r][table.users - 1][i][r] += extra;
          outputs[r][i] += extra;
          repairs.add(
              table.regions.name(r)
                  + " "
                  + table.sectors.name(i)
                  + " added no value, so "
                  + Numbers.brief(extra)
                  + " million of sales to inventories were added, which makes value added 1% of output.");
        }
      }
    }
    note(absent, "sectors without output were left out", "");
  }

  private void dropStrayEmissions() {
    Tally stray = new Tally();
    table.forEachPurchase(
        (region, user, good) -> {
          double emissions = table.co2[region][user][good];
          if (emissions < 0 || (emissions > 0 && table.purchase(region, user, good) == 0)) {
            stray.addIf(true, emissions);
            table.co2[region][user][good] = 0;
          }
        });
    note(stray, "emission entries that are negative or have no purchase were dropped", "Mt");
  }

  private void note(Tally tally, String what, String unit) {
    if (tally.count > 0) {
      repairs.add(
          tally.count
              + " "
              + what
              + (unit.isEmpty()
                  ? "."
                  : " (" + Numbers.brief(tally.total) + " " + unit + " in all)."));
    }
  }

  private static final class Tally {
    int count;
    double total;

    void addIf(boolean applies, double amount) {
      if (applies) {
        count++;
        total += amount;
      }
    }
  }
}
