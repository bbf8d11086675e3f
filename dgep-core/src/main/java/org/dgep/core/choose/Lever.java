package org.dgep.core.choose;

import java.util.List;
import java.util.Optional;
import org.dgep.core.response.Moves;
import org.dgep.core.text.ModelText;
import org.dgep.scenario.Scenario;
import org.dgep.stacking.choose.ChoiceProblem;
import org.dgep.stacking.system.Paths;

/** One entry of {@code [optimise.choose]}: a few numbers, each between the same two bounds. */
sealed interface Lever permits TaxPath, Shares {
  /** Their names in {@code optimum.csv}. */
  List<String> names();

  List<String> labels(ModelText text);

  double min();

  double max();

  double[] start();

  /** What they must meet beside their bounds, in their own units. */
  List<ChoiceProblem.Rule> rules();

  /** The change in the problem for a unit more of one of them. */
  Paths move(Moves moves, int k);

  /** The scenario with these values. */
  Scenario applied(Scenario scenario, double[] values);

  /** Such as "carbon.tax at its max in every year"; empty if none is at a bound. */
  Optional<String> atBounds(double[] values);
}
