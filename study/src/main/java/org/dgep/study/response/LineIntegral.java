package org.dgep.study.response;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.dgep.model.Numbers;
import org.dgep.scenario.Output;
import org.dgep.scenario.Responsive;
import org.dgep.scenario.Results.Reading;
import org.dgep.stacking.NoSolutionException;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * Each part's contribution to each output. The line is cut at every kink that it crosses, and each
 * stretch gets more Gauss-Legendre nodes until two rules agree on every part of every output.
 */
final class LineIntegral {
  private static final int MAX_SOLVES = 200;

  /** A stretch that these do not settle is cut in two. Only a short one starts with the first. */
  private static final int[] NODES = {2, 3, 5, 8, 13, 21};

  private static final double SHORT = 0.25;
  private static final double ACCURACY = 1e-7;

  /** The solves' own error, as a share of a level or of the largest contribution. */
  private static final double NOISE = 1e-10;

  private static final double ROUNDING = 1e-14;

  final double[] starts;
  final double[] totals;

  /** By output, and then by part. */
  final double[][] contributions;

  final List<String> warnings = new ArrayList<>();

  private final Responsive.Line line;
  private final List<Output> outputs;
  private final int parts;

  private final double[] levels;
  private final Crossings crossings = new Crossings();
  private final Map<Double, double[]> values = new HashMap<>();
  private final List<Stretch> stretches = new ArrayList<>();

  /** How far each contribution may be off; in a last column, how large the residual may be. */
  private final double[][] tolerances;

  private int solves;

  LineIntegral(Responsive.Line line, List<Output> outputs) {
    this.line = line;
    this.outputs = outputs;
    parts = line.parts().size();
    Function<String, Reading> read = line.results()::read;
    totals = outputs.stream().mapToDouble(output -> output.value(read)).toArray();
    levels = outputs.stream().mapToDouble(output -> Analyses.level(output, read)).toArray();
    contributions = new double[outputs.size()][parts];
    tolerances = new double[outputs.size()][parts + 1];
    solve(0);
    solve(1);
    starts = valuesAt(0);
    stretches.add(new Stretch(0, 1));
    boolean hasMore = true;
    while (hasMore) {
      addUp();
      hasMore = cutAtKink() || (firstInaccurate().isPresent() && refine());
    }
    warn();
  }

  double residual(int i) {
    return totals[i] - starts[i] - Arrays.stream(contributions[i]).sum();
  }

  /** Takes one step towards the next kink, in the stretch that is least certain. */
  private boolean cutAtKink() {
    for (Stretch stretch : leastCertainFirst()) {
      Optional<Crossings.Guess> place = crossings.between(stretch.from, stretch.to);
      if (place.isPresent() && place.get().isFound()) {
        return cut(stretch, place.get().nearest());
      } else if (place.isPresent() && solves < MAX_SOLVES) {
        solve(place.get().share());
        return true;
      }
    }
    return false;
  }

  private boolean refine() {
    Stretch worst = leastCertainFirst().get(0);
    if (worst.rule + 1 < NODES.length && solves + NODES[worst.rule + 1] <= MAX_SOLVES) {
      worst.integrate();
      return true;
    }
    return cut(worst, (worst.from + worst.to) / 2);
  }

  private boolean cut(Stretch stretch, double share) {
    if (solves + 1 + 2 * (NODES[1] + NODES[2]) > MAX_SOLVES) {
      return false;
    }
    if (!values.containsKey(share)) {
      solve(share);
    }
    stretches.remove(stretch);
    stretches.add(new Stretch(stretch.from, share));
    stretches.add(new Stretch(share, stretch.to));
    return true;
  }

  private List<Stretch> leastCertainFirst() {
    Map<Stretch, Double> doubts = new HashMap<>();
    stretches.forEach(stretch -> doubts.put(stretch, -stretch.doubt()));
    return stretches.stream().sorted(Comparator.comparing(doubts::get)).toList();
  }

  private void addUp() {
    Map<String, Double> largest = new HashMap<>();
    for (int i = 0; i < outputs.size(); i++) {
      for (int k = 0; k < parts; k++) {
        int output = i;
        int part = k;
        contributions[i][k] = sum(stretch -> stretch.integrals[output][part]);
        tolerances[i][k] = ACCURACY * sum(stretch -> stretch.sizes[output][part]);
        largest.merge(variable(i), Math.abs(contributions[i][k]), Math::max);
      }
    }
    for (int i = 0; i < outputs.size(); i++) {
      double noise = Math.max(NOISE * largest.getOrDefault(variable(i), 0.0), ROUNDING * levels[i]);
      double[] own = tolerances[i];
      own[parts] = Math.max(Arrays.stream(own, 0, parts).sum(), NOISE * levels[i]);
      Arrays.setAll(own, k -> Math.max(own[k], Math.max(noise, Double.MIN_NORMAL)));
    }
  }

  /** An output that has died out is measured against the same variable in other years. */
  private String variable(int i) {
    Output output = outputs.get(i);
    return output.terms().get(0).replaceFirst("@.*", "") + output.isPercent();
  }

  private double error(int i, int k) {
    return k == parts ? Math.abs(residual(i)) : sum(stretch -> stretch.errors[i][k]);
  }

  private double sum(ToDoubleFunction<Stretch> each) {
    double sum = 0;
    for (Stretch stretch : stretches) {
      sum += each.applyAsDouble(stretch);
    }
    return sum;
  }

  private OptionalInt firstInaccurate() {
    return IntStream.range(0, outputs.size()).filter(i -> !isAccurate(i)).findFirst();
  }

  private boolean isAccurate(int i) {
    return IntStream.rangeClosed(0, parts).allMatch(k -> error(i, k) <= tolerances[i][k]);
  }

  private void warn() {
    String after = "After " + solves + " solves, ";
    firstInaccurate()
        .ifPresent(
            i ->
                warnings.add(
                    after
                        + "the parts of "
                        + outputs.get(i).name()
                        + " still leave a residual of "
                        + Numbers.brief(residual(i))
                        + ", and the last two rules differ on a part by "
                        + Numbers.brief(
                            IntStream.range(0, parts).mapToDouble(k -> error(i, k)).max().orElse(0))
                        + ". The path has a jump, a sharp bend or many kinks on the way, so the"
                        + " contributions may be off by that or more."));
    if (warnings.isEmpty()
        && stretches.stream().anyMatch(each -> crossings.between(each.from, each.to).isPresent())) {
      warnings.add(
          after
              + "some kinks on the way have not been located, as where a bound starts to bind. The"
              + " parts add up, but errors that offset each other are not ruled out.");
    }
    IntStream.range(0, outputs.size())
        .filter(i -> sum(stretch -> stretch.spreads[i]) > tolerances[i][parts])
        .findFirst()
        .ifPresent(
            i ->
                warnings.add(
                    "The way to the scenario runs along a kink, where a part's derivative is"
                        + " one-sided. So the parts of "
                        + outputs.get(i).name()
                        + " are not unique: each is the mean of what a rise and a fall give."));
  }

  private double[] valuesAt(double share) {
    return Objects.requireNonNull(values.get(share));
  }

  private Responsive.Point solve(double share) {
    try {
      Responsive.Point point = line.at().apply(share);
      solves++;
      values.put(
          share, outputs.stream().mapToDouble(output -> output.value(point.values())).toArray());
      crossings.add(share, point.distances().get());
      return point;
    } catch (NoSolutionException e) {
      throw new NoSolutionException(
          "The scenario solves, but cannot be decomposed: at "
              + Math.round(100 * share)
              + "% of the way to it there is no solution.\n"
              + e.diagnosis());
    }
  }

  /** A part of the line between two solved points. */
  private final class Stretch {
    final double from;
    final double to;
    int rule;
    double[][] integrals = new double[outputs.size()][parts];

    /** The integrals of the integrands' sizes. */
    double[][] sizes = integrals;

    /** How much the last rule changed each integral. */
    final double[][] errors = new double[outputs.size()][parts];

    /** By output, the integral of how much a rise and a fall differ. */
    final double[] spreads = new double[outputs.size()];

    Stretch(double from, double to) {
      this.from = from;
      this.to = to;
      rule = to - from < SHORT ? -1 : 0;
      integrate();
      integrate();
    }

    /** With the next rule. */
    void integrate() {
      GaussIntegrator nodes = new GaussIntegratorFactory().legendre(NODES[++rule], from, to);
      double[][] before = integrals;
      integrals = new double[outputs.size()][parts];
      sizes = new double[outputs.size()][parts];
      Arrays.fill(spreads, 0);
      for (int node = 0; node < nodes.getNumberOfPoints(); node++) {
        add(solve(nodes.getPoint(node)), nodes.getWeight(node));
      }
      for (int i = 0; i < outputs.size(); i++) {
        for (int k = 0; k < parts; k++) {
          errors[i][k] = Math.abs(integrals[i][k] - before[i][k]);
        }
      }
    }

    private void add(Responsive.Point point, double weight) {
      for (int k = 0; k < parts; k++) {
        Function<String, Reading> slopes = point.slopes().apply(k);
        for (int i = 0; i < outputs.size(); i++) {
          Sides sides = Sides.of(outputs.get(i), point.values(), slopes);
          integrals[i][k] += weight * sides.mean();
          sizes[i][k] += weight * Math.abs(sides.mean());
          spreads[i] += sides.differ() ? weight * sides.spread() : 0;
        }
      }
    }

    /** Its largest error, over what is allowed. */
    double doubt() {
      double doubt = 0;
      for (int i = 0; i < outputs.size(); i++) {
        double residual = valuesAt(to)[i] - valuesAt(from)[i];
        for (int k = 0; k < parts; k++) {
          doubt = Math.max(doubt, errors[i][k] / tolerances[i][k]);
          residual -= integrals[i][k];
        }
        doubt = Math.max(doubt, Math.abs(residual) / tolerances[i][parts]);
      }
      return doubt;
    }
  }
}
