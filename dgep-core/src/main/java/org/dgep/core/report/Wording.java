package org.dgep.core.report;

import java.util.List;
import java.util.Set;
import org.dgep.core.policy.Experiment;
import org.dgep.core.policy.Policy;
import org.dgep.results.report.Report;
import org.dgep.stacking.system.Paths;

/** What the reports of one model text say and show, where the variants differ. */
public interface Wording {
  /** The middle of "The baseline ... 2% a year". */
  String baseline(Experiment experiment);

  /** A sentence on how public spending is set. */
  String spending(Policy policy);

  /** The note under the balanced paths and their roots. */
  String longRunNote();

  /** The variables whose changes are shown in % of GDP, as they may be near zero or change sign. */
  Set<String> shownOverGdp();

  /** The variables whose levels are among the indicators by which runs are compared. */
  List<String> comparedInLevels();

  /** A run's report, between its opening and the solver's checks. */
  List<Report.Section> sections(Presentation shown, Experiment experiment, Paths solved);

  Report calibration(Experiment experiment);
}
