package org.dgep.core.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.dgep.model.Equation;
import org.dgep.model.InputException;
import org.dgep.model.Model;
import org.dgep.model.text.Spelling;

/**
 * What the program does with an equation, as its tag {@code role} declares. An equation without one
 * simply holds, unless its title is the one that told a role in the first release.
 */
public enum Role {
  CALIBRATION("Calibration", false),
  BASELINE("", false),
  ABATEMENT("", true),
  ABATEMENT_UNDER_LIMIT("", false),
  HOUSEHOLD_BUDGET("Household budget", false),
  DEBT_ANCHOR("Debt anchor", true),
  CONSTANT_ADJUSTMENT("Constant adjustment", false),
  NO_ADJUSTMENT("", false),
  DEBT_STAYS("", false),
  FLOWS_FOLLOW_GROWTH("Flows follow human capital", true),
  FLOWS_ON_TREND("Flows follow the baseline", false),
  EMISSION_LIMIT("Emission limit", false),
  TAX_BEFORE_TARGET("Carbon tax before the target year", false),
  TAX_AFTER_LIMIT("Carbon tax after the limit", false),
  OPTIMAL_PUBLIC_CONSUMPTION("Public consumption: optimal level", true),
  FIXED_PUBLIC_CONSUMPTION("Public consumption: fixed level", false),
  OPTIMAL_PUBLIC_INVESTMENT("Public investment: optimal level", true),
  FIXED_PUBLIC_INVESTMENT("Public investment: fixed level", false),
  OPTIMAL_EDUCATION("Education: optimal level", true),
  FIXED_EDUCATION("Education: fixed level", false);

  private static final String TAG = "role";

  private final String title;

  /**
   * Whether it is one of the long-run model's equations. The others hold only where they are put.
   */
  final boolean holdsInLongRun;

  Role(String title, boolean holdsInLongRun) {
    this.title = title;
    this.holdsInLongRun = holdsInLongRun;
  }

  public boolean marks(Equation equation) {
    return equation.tag(TAG).equalsIgnoreCase(name());
  }

  /** The place of the equation that has this role. */
  public int placeIn(Model model) {
    return IntStream.range(0, model.equations().size())
        .filter(i -> marks(model.equations().get(i)))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "The model has no equation with role='"
                        + word()
                        + (title.isEmpty() ? "'" : "' (\"" + title + "\")")
                        + ", which an edited model must keep"));
  }

  static Optional<Role> of(Equation equation) {
    return equation.tag(TAG).isEmpty()
        ? Optional.empty()
        : Arrays.stream(values()).filter(role -> role.marks(equation)).findFirst();
  }

  /** The model with every role as a tag, and each checked. */
  static Model tagged(Model model) {
    Set<Role> taken = EnumSet.noneOf(Role.class);
    for (Equation equation : model.equations()) {
      String tag = equation.tag(TAG);
      Optional<Role> role = of(equation);
      if (role.isEmpty() && !tag.isEmpty()) {
        throw new InputException(
            equation.position(),
            "there is no role '"
                + tag
                + "'."
                + Spelling.suggest(tag, Arrays.stream(values()).map(Role::word).toList()));
      }
      if (role.isPresent() && !role.get().isShared() && !taken.add(role.get())) {
        throw new InputException(
            equation.position(), "an earlier equation has role='" + tag + "' too");
      }
    }
    List<Equation> equations = new ArrayList<>();
    for (Equation equation : model.equations()) {
      Equation marked = equation;
      for (Role role : equation.tag(TAG).isEmpty() ? values() : new Role[0]) {
        if (role == CALIBRATION
            ? equation.name().startsWith(role.title)
            : !role.title.isEmpty() && equation.name().equals(role.title) && taken.add(role)) {
          marked = equation.withTag(TAG, role.word());
        }
      }
      equations.add(marked);
    }
    return model.withEquations(equations);
  }

  private boolean isShared() {
    return this == CALIBRATION || this == BASELINE;
  }

  private String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
