package org.dgep.dynare.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.dgep.dynare.file.LoadedFile;
import org.dgep.dynare.matlab.Host;
import org.dgep.dynare.matlab.Machine;
import org.dgep.dynare.matlab.syntax.CodeLine;
import org.dgep.dynare.matlab.value.Budget;
import org.dgep.dynare.matlab.value.Matrix;
import org.dgep.dynare.matlab.value.NotUnderstood;
import org.dgep.dynare.matlab.value.Operators;
import org.dgep.dynare.matlab.value.Value;
import org.dgep.model.Equation;
import org.dgep.model.Expr;
import org.dgep.model.InputException;
import org.dgep.model.Op;
import org.dgep.model.SourcePosition;
import org.dgep.model.mod.Statement;
import org.dgep.stacking.SolverOptions;
import org.jspecify.annotations.Nullable;

/** Everything that a file's commands have set so far. */
public final class RunState {
  /** The key that overrides the number of periods. */
  public static final String HORIZON = "periods";

  public final LoadedFile loaded;
  public final SolverOptions solver;
  public final Machine matlab;

  /** Parameters, and the variables as the last initval, endval or steady left them. */
  public final Map<String, Double> values = new LinkedHashMap<>();

  /**
   * The steady values of the rows that Dynare adds, by name. It is empty while they follow from
   * {@link #values}, which is until MATLAB code writes to a steady state.
   */
  final Map<String, Double> addedRows = new HashMap<>();

  /** What {@link #exactValues} was before the last endval. */
  private @Nullable Map<String, Dual> beforeEndval;

  /** Whether {@link #keepStart} set those, and no endval. */
  private boolean startIsImplied;

  /** The last histval, by variable and period. */
  @Nullable Map<String, Map<Integer, Dual>> history;

  /** The variables set by initval or endval since the last steady state. */
  final Set<String> setByHand = new LinkedHashSet<>();

  public final News news = News.empty();
  final ControlledPaths controls = new ControlledPaths();

  /** Whether a block had an option that came with Dynare 6. */
  boolean hasNewerBlock;

  /** The paths from initval_file, by variable, from the period of the longest lag. */
  @Nullable Map<String, double[]> series;

  /** The options of commands, which stay in force once given. */
  public final Map<String, String> options = new HashMap<>();

  public @Nullable Setup setup;

  public final List<Solve> solves = new ArrayList<>();
  public final Warnings warnings = new Warnings();

  /** Set from outside the file, in place of whatever it assigns. */
  public final Map<String, Double> overrides;

  /** The values that the file has given to each parameter, unless it is set from outside. */
  private final Map<String, Set<Double>> assigned = new HashMap<>();

  /** The parameter from outside that the file's steady state tried to compute, if it failed so. */
  @Nullable String clash;

  /** How the values depend on the parameters that derivatives are asked for. */
  public final Dependencies dependencies = new Dependencies(this);

  /** Whether the terminal values were last set by a steady state. */
  boolean endsInComputedState;

  /** While it runs, its writes to a parameter that is set from outside stand, so they are seen. */
  boolean isInSteadyStateFile;

  /** A steady-state file from before Dynare 4.6 may take every row for a variable of its own. */
  boolean hidesAddedRows;

  private final Set<String> parameters;

  public RunState(
      LoadedFile loaded, Map<String, Double> overrides, SolverOptions solver, Host host) {
    matlab = new Machine(host, loaded.code.folder);
    this.loaded = loaded;
    this.overrides = overrides;
    this.solver = solver;
    parameters = Set.copyOf(loaded.parameters);
    loaded.variables.forEach(name -> values.put(name, 0.0));
    loaded.parameters.forEach(name -> values.put(name, overrides.getOrDefault(name, Double.NaN)));
    loaded.file.notices().forEach(warnings::add);
  }

  public boolean declares(String name) {
    return values.containsKey(name);
  }

  public boolean isParameter(String name) {
    return parameters.contains(name);
  }

  /** Whether these values leave every parameter as it is. */
  public boolean hasParametersOf(Map<String, Double> other) {
    return parameters.stream().allMatch(name -> Objects.equals(other.get(name), values.get(name)));
  }

  public boolean endsInComputedState() {
    return endsInComputedState;
  }

  public boolean isInSteadyStateFile() {
    return isInSteadyStateFile;
  }

  public boolean hidesAddedRows() {
    return hidesAddedRows;
  }

  public boolean clashesWith(String parameter) {
    return parameter.equals(clash);
  }

  /** Whether histval or a data file gives the past. */
  public boolean hasPast() {
    return history != null || series != null;
  }

  public Optional<Map<String, Dual>> beforeEndval() {
    return Optional.ofNullable(beforeEndval);
  }

  /** Takes a steady state that MATLAB code wrote, with any added rows. */
  public void takeWritten(Map<String, Double> steady) {
    addedRows.clear();
    steady.forEach((name, level) -> (declares(name) ? values : addedRows).put(name, level));
  }

  /** Takes a steady state that was computed. */
  void takeComputed(Map<String, Double> steady) {
    values.putAll(steady);
    addedRows.clear();
    endsInComputedState = true;
  }

  /** Gives the variables that the file did not declare the values that the others imply. */
  void defineAuxiliaries(Map<String, Double> scope) {
    for (Equation definition : loaded.auxiliaries) {
      scope.put(definition.name(), definition.right().evaluate(atRest(scope)));
    }
  }

  /** Each reference's value where nothing moves. */
  static ToDoubleFunction<Expr> atRest(Map<String, Double> values) {
    return leaf ->
        values.getOrDefault(
            leaf instanceof Expr.Ref ref ? ref.name() : ((Expr.SteadyRef) leaf).name(), 0.0);
  }

  /** What a solve is compared with. */
  public Map<String, Double> baseline() {
    Map<String, Double> baseline = initialValues();
    if (series != null) {
      series.forEach(
          (name, path) -> baseline.put(name, path[Math.max(0, loaded.timing.longestLag() - 1)]));
    }
    return baseline;
  }

  public double value(String name) {
    return values.getOrDefault(name, Double.NaN);
  }

  /** The present values with their slopes, and any added rows. */
  public Map<String, Dual> exactValues() {
    Map<String, Dual> exact = new LinkedHashMap<>();
    values.forEach((name, value) -> exact.put(name, dependencies.of(name, value)));
    addedRows.forEach((name, value) -> exact.put(name, Dual.of(value)));
    return exact;
  }

  /** The values before any endval, with today's parameters. */
  Map<String, Dual> exactInitialValues() {
    Map<String, Dual> initial =
        beforeEndval == null ? exactValues() : new LinkedHashMap<>(beforeEndval);
    parameters.forEach(name -> initial.put(name, dependencies.of(name, value(name))));
    return initial;
  }

  public Map<String, Double> initialValues() {
    Map<String, Double> initial = Dual.parts(exactInitialValues(), Dual::value);
    initial.keySet().retainAll(values.keySet());
    return initial;
  }

  /** From now on, values are the terminal ones, and these are the initial ones. */
  public void startFrom(@Nullable Map<String, Dual> initial) {
    beforeEndval = initial;
    startIsImplied = false;
  }

  /** Keeps the initial values while solves move the terminal ones, until the next set-up. */
  void keepStart() {
    if (beforeEndval == null) {
      beforeEndval = exactValues();
      startIsImplied = true;
    }
  }

  void releaseStart() {
    if (startIsImplied) {
      startFrom(null);
    }
  }

  void set(String name, Dual number) {
    values.put(name, number.value());
    dependencies.set(name, number);
  }

  /** What a name gets when the file gives it this value. */
  public double unlessOverridden(String name, double value) {
    if (isParameter(name) && !Double.isNaN(value) && !takesSeveralValues(name)) {
      assigned.computeIfAbsent(name, unused -> new HashSet<>()).add(value);
    }
    return overrides.getOrDefault(name, value);
  }

  public boolean takesSeveralValues(String parameter) {
    return assigned.getOrDefault(parameter, Set.of()).size() > 1;
  }

  /** Whether Dynare 5.3 could not have run the file so far, so that Dynare 6's rules hold. */
  boolean needsDynare6() {
    return hasNewerBlock || isOn("endval_steady");
  }

  /** A numeric option; 1 if it was given without a value. */
  public double number(String option, double fallback) {
    String text = options.get(option);
    try {
      return text == null ? fallback : text.isEmpty() ? 1 : Double.parseDouble(text);
    } catch (NumberFormatException e) {
      throw new InputException("The option " + option + " must be a number, not '" + text + "'");
    }
  }

  public boolean isOn(String option) {
    return number(option, 0) != 0;
  }

  /** Dynare's two methods for complementarity problems are numbers 10 and 11. */
  boolean choosesComplementarity(String option) {
    return number(option, 0) == 10 || number(option, 0) == 11;
  }

  /** The number of periods to solve; 0 if none is given yet. */
  public double horizon() {
    return overrides.getOrDefault(HORIZON, number("periods", 0));
  }

  /** Evaluates an expression of a command. A name that the scope lacks is looked up in MATLAB's. */
  Matrix evaluate(Expr expr, Map<String, Double> scope, SourcePosition position) {
    return required(
        position,
        () ->
            expr.<Matrix>fold(
                (node, operands) -> {
                  if (node instanceof Expr.Ref ref) {
                    Double known = scope.get(ref.name());
                    return known != null
                        ? Matrix.of(known)
                        : call(ref.name(), scope, position, 1).get(0).matrix();
                  }
                  if (node instanceof Expr.Constant constant) {
                    return Matrix.of(constant.value());
                  }
                  Op op =
                      node instanceof Expr.Binary binary ? binary.op() : ((Expr.Unary) node).op();
                  return apply(op, operands.get(0), operands.get(operands.size() - 1));
                }));
  }

  /** Exact derivatives follow only what is computed item by item. */
  private Matrix apply(Op op, Matrix a, Matrix b) {
    boolean isAlgebra =
        switch (op) {
          case MUL -> a.size() > 1 && b.size() > 1;
          case DIV -> b.size() > 1;
          case POW -> a.size() > 1 || b.size() > 1;
          default -> false;
        };
    Matrix result =
        isAlgebra
            ? Operators.binary(op.symbol(), a, b, matlab.budget).matrix()
            : a.zip(b, op::apply);
    if (isAlgebra || result.size() > Math.max(a.size(), b.size())) {
      dependencies.lose();
    }
    return result;
  }

  /** The results of a MATLAB expression in a command, where the scope's names come first. */
  List<Value> call(String text, Map<String, Double> scope, SourcePosition position, int wanted) {
    return matlab.evaluate(
        CodeLine.of(text, position),
        name -> {
          Double known = scope.get(name);
          if (known != null) {
            dependencies.lose();
          }
          return Optional.<Double>ofNullable(known).map(Matrix::of);
        },
        wanted);
  }

  /** Runs MATLAB code whose result is needed, so that a failure is an error. */
  <T> T required(SourcePosition position, Supplier<T> action) {
    try {
      return action.get();
    } catch (NotUnderstood | Budget.Exceeded e) {
      throw new InputException(position, "cannot evaluate this: " + e.getMessage());
    }
  }

  /** The value that is assigned, with its slopes. */
  Dual exact(Statement.Assignment assignment) {
    return dependencies
        .of(assignment.value(), assignment.position(), new double[] {scalar(assignment, values)})
        .get(0);
  }

  double scalar(Statement.Assignment assignment, Map<String, Double> scope) {
    Matrix value = evaluate(assignment.value(), scope, assignment.position());
    if (value.size() != 1) {
      throw new InputException(
          assignment.position(),
          "'" + assignment.name() + "' needs one number, not " + value.size());
    }
    return value.scalar();
  }
}
