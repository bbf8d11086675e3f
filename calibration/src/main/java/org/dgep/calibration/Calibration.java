package org.dgep.calibration;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dgep.model.Equation;
import org.dgep.model.Expr;
import org.dgep.model.InputException;
import org.dgep.model.Model;
import org.dgep.model.Symbol;
import org.dgep.stacking.SolverOptions;
import org.dgep.steadystate.SteadyState;

/**
 * Calibrates a model with its own equations. In the steady state, and with further equations that
 * state the data, every symbol whose value is not given is an unknown. Thread-safe.
 */
public final class Calibration {
  private final SteadyState system;
  private final List<Symbol> unknowns;

  /** Complementarity conditions are taken to hold as equations, as they do at interior data. */
  public Calibration(Model model, List<Equation> targets, Set<String> given) {
    List<Equation> equations =
        Stream.concat(model.equations().stream(), targets.stream())
            .map(Equation::withoutBounds)
            .toList();
    Set<String> used =
        model.withEquations(equations).references().stream()
            .map(Expr.Ref::name)
            .collect(Collectors.toSet());
    unknowns =
        model.symbols().stream()
            .filter(
                s ->
                    !given.contains(s.name())
                        && (used.contains(s.name()) || model.endogenous().contains(s)))
            .toList();
    List<Symbol> known = model.symbols().stream().filter(s -> given.contains(s.name())).toList();
    try {
      system = new SteadyState(new Model(unknowns, List.of(), known, equations));
    } catch (InputException e) {
      throw new InputException(
          "The model cannot be calibrated. Each parameter and exogenous variable needs a value or a calibration equation; those without a value count as endogenous here.\n"
              + e.getMessage());
    }
  }

  public List<Symbol> unknowns() {
    return unknowns;
  }

  /**
   * Finds the unknowns for the given values.
   *
   * @param start a guess for the unknowns, best of all an earlier calibration
   */
  public Map<String, Double> solve(Map<String, Double> given, Map<String, Double> start) {
    Map<String, Double> values = new HashMap<>(start);
    values.putAll(given);
    Map<String, Double> anchor = new HashMap<>(given);
    anchor.putAll(start);
    return system.solve(values, anchor, SolverOptions.DEFAULT);
  }

  /** From a change in the given values to the change in a calibration. */
  public UnaryOperator<Map<String, Double>> slopes(Map<String, Double> calibrated) {
    return system.slopes(calibrated);
  }
}
