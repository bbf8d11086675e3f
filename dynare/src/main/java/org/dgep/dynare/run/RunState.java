package org.dgep.dynare.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.dgep.dynare.file.LoadedFile;
import org.dgep.dynare.file.Timing;
import org.dgep.dynare.matlab.MatlabExpression;
import org.dgep.dynare.matlab.Matrix;
import org.dgep.dynare.matlab.NotUnderstood;
import org.dgep.model.Expr;
import org.dgep.model.InputException;
import org.dgep.model.Model;
import org.dgep.model.Op;
import org.dgep.model.SourcePosition;
import org.dgep.model.Symbol;
import org.dgep.model.mod.Statement;
import org.dgep.stacking.SolverOptions;
import org.jspecify.annotations.Nullable;

/** Everything that a file's commands have set so far. */
public final class RunState {
  /** The key that overrides the number of periods. */
  public static final String HORIZON = "periods";

  /** A shock whose value has been evaluated. Period 1 is the first solved one. */
  record Shock(Statement.Shock written, Matrix values, int learntIn, boolean isRelativeToInitial) {}

  /** A change of an exogenous variable's terminal value, learnt in some period. */
  record LearntEnd(Statement.Assignment written, double value, int learntIn) {}

  public final LoadedFile loaded;
  public final Model model;
  final Timing timing;
  public final SolverOptions solver;
  final Workspace workspace = new Workspace(this);

  /** Parameters, and the variables as the last initval, endval or steady left them. */
  public final Map<String, Double> values = new LinkedHashMap<>();

  /** What {@link #values} was before the last endval. */
  public @Nullable Map<String, Double> beforeEndval;

  /** The last histval, by variable and period. */
  @Nullable Map<String, Map<Integer, Double>> history;

  /** The variables set by initval or endval since the last steady state. */
  final Set<String> setByHand = new LinkedHashSet<>();

  final List<Shock> shocks = new ArrayList<>();
  final List<LearntEnd> learntEnds = new ArrayList<>();

  /** The options of commands, which stay in force once given. */
  final Map<String, String> options = new HashMap<>();

  public @Nullable Setup setup;

  public final List<Solve> solves = new ArrayList<>();
  public final Warnings warnings = new Warnings();
  final Set<SourcePosition> skipped = new LinkedHashSet<>();

  /** Set from outside the file, in place of whatever it assigns. */
  public final Map<String, Double> overrides;

  /** How the values depend on the parameters that derivatives are asked for. */
  public final Dependencies dependencies = new Dependencies(this);

  /** Whether the terminal values were last set by a steady state. */
  public boolean endsInComputedState;

  private final Set<String> parameters = new HashSet<>();

  RunState(LoadedFile loaded, Map<String, Double> overrides, SolverOptions solver) {
    this.loaded = loaded;
    this.overrides = overrides;
    this.solver = solver;
    model = loaded.model;
    timing = loaded.timing;
    model.parameters().forEach(symbol -> parameters.add(symbol.name()));
    model
        .symbols()
        .forEach(
            symbol ->
                values.put(
                    symbol.name(),
                    isParameter(symbol.name())
                        ? overrides.getOrDefault(symbol.name(), Double.NaN)
                        : 0));
    loaded.file.notices().forEach(warnings::add);
  }

  public boolean declares(String name) {
    return values.containsKey(name);
  }

  boolean isParameter(String name) {
    return parameters.contains(name);
  }

  public List<Symbol> variables() {
    return Stream.concat(model.endogenous().stream(), model.exogenous().stream()).toList();
  }

  public double value(String name) {
    return values.getOrDefault(name, Double.NaN);
  }

  /** The values before any endval, with today's parameters. */
  public Map<String, Double> initialValues() {
    Map<String, Double> initial = new LinkedHashMap<>(beforeEndval == null ? values : beforeEndval);
    parameters.forEach(name -> initial.put(name, value(name)));
    return initial;
  }

  /** From now on, values are the terminal ones, and the initial ones stay as they are. */
  void keepInitialValues() {
    if (beforeEndval == null) {
      dependencies.keepInitial();
    }
    beforeEndval = initialValues();
  }

  void setParameter(String name, double value) {
    values.put(name, overrides.getOrDefault(name, value));
  }

  /** A numeric option; 1 if it was given without a value. */
  double number(String option, double fallback) {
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
  double horizon() {
    return overrides.getOrDefault(RunState.HORIZON, number("periods", 0));
  }

  Matrix column(List<Symbol> symbols) {
    return Matrix.column(symbols.stream().mapToDouble(symbol -> value(symbol.name())).toArray());
  }

  void setColumn(List<Symbol> symbols, Matrix column) {
    if (column.size() != symbols.size()) {
      throw new NotUnderstood(symbols.size() + " values are needed, not " + column.size());
    }
    for (int i = 0; i < symbols.size(); i++) {
      values.put(
          symbols.get(i).name(), overrides.getOrDefault(symbols.get(i).name(), column.values[i]));
    }
  }

  /** Evaluates an expression of a command. A name that the scope lacks is looked up in MATLAB's. */
  Matrix evaluate(Expr expr, Map<String, Double> scope, SourcePosition position) {
    try {
      return expr.fold(
          (node, operands) -> {
            if (node instanceof Expr.Ref ref) {
              Double known = scope.get(ref.name());
              return known != null
                  ? Matrix.of(known)
                  : MatlabExpression.matrix(new MatlabExpression(ref.name(), workspace).rest());
            }
            if (node instanceof Expr.Constant constant) {
              return Matrix.of(constant.value());
            }
            Op op = node instanceof Expr.Binary binary ? binary.op() : ((Expr.Unary) node).op();
            return workspace.charge(operands.get(0).apply(op, operands.get(operands.size() - 1)));
          });
    } catch (NotUnderstood e) {
      throw new InputException(position, "cannot evaluate this: " + e.getMessage());
    }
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
