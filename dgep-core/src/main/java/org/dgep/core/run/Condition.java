package org.dgep.core.run;

import java.util.List;
import java.util.Optional;
import org.dgep.core.policy.Policy;
import org.dgep.core.policy.Stage;
import org.dgep.core.text.ModelText;
import org.dgep.model.Expr;
import org.dgep.model.Numbers;
import org.dgep.model.Symbol;
import org.dgep.stacking.system.Paths;

/**
 * An inequality that the equations take for granted.
 *
 * @param subject the variable that a message shows
 * @param margin positive in each year in which the condition holds
 * @param complaint what follows the subject's value in a message
 * @param levers the rates and flows that can break it, as scenarios call them
 */
record Condition(Symbol subject, Expr margin, String complaint, List<String> levers, Force force) {
  /** Whether a path that breaks it is refused, or is an equilibrium that gets a warning. */
  enum Force {
    REFUSES,
    REFUSES_IF_SPENDING_IS_OPTIMAL,
    WARNS;

    boolean refuses(Policy policy) {
      return this == REFUSES || (this == REFUSES_IF_SPENDING_IS_OPTIMAL && !policy.fixedSpending());
    }
  }

  /** The first year of a stage's paths in which it fails, if there is one. */
  Optional<Breach> breach(ModelText text, Stage stage, Paths paths) {
    double[] margins = paths.evaluate(margin);
    for (int t = 1; t <= margins.length; t++) {
      if (!(margins[t - 1] > 0)) {
        int year = stage.year(t) + (text.isStock(subject) ? 1 : 0);
        double level =
            paths.evaluate(Expr.ref(subject.name()))[t - 1]
                * stage.experiment().trend(subject, year);
        return Optional.of(
            new Breach(
                subject.name()
                    + (subject.label().isEmpty() ? "" : " (" + subject.label() + ")")
                    + " is "
                    + Numbers.brief(level)
                    + " in "
                    + year
                    + (year >= stage.endYear() && stage.endYear() <= stage.experiment().lastYear()
                        ? ", as people expect before the next surprise"
                        : "")
                    + ", "
                    + complaint,
                levers));
      }
    }
    return Optional.empty();
  }
}
