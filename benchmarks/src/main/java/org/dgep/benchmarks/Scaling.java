package org.dgep.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.dgep.model.Numbers;

/** The benchmarks that need no other program: large models, long horizons and long studies. */
record Scaling(DgepProcess dgep) {

  void horizons() {
    String world = dgep.root().resolve("benchmarks/models/world.mod").toString();
    solve("World, 1,003 x 100", List.of(world, "-DT=100"));
    solve("World, 1,003 x 1,000", List.of(world, "-DT=1000"));
    solve("World, 1,003 x 10,000", List.of(world, "-DT=10000"));
    double[] ratios = new double[3];
    // In turn, since the machine's speed drifts.
    for (int round = 0; round < ratios.length; round++) {
      solve("DGEP, 500 years, warm", List.of("co2-tax", "--repeat", "300"));
      double shorter = dgep.reported("solve_seconds");
      solve(
          "DGEP, 5,000 years, warm", List.of("co2-tax", "--set", "horizon=5000", "--repeat", "30"));
      ratios[round] = dgep.reported("solve_seconds") / shorter;
    }
    Arrays.sort(ratios);
    System.out.printf(Locale.ROOT, "Ten times the horizon takes %.1f times as long.%n", ratios[1]);
  }

  /** True if each model's net zero is within its multiple of the simpler one's time, and 300 MB. */
  boolean netZero() {
    boolean isCountryFast = compare(List.of("run", "net-zero"), List.of("run", "co2-tax"), 3, 300);
    return compare(List.of("run", "net-zero-2050"), List.of("run", "net-zero"), 2, 300)
        && isCountryFast;
  }

  /** True if DICE, the carbon budget and the sensitivities all meet their targets. */
  boolean optimisation() {
    String[] peer = require(dgep.peer("dice_casadi.py")).output().strip().split("\\s+", -1);
    Measured dice = require(dgep.solve(List.of("dice", "--repeat", "600")));
    double ratio = Double.parseDouble(peer[1]) / dgep.reported("solve_seconds");
    double gap = Math.abs(Double.parseDouble(peer[0]) - dgep.reported("objective"));
    System.out.printf(
        Locale.ROOT,
        "dice, warm: %.1f ms, %.0f MB; %.1f times as fast as CasADi with Ipopt (target: 5), whose objective differs by %.0e%n",
        1000 * dgep.reported("solve_seconds"),
        dice.megabytes(),
        ratio,
        gap);
    List<String> plain = List.of("run", "co2-tax");
    boolean isBudgetFast = compare(List.of("run", "carbon-budget"), plain, 4, 500);
    boolean areSlopesFast =
        compare(List.of("sensitivity", "co2-tax", "--of", "gdp@2050"), plain, 2, 500);
    return ratio >= 5 && gap < 1e-4 && dice.megabytes() < 500 && isBudgetFast && areSlopesFast;
  }

  /** Times two commands in turn, and says whether the first is within its targets. */
  private boolean compare(
      List<String> command, List<String> peer, double mostRatio, double mostMegabytes) {
    List<Measured> own = new ArrayList<>();
    List<Measured> other = new ArrayList<>();
    for (int round = 0; round < 5; round++) {
      own.add(require(dgep.run(command)));
      other.add(require(dgep.run(peer)));
    }
    own.sort(Comparator.comparingDouble(Measured::seconds));
    other.sort(Comparator.comparingDouble(Measured::seconds));
    Measured median = own.get(2);
    double ratio = median.seconds() / other.get(2).seconds();
    System.out.printf(
        Locale.ROOT,
        "%s: %.2f s, %.0f MB; %.2f times %s (target: %s times, %.0f MB)%n",
        String.join(" ", command),
        median.seconds(),
        median.megabytes(),
        ratio,
        String.join(" ", peer),
        Numbers.brief(mostRatio),
        mostMegabytes);
    return ratio <= mostRatio && median.megabytes() < mostMegabytes;
  }

  void studies() throws IOException {
    Files.writeString(
        dgep.folder().resolve("study.toml"),
"""
scenario = "co2-tax"
method = "monte-carlo"
samples = 1000
outputs = ["co2@2020", "gdp@2050"]
[vary]
"parameters.sigma_va" = { uniform = [0.2, 0.8] }
"carbon.tax" = { uniform = [10, 100] }
""");
    Measured run = require(dgep.run(List.of("study", "study.toml")));
    System.out.printf(
        Locale.ROOT,
        "1,000 draws: %.1f s, %.0f runs a second, %.0f MB%n",
        run.seconds(),
        1000 / run.seconds(),
        run.megabytes());
  }

  Measured solve(String name, List<String> input) {
    Measured run =
        require(
            input.contains("--repeat")
                ? dgep.solve(input)
                : Measured.median(() -> dgep.solve(input)));
    System.out.printf(
        Locale.ROOT,
        "%-24s %,9.0f unknowns, %2.0f iterations, solve %7.3f s, process %5.2f s, %4.0f MB%n",
        name,
        dgep.reported("unknowns"),
        dgep.reported("iterations"),
        dgep.reported("solve_seconds"),
        run.seconds(),
        run.megabytes());
    return run;
  }

  private static Measured require(Measured run) {
    if (!run.succeeded()) {
      throw new IllegalStateException(run.output());
    }
    return run;
  }
}
