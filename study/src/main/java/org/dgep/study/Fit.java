package org.dgep.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dgep.results.Table;
import org.dgep.results.report.Figures;
import org.dgep.results.report.Report;
import org.dgep.stacking.NoSolutionException;

/**
 * Finds the values within the ranges that best match the targets, and says whether they are
 * identified.
 */
final class Fit {
  private static final int STARTS = 4;

  /** A miss this small, relative to the target, is a match. */
  private static final double MATCH = 1e-8;

  private static final List<String> HEADER =
      List.of("name", "kind", "note", "value", "target", "low", "high");

  private final Study study;
  private final RunSolver runSolver;
  private final BatchStore store;
  private final IntConsumer afterRun;
  private final BoundedLeastSquares method = new BoundedLeastSquares(this::residuals);

  /** What each target's miss is relative to. */
  private final Map<String, Double> sizes = new HashMap<>();

  private int runs;
  private String lastFailure = "";

  Fit(RunSolver runSolver, BatchStore store, IntConsumer afterRun) {
    this.runSolver = runSolver;
    this.store = store;
    this.afterRun = afterRun;
    study = runSolver.study;
  }

  int runs() {
    return runs;
  }

  Summary summarise() {
    study.targets.forEach((name, target) -> sizes.put(name, size(name, target)));
    BoundedLeastSquares.Point best = search();
    boolean[] loose = method.unidentified(best);
    List<List<Object>> rows = new ArrayList<>();
    List<String> verdicts =
        new ArrayList<>(
            List.of(
                best.norm() <= MATCH
                    ? "The targets are matched."
                    : "The targets cannot all be matched within the ranges. These values come closest, by relative misses."));
    List<String> unknown = new ArrayList<>();
    for (int k = 0; k < loose.length; k++) {
      Factor factor = study.factors.get(k);
      if (loose[k]) {
        unknown.add(factor.key());
      }
      String note =
          loose[k]
              ? "not identified"
              : best.x()[k] == 0 || best.x()[k] == 1 ? "at a bound" : "identified";
      rows.add(
          List.of(
              factor.key(),
              "parameter",
              note,
              value(factor, best.x()[k]),
              Double.NaN,
              factor.lower(),
              factor.upper()));
    }
    if (!unknown.isEmpty()) {
      verdicts.add(
          "The targets cannot identify "
              + String.join(", ", unknown)
              + ": other values fit as well. Add targets that respond to them, or fix some.");
    }
    List<String> names = List.copyOf(study.targets.keySet());
    for (int i = 0; i < names.size(); i++) {
      double target = study.targets.getOrDefault(names.get(i), 0.0);
      rows.add(
          List.of(
              names.get(i),
              "target",
              Math.abs(best.residuals()[i]) <= MATCH ? "matched" : "missed",
              target + best.residuals()[i] * sizes.getOrDefault(names.get(i), 0.0),
              target,
              Double.NaN,
              Double.NaN));
    }
    Report.Chart misses =
        Report.Chart.bars(
            "Misses",
            "% of the target",
            names,
            List.of(
                Report.Series.of(
                    "miss",
                    Arrays.stream(best.residuals())
                        .map(miss -> Math.rint(1e8 * miss) / 1e6)
                        .toArray())));
    return new Summary(
        Summary.table(HEADER, rows),
        List.of(
            Summary.grid("Fitted values", HEADER, rows),
            new Report.Lead(
                List.of(
                    verdicts.get(0),
                    rows.stream()
                        .limit(Math.min(3, loose.length))
                        .map(
                            row ->
                                row.get(0) + " is " + Figures.significant((Double) row.get(3), 4))
                        .collect(Collectors.joining("; ", "", ".")))),
            new Report.Notes("Verdict", verdicts),
            misses));
  }

  /** From the centre, and then from spread-out points, in case that found only a local minimum. */
  private BoundedLeastSquares.Point search() {
    double[] centre = new double[study.factors.size()];
    Arrays.fill(centre, 0.5);
    BoundedLeastSquares.Point best = method.minimise(centre);
    for (int start = 1; start < STARTS && !(best.norm() <= MATCH); start++) {
      BoundedLeastSquares.Point other =
          method.minimise(Arrays.copyOf(runSolver.design.point(start), centre.length));
      best = Double.compare(other.norm(), best.norm()) < 0 ? other : best;
    }
    if (!Double.isFinite(best.norm())) {
      throw new NoSolutionException(
          "The fit found no starting point at which every target has a value. " + lastFailure);
    }
    return best;
  }

  private double[] residuals(double[] x) {
    Table row = run(x);
    return study.targets.entrySet().stream()
        .mapToDouble(
            target ->
                (row.column(target.getKey()).numbers()[0] - target.getValue())
                    / sizes.getOrDefault(target.getKey(), 0.0))
        .toArray();
  }

  /** The search repeats exactly, so after an interruption its stored runs are simply read again. */
  private Table run(double[] x) {
    int run = runs++;
    List<Object> values =
        IntStream.range(0, x.length)
            .<Object>mapToObj(k -> value(study.factors.get(k), x[k]))
            .toList();
    Table row = store.find(run).filter(stored -> values.equals(valuesIn(stored))).orElse(null);
    if (row == null) {
      row = runSolver.table(List.of(runSolver.row(run, values, run == 0)));
      runSolver.requireUnchanged();
      store.put(run, row);
    }
    lastFailure = row.column("reason").texts().get(0);
    afterRun.accept(runs);
    return row;
  }

  private List<?> valuesIn(Table row) {
    return study.keys().stream().map(key -> row.column(key).numbers()[0]).toList();
  }

  private static double value(Factor factor, double share) {
    return (1 - share) * factor.lower() + share * factor.upper();
  }

  /**
   * What a miss is relative to: the target, or for a target of zero the output's largest trial
   * value.
   */
  private double size(String name, double target) {
    if (target != 0 || name.endsWith(Study.PERCENT)) {
      return target == 0 ? 1 : Math.abs(target);
    }
    return IntStream.range(0, STARTS)
        .mapToObj(k -> run(Arrays.copyOf(runSolver.design.point(k), study.factors.size())))
        .mapToDouble(row -> Math.abs(row.column(name).numbers()[0]))
        .filter(size -> size > 0)
        .max()
        .orElse(1);
  }
}
