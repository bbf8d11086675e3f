package org.dgep.dynare.planner;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgep.model.Equation;
import org.dgep.model.Expr;
import org.dgep.model.InputException;
import org.dgep.model.Model;
import org.dgep.model.Op;
import org.dgep.model.SourcePosition;
import org.dgep.model.Symbol;
import org.dgep.model.mod.Planner;
import org.dgep.stacking.optimise.Lagrangian;
import org.dgep.stacking.optimise.Poles;
import org.dgep.stacking.secondorder.SecondOrder;
import org.dgep.stacking.secondorder.Verdict;
import org.dgep.stacking.sensitivity.Kinks;
import org.dgep.stacking.sensitivity.Slopes;
import org.dgep.stacking.solve.Solution;
import org.dgep.stacking.system.CompiledModel;
import org.dgep.stacking.system.Paths;
import org.dgep.stacking.util.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.jspecify.annotations.Nullable;

/**
 * Dynare's optimal policy under commitment: a model with the planner's conditions added.
 * Thread-safe.
 */
public final class RamseyPolicy {
  public final Planner.Ramsey written;
  public final Poles poles;
  private final Model model;
  private final List<Symbol> multipliers = new ArrayList<>();
  private final List<Expr> gradient;
  private final List<Expr> residuals = new ArrayList<>();
  private @Nullable SecondOrder secondOrder;

  public RamseyPolicy(Model model, Planner planner) {
    this.model = model;
    written = planner.ramsey().orElseThrow();
    requireNoBounds(model, "Write it under ramsey_constraints.");
    requireSound(planner.position());
    List<Lagrangian.Term> terms = new ArrayList<>();
    terms.add(new Lagrangian.Term(Expr.of(1), written.objective()));
    for (Equation equation : model.equations()) {
      String name = "MULT_" + (multipliers.size() + 1);
      Expr residual = equation.left().minus(equation.right());
      multipliers.add(new Symbol(name, "Multiplier of " + equation.name(), "", planner.position()));
      residuals.add(residual);
      terms.add(new Lagrangian.Term(Expr.ref(name), residual));
    }
    poles =
        new Poles(
            terms.stream().map(Lagrangian.Term::function).toList(),
            model.endogenous().stream().map(Symbol::name).collect(Collectors.toSet()));
    gradient = Lagrangian.gradient(model, terms, Expr.ref(Planner.DISCOUNT));
  }

  static void requireNoBounds(Model model, String advice) {
    for (Equation equation : model.equations()) {
      if (equation.bounds().isPresent()) {
        throw new InputException(
            equation.position(),
            "a planner's model cannot have a complementarity condition. " + advice);
      }
    }
  }

  /**
   * The equations, and then each variable's condition with its bounds. A gain reverses their sign.
   */
  public Model withConditions(Model equations, boolean isGain) {
    List<Equation> all = new ArrayList<>(equations.equations());
    for (int j = 0; j < gradient.size(); j++) {
      Symbol symbol = model.endogenous().get(j);
      all.add(
          new Equation(
              "First-order condition for " + symbol.name(),
              isGain ? gradient.get(j).apply(Op.NEG) : gradient.get(j),
              Expr.of(0),
              written.bounds().stream()
                  .filter(bounds -> bounds.variable().equals(symbol.name()))
                  .findFirst(),
              Map.of(),
              symbol.position()));
    }
    return new Model(
        Stream.concat(model.endogenous().stream(), multipliers.stream()).toList(),
        model.exogenous(),
        model.parameters(),
        all);
  }

  private List<String> multipliers() {
    return multipliers.stream().map(Symbol::name).toList();
  }

  /** Replaces a guess in which all are zero, since that can make the first Jacobian singular. */
  public void guessMultipliers(Paths problem) {
    int last = problem.periods();
    if (multipliers().stream()
        .allMatch(
            name -> Arrays.stream(problem.get(name, 1, last)).allMatch(value -> value == 0))) {
      guessMultipliers(problem.valuesAt(last))
          .forEach(
              (name, guess) ->
                  IntStream.rangeClosed(1, last).forEach(t -> problem.set(name, t, guess)));
    }
  }

  /**
   * The multipliers that best meet the conditions at constant values; zero if those are undefined.
   */
  public Map<String, Double> guessMultipliers(Map<String, Double> values) {
    List<String> names = multipliers();
    Map<String, Double> point = new HashMap<>(values);
    names.forEach(name -> point.put(name, 1.0));
    Slopes slopes =
        new Slopes(gradient, leaf -> leaf instanceof Expr.Ref ref && names.contains(ref.name()));
    double[] row =
        slopes
            .at(
                1,
                leaf ->
                    t ->
                        point.getOrDefault(
                            leaf instanceof Expr.Ref ref
                                ? ref.name()
                                : ((Expr.SteadyRef) leaf).name(),
                            0.0))[0];
    DMatrixRMaj matrix = new DMatrixRMaj(gradient.size(), Math.max(1, names.size()));
    for (int k = 0; k < slopes.entries.size(); k++) {
      int j = slopes.entries.get(k).function();
      int i = names.indexOf(((Expr.Ref) slopes.leaves.get(slopes.entries.get(k).leaf())).name());
      matrix.add(j, i, row[k]);
    }
    // The conditions are linear in the multipliers, and were evaluated with each at 1.
    DMatrixRMaj atZero = CommonOps_DDRM.sumRows(matrix, null);
    Arrays.setAll(atZero.data, j -> row[slopes.placeOf(j)] - atZero.get(j));
    double[] best =
        Vectors.isFinite(atZero.data) ? leastSquares(matrix, atZero) : new double[names.size()];
    Map<String, Double> guess = new HashMap<>();
    IntStream.range(0, names.size()).forEach(i -> guess.put(names.get(i), 0 - best[i]));
    return guess;
  }

  /** The second-order check, within any bounds that the solved model has. */
  public SecondOrder.Finding check(
      CompiledModel solved, Paths paths, Paths guess, Optional<Boolean> isGain) {
    return secondOrder().check(solved, paths, guess, paths.parameter(Planner.DISCOUNT), isGain);
  }

  /** By the curvature at any point. */
  public boolean looksLikeGain(CompiledModel model, Paths paths) {
    return secondOrder().looksLikeMaximum(model, paths, paths.parameter(Planner.DISCOUNT));
  }

  public Plan plan(Solution solution, Verdict verdict) {
    Paths paths = solution.paths();
    double discount = paths.parameter(Planner.DISCOUNT);
    double[] utility = paths.evaluate(written.objective());
    boolean keepsPromises = multipliers().stream().anyMatch(name -> paths.get(name, 0) != 0);
    return new Plan(
        Plan.summary(
            verdict,
            IntStream.range(0, utility.length)
                .mapToDouble(t -> Math.pow(discount, t) * utility[t])
                .sum(),
            solution.maxResidual(),
            solution.iterations()),
        paths,
        List.of(),
        List.of(),
        List.of(
            keepsPromises
                ? "The planner keeps earlier promises (the timeless view): the multipliers start at"
                    + " the values that 'steady' gave them."
                : "The plan starts afresh, with no earlier promises: the multipliers are zero in"
                    + " period 0."),
        tangent ->
            IntStream.range(0, utility.length)
                .mapToDouble(
                    t ->
                        Math.pow(discount, t)
                            * (Kinks.along(
                                    written.objective(),
                                    leaf -> paths.reader(leaf).applyAsDouble(t + 1),
                                    leaf -> tangent.reader(leaf).applyAsDouble(t + 1))
                                + t * utility[t] * tangent.parameter(Planner.DISCOUNT) / discount))
                .sum());
  }

  private synchronized SecondOrder secondOrder() {
    if (secondOrder == null) {
      secondOrder =
          new SecondOrder(
              model.endogenous(), written.objective(), gradient, residuals, multipliers());
    }
    return secondOrder;
  }

  /** Scales its arguments to rows and columns of length 1, so that units do not decide the rank. */
  private static double[] leastSquares(DMatrixRMaj matrix, DMatrixRMaj side) {
    double[] columns = inverseLengths(CommonOps_DDRM.columnsToVector(matrix, null));
    CommonOps_DDRM.multCols(matrix, columns);
    double[] rows = inverseLengths(CommonOps_DDRM.rowsToVector(matrix, null));
    CommonOps_DDRM.multRows(rows, matrix);
    CommonOps_DDRM.multRows(rows, side);
    DMatrixRMaj best = new DMatrixRMaj(columns.length, 1);
    LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.pseudoInverse(true);
    if (solver.setA(matrix)) {
      solver.solve(side, best);
    }
    CommonOps_DDRM.multRows(columns, best);
    return best.data;
  }

  private static double[] inverseLengths(DMatrixRMaj[] vectors) {
    return Arrays.stream(vectors)
        .mapToDouble(NormOps_DDRM::normF)
        .map(length -> length > 0 ? 1 / length : 1)
        .toArray();
  }

  private void requireSound(SourcePosition position) {
    if (model.equations().size() >= model.endogenous().size()) {
      throw new InputException(
          position,
          "ramsey_model needs fewer equations than variables, and there are "
              + model.equations().size()
              + " for "
              + model.endogenous().size());
    }
    Set<String> exogenous =
        model.exogenous().stream().map(Symbol::name).collect(Collectors.toSet());
    for (Expr.Ref ref :
        model
            .withEquations(List.of(Equation.of("", written.objective(), Expr.of(0))))
            .references()) {
      if (ref.shift() != 0 || exogenous.contains(ref.name())) {
        throw new InputException(
            ref.position(),
            "with ramsey_model, planner_objective can have no leads, lags or exogenous variables."
                + " Give "
                + Expr.Ref.spell(ref.name(), ref.shift())
                + " an endogenous variable of its own.");
      }
    }
  }
}
