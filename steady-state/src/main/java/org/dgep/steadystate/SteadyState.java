package org.dgep.steadystate;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.dgep.model.Model;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.SolverOptions;
import org.dgep.stacking.diagnose.Diagnosis;
import org.dgep.stacking.sensitivity.SidedTangents;
import org.dgep.stacking.solve.Solver;
import org.dgep.stacking.solve.Start;
import org.dgep.stacking.system.CompiledModel;
import org.dgep.stacking.system.Paths;

/** Finds the constant values at which a model's equations hold. Thread-safe. */
public final class SteadyState {
  private static final double ROUNDING = 1e-15;
  private static final double FAR = 0.01;

  private final CompiledModel compiled;

  public SteadyState(Model model) {
    compiled = new CompiledModel(model.toStatic());
  }

  /**
   * Solves from a guess.
   *
   * @param values parameters, exogenous values, and the guess
   * @return the same, with the steady state in place of the guess
   */
  public Map<String, Double> solve(Map<String, Double> values, SolverOptions options) {
    return solve(values, values, options);
  }

  /** Solves from a guess, and if that fails, in steps from a steady state at other given values. */
  public Map<String, Double> solve(
      Map<String, Double> values, Map<String, Double> known, SolverOptions options) {
    Paths problem = paths(values);
    try {
      Map<String, Double> solved = new LinkedHashMap<>(values);
      Paths anchor = known.equals(values) ? problem : paths(known);
      solved.putAll(
          Solver.solve(compiled, problem, Start.anchoredAt(anchor), options.auxiliary())
              .paths()
              .valuesAt(1));
      return solved;
    } catch (NoSolutionException e) {
      throw new NoSolutionException("No steady state was found.\n" + e.diagnosis());
    }
  }

  /**
   * The values that have tiny residuals and yet are over 1% off, each with its right value. That
   * can happen to a small balance beside large totals. Empty if the answer is not unique.
   */
  public Map<String, Double> farOff(Map<String, Double> values, SolverOptions options) {
    Map<String, Double> right = new LinkedHashMap<>();
    Diagnosis given = diagnose(values);
    try {
      right.putAll(given.maxResidual() > ROUNDING ? solve(values, options) : Map.of());
    } catch (NoSolutionException e) {
      return Map.of();
    }
    right.entrySet().removeIf(solved -> !isFar(solved, values, given));
    return right.isEmpty() || given.singularity().isPresent() ? Map.of() : right;
  }

  /** False if either value is zero up to rounding, since a relative error then means nothing. */
  private static boolean isFar(
      Map.Entry<String, Double> solved, Map<String, Double> values, Diagnosis given) {
    double value = values.getOrDefault(solved.getKey(), 0.0);
    double smaller = Math.min(Math.abs(value), Math.abs(solved.getValue()));
    return Math.abs(solved.getValue() - value) > FAR * smaller
        && smaller > ROUNDING / FAR * given.size(solved.getKey());
  }

  /** From a change in the given values to the change in a steady state. What is absent is zero. */
  public UnaryOperator<Map<String, Double>> slopes(Map<String, Double> steadyState) {
    Paths solution = paths(steadyState);
    SidedTangents tangents = new SidedTangents(compiled, solution);
    return changes -> {
      Paths change = solution.zero();
      change.fill(changes);
      return tangents.tangent(change).forward().valuesAt(1);
    };
  }

  /** How well the equations hold at these values. */
  public Diagnosis diagnose(Map<String, Double> values) {
    return new Diagnosis(compiled, paths(values));
  }

  private Paths paths(Map<String, Double> values) {
    Paths paths = compiled.newPaths(1);
    paths.fill(values);
    return paths;
  }
}
