package org.dgep.scenario;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.dgep.model.Verdict;
import org.dgep.results.Table;
import org.dgep.results.report.Report;

/** A verified solution of a scenario. Tables and reports are built when they are asked for. */
public interface Results {
  /** What the solver did. */
  record Effort(int unknowns, int iterations, Verdict verdict, double seconds) {
    public double maxResidual() {
      return verdict.maxResidual();
    }

    public Effort plus(Effort more) {
      return new Effort(
          Math.max(unknowns, more.unknowns),
          iterations + more.iterations,
          verdict.and(more.verdict),
          seconds + more.seconds);
    }

    /** In a sentence. */
    public String describe() {
      return String.format(
          Locale.ROOT,
          "%,d unknowns solved in %d iterations and %.3f s. The largest residual, over its"
              + " equation's largest term, is %.1e.",
          unknowns,
          iterations,
          seconds,
          maxResidual());
    }
  }

  /** An output's level, and the same output without the policy. */
  record Reading(double level, double baseline) {}

  /** A plain output in words, such as "GDP", "in 2030" and "bn EUR". The last two may be empty. */
  record Label(String what, String when, String unit) {}

  /**
   * The key that sets the horizon, its value, and how many of the first rows are reported.
   *
   * @param kept keys whose defaults follow the horizon, with their present values
   */
  record Horizon(String key, int length, int reportedRows, Map<String, Object> kept) {
    public Horizon(String key, int length, int reportedRows) {
      this(key, length, reportedRows, Map.of());
    }
  }

  /** A difference between two results, over the variable's size. */
  record Gap(double share, String variable, String when) {}

  String title();

  /** The tables by file name; the main one comes first. */
  Map<String, Table> tables();

  Effort effort();

  List<String> warnings();

  /** The scenario with its defaults filled in. */
  Map<String, Object> resolved();

  /** What a terminal shows. */
  List<Report.Section> headline();

  /** Assumptions, the headline, charts and checks. */
  Report report();

  /** The figures that set this scenario beside others, by label. */
  Map<String, String> indicators();

  /** Charts of one series each, which a comparison merges by title. */
  List<Report.Chart> comparisonCharts();

  /** One number, named as studies name it, such as {@code co2@2020}. */
  Reading read(String output);

  default Label label(String output) {
    return new Label(output, "", "");
  }

  /** Further entries of run.json. */
  default Map<String, Object> details() {
    return Map.of();
  }

  /** Further files of text, by name. */
  default Map<String, String> texts() {
    return Map.of();
  }

  /** The years or periods that are worth a chart; none for a static model. */
  default List<Integer> reportedTimes() {
    return List.of();
  }

  default Optional<Horizon> horizon() {
    return Optional.empty();
  }

  /** Against the same scenario over another horizon; empty where the main table, by time, tells. */
  default Optional<Gap> largestGap(Results other) {
    return Optional.empty();
  }
}
