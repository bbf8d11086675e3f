package org.dgep.scenario;

import java.nio.file.Path;
import java.util.List;
import org.dgep.results.report.Report;

/**
 * A kind of model: scenario in, results out. It keeps what it has compiled, and several threads may
 * use it at once. Bad input is an {@link InputException}.
 */
public interface Simulator {
  Results run(Scenario scenario);

  /** Diagnoses the scenario and its model without solving it. */
  Report check(Scenario scenario);

  /** The calibrated parameters. */
  Report calibrate(Scenario scenario);

  /** The steady state or balanced growth path, with its stability roots. */
  Report steady(Scenario scenario);

  /** The closed, calibrated model as the text of a {@code .mod} file. */
  String export(Scenario scenario);

  /**
   * Every file that a run of the scenario may read, beside the scenario itself, in a fixed order.
   * No command writes over these, and a study's batches depend on them.
   */
  List<Path> inputFiles(Scenario scenario);

  /** Whether it keeps nothing of a file for this scenario, so that it may run it after any edit. */
  default boolean keepsNoFile(Scenario scenario) {
    return false;
  }

  /** A scenario key in words. */
  default String keyLabel(Scenario scenario, String key) {
    return KeyWords.of(key);
  }

  /** What every report of its results should say of its data, such as which rows are assumed. */
  default List<String> provenance(Scenario scenario) {
    return List.of();
  }
}
