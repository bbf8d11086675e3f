package org.dgep.stacking.system;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.dgep.model.Equation;
import org.dgep.model.Expr;
import org.dgep.model.InputException;
import org.dgep.model.Model;
import org.dgep.model.Symbol;

/**
 * Dated changes to which equations hold and which variables are unknown. Each is switched by a new
 * exogenous 0/1 path, so its dates are data: they change without recompiling, and survive export.
 */
public final class Closure {
  private Closure() {}

  /**
   * While {@code flag} is 1, the equation at this place gives way to the replacement. Its bounds
   * stay.
   */
  public static Model swapEquation(Model model, int index, Equation replacement, String flag) {
    List<Equation> equations = new ArrayList<>(model.equations());
    equations.set(index, switched(flag, replacement, equations.get(index)));
    return withFlag(model, flag).withEquations(equations);
  }

  /**
   * While {@code flag} is 1, an exogenous variable is unknown and the condition holds. At other
   * times it follows the new exogenous path {@link #given}. The new equation takes the condition's
   * name.
   */
  public static Model swapUnknown(Model model, String variable, Equation condition, String flag) {
    List<Symbol> exogenous = new ArrayList<>(model.exogenous());
    Symbol freed =
        exogenous.stream()
            .filter(s -> s.name().equals(variable))
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        "The model has no exogenous variable named '" + variable + "'"));
    exogenous.set(exogenous.indexOf(freed), Symbol.named(given(variable)));
    List<Symbol> endogenous = new ArrayList<>(model.endogenous());
    endogenous.add(freed);
    List<Equation> equations = new ArrayList<>(model.equations());
    equations.add(
        switched(
            flag, condition, condition.withSides(Expr.ref(variable), Expr.ref(given(variable)))));
    return withFlag(new Model(endogenous, exogenous, model.parameters(), equations), flag);
  }

  public static String given(String variable) {
    return variable + "_given";
  }

  /**
   * Beyond the last period, in which {@code flag} is 1, each variable goes on from its last value
   * at its growth factor: 1 for a flat terminal condition. Leads of other variables keep reading
   * the given terminal values.
   */
  public static Model extrapolate(Model model, Map<String, Expr> growthFactors, String flag) {
    return withFlag(model, flag)
        .mapLeaves(
            leaf -> {
              if (!(leaf instanceof Expr.Ref ref) || ref.shift() <= 0) {
                return leaf;
              }
              Expr growth = growthFactors.get(ref.name());
              if (growth == null) {
                return leaf;
              }
              Expr value = leaf;
              for (int last = ref.shift() - 1; last >= 0; last--) {
                Expr grown = Expr.ref(ref.name(), last);
                for (int k = last; k < ref.shift() && !growth.equals(Expr.of(1)); k++) {
                  grown = grown.times(growth);
                }
                value = Expr.select(Expr.ref(flag, last), grown, value);
              }
              return value;
            });
  }

  private static Equation switched(String flag, Equation on, Equation off) {
    Expr selector = Expr.ref(flag);
    return off.withSides(
        Expr.select(selector, on.left(), off.left()),
        Expr.select(selector, on.right(), off.right()));
  }

  private static Model withFlag(Model model, String flag) {
    List<Symbol> exogenous = new ArrayList<>(model.exogenous());
    if (exogenous.stream().noneMatch(s -> s.name().equals(flag))) {
      exogenous.add(Symbol.named(flag));
    }
    return new Model(model.endogenous(), exogenous, model.parameters(), model.equations());
  }
}
