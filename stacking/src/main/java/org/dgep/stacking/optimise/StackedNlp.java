package org.dgep.stacking.optimise;

import static org.dgep.stacking.optimise.OptimalityConditions.lower;
import static org.dgep.stacking.optimise.OptimalityConditions.multiplier;
import static org.dgep.stacking.optimise.OptimalityConditions.upper;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.dgep.model.Op;
import org.dgep.stacking.secondorder.SecondOrder;
import org.dgep.stacking.system.Paths;
import org.jspecify.annotations.Nullable;

/** A control problem over its whole horizon, as one problem for a general solver. */
final class StackedNlp implements Nlp {
  /**
   * One value of a sparse matrix: where it is, and the entry and period of the slopes it is from.
   */
  private record Source(int row, int column, int entry, int t) {}

  private final OptimalityConditions conditions;
  private final SecondOrder derivatives;
  private final Paths point;
  private final double[] discounts;
  private final Scales scales;
  private final Poles poles;
  private final double[][] sides;
  private Optional<String> pole = Optional.empty();
  private final int n;
  private final int periods;

  /** The restriction and period of each constraint that is switched on. */
  private final List<int[]> rows = new ArrayList<>();

  private final List<Source> jacobian = new ArrayList<>();
  private final List<Source> hessian = new ArrayList<>();

  StackedNlp(OptimalityConditions conditions, SecondOrder derivatives, Paths start, Poles poles) {
    this.conditions = conditions;
    this.derivatives = derivatives;
    discounts = conditions.discounts(start);
    this.poles = poles;
    sides = poles.sides(start);
    point = start.copy();
    n = conditions.variables;
    periods = start.periods();
    scales = new Scales(conditions, start);
    for (int t = 0; t < periods; t++) {
      int[] rowOf = new int[conditions.restrictions.size()];
      for (int i = 0; i < rowOf.length; i++) {
        rowOf[i] =
            start.get(lower(multiplier(i)), t + 1) < start.get(upper(multiplier(i)), t + 1)
                ? rows.size()
                : -1;
        if (rowOf[i] >= 0) {
          rows.add(new int[] {i, t});
        }
      }
      for (int k = 0; k < derivatives.columns.length; k++) {
        int function = derivatives.slopes.entries.get(k).function();
        int column = (t + derivatives.shifts[k]) * n + derivatives.columns[k];
        if (column < 0 || column >= n * periods || isFixed(column)) {
          continue;
        }
        if (function >= n && function < n + rowOf.length && rowOf[function - n] >= 0) {
          jacobian.add(new Source(rowOf[function - n], column, k, t));
        } else if (function < n && column <= t * n + function && !isFixed(t * n + function)) {
          hessian.add(new Source(t * n + function, column, k, t));
        }
      }
    }
  }

  Approach solveBy(Minimiser minimiser, @Nullable Consumer<String> trace) {
    Answer answer = minimiser.minimise(this, trace);
    double[][] bounds = variableBounds();
    double[] x = answer.x().clone();
    for (int cell = 0; cell < x.length && answer.hasConverged(); cell++) {
      boolean isLow = x[cell] - bounds[0][cell] < answer.lowerDuals()[cell] / discounts[cell / n];
      boolean isHigh = bounds[1][cell] - x[cell] < answer.upperDuals()[cell] / discounts[cell / n];
      x[cell] = isLow ? Double.NEGATIVE_INFINITY : isHigh ? Double.POSITIVE_INFINITY : x[cell];
    }
    load(x, 1, answer.multipliers());
    double[] objective = point.evaluate(conditions.problem.objective());
    point.set(OptimalityConditions.OBJECTIVE, t -> t >= 1 && t <= periods ? objective[t - 1] : 0);
    return new Approach(point, answer.iterations(), answer.hasConverged(), Optional.empty(), pole);
  }

  @Override
  public int[][] jacobianPlaces() {
    return places(jacobian);
  }

  @Override
  public int[][] hessianPlaces() {
    return places(hessian);
  }

  @Override
  public double[][] variableBounds() {
    return new double[][] {
      scaled(OptimalityConditions::lower), scaled(OptimalityConditions::upper)
    };
  }

  @Override
  public double[][] constraintBounds() {
    // Each constraint is its right side less its left.
    Function<int[], Op> relation = row -> conditions.restrictions.get(row[0]).relation();
    return new double[][] {
      rows.stream()
          .mapToDouble(row -> relation.apply(row) == Op.GE ? Double.NEGATIVE_INFINITY : 0)
          .toArray(),
      rows.stream()
          .mapToDouble(row -> relation.apply(row) == Op.LE ? Double.POSITIVE_INFINITY : 0)
          .toArray()
    };
  }

  @Override
  public double[] start() {
    return scaled(name -> name);
  }

  @Override
  public double objective(double[] x) {
    load(x, 1, new double[rows.size()]);
    Optional<String> crossed = poles.between(sides, poles.sides(point), 0);
    if (crossed.isPresent()) {
      pole = crossed;
      return Double.NaN;
    }
    return conditions.problem.sign() * conditions.objective(point) / scales.objective;
  }

  @Override
  public double[] gradient(double[] x) {
    double[][] values = evaluate(x, 1, new double[rows.size()]);
    return IntStream.range(0, x.length)
        .mapToDouble(
            cell ->
                isFixed(cell)
                    ? 0
                    : values[cell / n][derivatives.slopes.placeOf(cell % n)] * weight(cell))
        .toArray();
  }

  @Override
  public double[] constraints(double[] x) {
    double[][] values = evaluate(x, 1, new double[rows.size()]);
    return rows.stream()
        .mapToDouble(
            row -> values[row[1]][derivatives.slopes.placeOf(n + row[0])] / scales.rows[n + row[0]])
        .toArray();
  }

  @Override
  public double[] jacobian(double[] x) {
    double[][] values = evaluate(x, 1, new double[rows.size()]);
    return jacobian.stream()
        .mapToDouble(
            s ->
                values[s.t()][s.entry()]
                    * scales.unknowns[s.column() % n]
                    / scales.rows[n + rows.get(s.row())[0]])
        .toArray();
  }

  @Override
  public double[] hessian(double[] x, double factor, double[] multipliers) {
    double[][] values = evaluate(x, factor, multipliers);
    return hessian.stream()
        .mapToDouble(
            s -> values[s.t()][s.entry()] * weight(s.row()) * scales.unknowns[s.column() % n])
        .toArray();
  }

  /** From a condition in current value to the scaled objective's derivative by a scaled cell. */
  private double weight(int cell) {
    return conditions.problem.sign()
        * discounts[cell / n]
        * scales.unknowns[cell % n]
        / scales.objective;
  }

  private double[][] evaluate(double[] x, double factor, double[] multipliers) {
    load(x, factor, multipliers);
    return derivatives.slopes.at(point);
  }

  private void load(double[] x, double factor, double[] multipliers) {
    for (int cell = 0; cell < x.length; cell++) {
      String name = name(cell);
      int t = cell / n + 1;
      point.set(
          name,
          t,
          Math.max(
              point.get(lower(name), t),
              Math.min(point.get(upper(name), t), x[cell] * scales.unknowns[cell % n])));
    }
    point.set(OptimalityConditions.WEIGHT, t -> t >= 1 && t <= periods ? factor : 0);
    for (int k = 0; k < rows.size(); k++) {
      int[] row = rows.get(k);
      point.set(
          multiplier(row[0]),
          row[1] + 1,
          conditions.problem.sign()
              * multipliers[k]
              * scales.unknowns[n + row[0]]
              / discounts[row[1]]);
    }
  }

  private boolean isFixed(int cell) {
    return point.get(lower(name(cell)), cell / n + 1) == point.get(upper(name(cell)), cell / n + 1);
  }

  private double[] scaled(UnaryOperator<String> series) {
    return IntStream.range(0, n * periods)
        .mapToDouble(
            cell -> point.get(series.apply(name(cell)), cell / n + 1) / scales.unknowns[cell % n])
        .toArray();
  }

  private String name(int cell) {
    return conditions.compiled.layout.nameOf(cell % n);
  }

  private static int[][] places(List<Source> sources) {
    return new int[][] {
      sources.stream().mapToInt(Source::row).toArray(),
      sources.stream().mapToInt(Source::column).toArray()
    };
  }
}
