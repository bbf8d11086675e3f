package org.dgep.stacking.system;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.dgep.model.Expr;
import org.dgep.model.InputException;
import org.dgep.model.Model;
import org.dgep.model.Op;
import org.dgep.model.Symbol;
import org.dgep.stacking.kernel.Lanes;
import org.dgep.stacking.util.Vectors;

/**
 * Every number of one problem: parameters, exogenous paths, and endogenous paths. Periods 1 to T of
 * the endogenous paths are the guess or the solution; the periods around them are given.
 */
public final class Paths {
  /** Keeps index arithmetic within an int, with room for the Jacobian. */
  private static final long MAX_CELLS = 50_000_000;

  public final Layout layout;
  public final double[][] series;
  public final double[] parameters;
  final double[] steady;
  private final int periods;
  private IntFunction<String> periodNames;

  Paths(Layout layout, int periods) {
    long cells =
        ((long) periods + layout.maxLag + layout.maxLead)
            * (layout.seriesCount() + layout.size() - layout.declared.endogenous().size());
    if (periods < 1 || cells > MAX_CELLS) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "Cannot solve %,d periods: there must be at least 1, and periods times variables is limited to %,d",
              periods,
              MAX_CELLS));
    }
    this.layout = layout;
    this.periods = periods;
    series = new double[layout.seriesCount()][periods + layout.maxLag + layout.maxLead];
    parameters = new double[layout.declared.parameters().size()];
    Arrays.fill(parameters, Double.NaN);
    steady = new double[series.length];
    periodNames = periods == 1 && !layout.isDynamic ? t -> "" : t -> "period " + t;
  }

  /**
   * Paths for a model that need not be square: every variable at zero and every parameter unset.
   */
  public static Paths of(Model model, int periods) {
    return new Paths(new Layout(model), periods);
  }

  public int periods() {
    return periods;
  }

  /** The earliest period that a lag reaches; at most 0. */
  public int firstPeriod() {
    return 1 - layout.maxLag;
  }

  /** The latest period that a lead reaches; at least T+1. */
  public int lastPeriod() {
    return periods + layout.maxLead;
  }

  /** Whether the model has a variable of this name. */
  public boolean has(String variable) {
    return layout.hasSeries(variable);
  }

  public double get(String variable, int period) {
    return series[layout.series(variable)][period - firstPeriod()];
  }

  /** The values from one period to another, both included. */
  public double[] get(String variable, int from, int to) {
    return Arrays.copyOfRange(
        series[layout.series(variable)], from - firstPeriod(), to + 1 - firstPeriod());
  }

  public void set(String variable, int period, double value) {
    series[layout.series(variable)][period - firstPeriod()] = value;
  }

  /** Sets every period from {@link #firstPeriod} to {@link #lastPeriod}. */
  public void set(String variable, IntToDoubleFunction valueInPeriod) {
    double[] values = series[layout.series(variable)];
    for (int i = 0; i < values.length; i++) {
      values[i] = valueInPeriod.applyAsDouble(i + firstPeriod());
    }
  }

  /** Sets a parameter, or a variable in every period and in the steady state. */
  public void fill(String name, double value) {
    if (layout.isParameter(name)) {
      parameters[layout.parameter(name)] = value;
    } else {
      Arrays.fill(series[layout.series(name)], value);
      setSteady(name, value);
    }
  }

  /** Fills each of the model's symbols that the map has. */
  public void fill(Map<String, Double> values) {
    for (Symbol symbol : layout.declared.symbols()) {
      Double value = values.get(symbol.name());
      if (value != null) {
        fill(symbol.name(), value);
      }
    }
  }

  /** Every parameter, and every variable's value in one period. */
  public Map<String, Double> valuesAt(int period) {
    Map<String, Double> values = new LinkedHashMap<>();
    for (Symbol symbol : layout.declared.symbols()) {
      String name = symbol.name();
      values.put(name, layout.isParameter(name) ? parameter(name) : get(name, period));
    }
    return values;
  }

  /** An expression's value in each period from 1 to T. */
  public double[] evaluate(Expr expr) {
    return expr.fold(
        (node, operands) -> {
          double[] values = new double[periods];
          if (node instanceof Expr.Ref ref && !layout.isParameter(ref.name())) {
            double[] path = series[layout.series(ref.name())];
            for (int t = 0; t < periods; t++) {
              values[t] =
                  path[Math.max(0, Math.min(path.length - 1, t + layout.maxLag + ref.shift()))];
            }
          } else if (operands.isEmpty()) {
            Arrays.fill(values, node.evaluate(this::constant));
          } else {
            Op op = node instanceof Expr.Binary binary ? binary.op() : ((Expr.Unary) node).op();
            Lanes.apply(op, values, operands.get(0), operands.get(operands.size() - 1), periods);
          }
          return values;
        });
  }

  /** The value of a reference to a parameter or to a steady value. */
  public double constant(Expr reference) {
    return reference instanceof Expr.SteadyRef ref
        ? steady[layout.series(ref.name())]
        : parameter(((Expr.Ref) reference).name());
  }

  /** A reference's value by period. Beyond the first and the last period it stays constant. */
  public IntToDoubleFunction reader(Expr reference) {
    if (reference instanceof Expr.Ref ref && !layout.isParameter(ref.name())) {
      double[] values = series[layout.series(ref.name())];
      int offset = ref.shift() - firstPeriod();
      return period -> values[Math.max(0, Math.min(values.length - 1, period + offset))];
    }
    double value = constant(reference);
    return period -> value;
  }

  /** Paths of the same shape with every number at zero, to hold a change. */
  public Paths zero() {
    Paths zero = new Paths(layout, periods);
    Arrays.fill(zero.parameters, 0);
    zero.periodNames = periodNames;
    return zero;
  }

  public void addMultiple(double factor, Paths change) {
    for (int j = 0; j < series.length; j++) {
      Vectors.addMultiple(series[j], factor, change.series[j], 0);
    }
    Vectors.addMultiple(parameters, factor, change.parameters, 0);
    Vectors.addMultiple(steady, factor, change.steady, 0);
  }

  /** The sum of the products of all variables' values, in every period. */
  public double dot(Paths other) {
    double sum = 0;
    for (int j = 0; j < series.length; j++) {
      sum += Vectors.dot(series[j], other.series[j], 0, series[j].length);
    }
    return sum;
  }

  /** Takes over the values of every name that both have. The horizons must be the same. */
  public void take(Paths other) {
    for (Symbol symbol : layout.declared.symbols()) {
      String name = symbol.name();
      if (layout.isParameter(name) && other.layout.isParameter(name)) {
        fill(name, other.parameter(name));
      } else if (has(name) && other.has(name)) {
        set(name, other.reader(Expr.ref(name)));
        setSteady(name, other.steady[other.layout.series(name)]);
      }
    }
    periodNames = other.periodNames;
  }

  public double parameter(String name) {
    return parameters[layout.parameter(name)];
  }

  /** Sets what {@code STEADY_STATE(variable)} stands for. */
  public void setSteady(String variable, double value) {
    steady[layout.series(variable)] = value;
  }

  /** Sets how messages call a period, such as "year 2030". */
  public void namePeriods(IntFunction<String> names) {
    periodNames = names;
  }

  public String periodName(int period) {
    return periodNames.apply(period);
  }

  public Paths copy() {
    return from(1);
  }

  /** A copy of the rest of the horizon, in which the given period is period 1. */
  public Paths from(int period) {
    return slice(period, periods - period + 1);
  }

  /** A copy of one period, as a problem of its own. */
  public Paths period(int period) {
    return slice(period, 1);
  }

  /** A copy of some periods, as a problem of their own. */
  public Paths slice(int period, int count) {
    Paths rest = new Paths(layout, count);
    for (int j = 0; j < series.length; j++) {
      System.arraycopy(series[j], period - 1, rest.series[j], 0, rest.series[j].length);
    }
    System.arraycopy(parameters, 0, rest.parameters, 0, parameters.length);
    System.arraycopy(steady, 0, rest.steady, 0, steady.length);
    IntFunction<String> names = periodNames;
    rest.periodNames = period == 1 ? names : t -> names.apply(t + period - 1);
    return rest;
  }

  /** Overwrites the end of the horizon with the solved and terminal periods of a shorter one. */
  public void replaceEnd(Paths rest) {
    int length = rest.periods + layout.maxLead;
    for (int j = 0; j < series.length; j++) {
      System.arraycopy(rest.series[j], layout.maxLag, series[j], series[j].length - length, length);
    }
  }

  /** The problem that lies a share of the way from this one to the target. */
  public Paths toward(Paths target, double share) {
    Paths blend = target.copy();
    for (int j = 0; j < series.length; j++) {
      interpolate(series[j], blend.series[j], share);
    }
    interpolate(parameters, blend.parameters, share);
    interpolate(steady, blend.steady, share);
    return blend;
  }

  private static void interpolate(double[] from, double[] to, double share) {
    for (int i = 0; i < to.length; i++) {
      if (from[i] != to[i]) {
        to[i] -= (1 - share) * (to[i] - from[i]);
      }
    }
  }
}
