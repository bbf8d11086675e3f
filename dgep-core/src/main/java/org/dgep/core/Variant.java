package org.dgep.core;

import org.dgep.core.baseline.Baselines;
import org.dgep.core.policy.Rules;
import org.dgep.core.report.Wording;
import org.dgep.core.text.ModelText;

/**
 * All that sets one of DGEP's family apart from the others, beside its folder in {@code models}.
 */
interface Variant extends Rules, Wording {
  /** Told from the equations and not from a name, so that an edited copy keeps its variant. */
  static Variant of(ModelText text) {
    if (text.baselineEquations().isEmpty()) {
      return new DgepVariant(text);
    }
    return text.declares(EconomyVariant.EXACT_GUIDE)
        ? new EconomyVariant(text)
        : new CountryVariant(text);
  }

  Baselines newBaselines();
}
