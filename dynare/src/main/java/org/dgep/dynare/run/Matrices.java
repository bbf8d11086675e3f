package org.dgep.dynare.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.dgep.dynare.file.LoadedFile;
import org.dgep.dynare.matlab.value.Budget;
import org.dgep.dynare.matlab.value.Matrix;
import org.dgep.dynare.rows.Row;
import org.dgep.dynare.rows.Rows;
import org.dgep.model.Derivatives;
import org.dgep.model.Expr;
import org.dgep.model.InputException;
import org.dgep.model.SourcePosition;
import org.dgep.stacking.system.Paths;

/**
 * Paths in Dynare's shapes, as MATLAB code reads and edits them.
 *
 * @param endogenous a row for each of the file's {@link Rows}, and a column for each period
 * @param exogenous a row for each period, and a column for each variable
 */
public record Matrices(LoadedFile loaded, Matrix endogenous, Matrix exogenous) {
  private static final int MAX_NEWTON_STEPS = 50;

  /** An added row agrees with the variables that define it within this share of their sizes. */
  private static final double SAME = 1e-9;

  /** In a guess, the added rows are at their terminal values. */
  public static Matrices of(LoadedFile loaded, Paths paths, boolean isGuess) {
    Rows rows = loaded.rows();
    int first = 1 - rows.lag();
    int length = rows.lag() + paths.periods() + rows.lead();
    List<IntToDoubleFunction> series = new ArrayList<>();
    for (Row row : rows.all()) {
      IntToDoubleFunction own = series(row, paths);
      boolean isAtEnd = isGuess && loaded.variableIn(row).isEmpty();
      series.add(isAtEnd ? t -> own.applyAsDouble(t > 0 ? paths.periods() + 1 : t) : own);
    }
    List<String> givens = loaded.exogenous;
    try {
      return new Matrices(
          loaded,
          Matrix.of(series.size(), length, (i, k) -> series.get(i).applyAsDouble(first + k)),
          Matrix.of(length, givens.size(), (k, j) -> paths.get(givens.get(j), first + k)));
    } catch (Budget.Exceeded e) {
      throw new InputException("There are too many periods: " + e.getMessage());
    }
  }

  public Matrices with(boolean isEndogenous, Matrix value) {
    return new Matrices(
        loaded, isEndogenous ? value : endogenous, isEndogenous ? exogenous : value);
  }

  public boolean havePeriods(int periods) {
    int length = loaded.rows().lag() + periods + loaded.rows().lead();
    int givens = loaded.exogenous.size();
    return endogenous.rows == loaded.rows().all().size()
        && endogenous.columns == length
        && exogenous.size() == length * givens
        && (givens == 0 || exogenous.rows == length);
  }

  /** The model's endogenous variables in one column. */
  public Map<String, Double> variablesIn(int column) {
    Map<String, Double> values = new LinkedHashMap<>();
    for (int i = 0; i < endogenous.rows; i++) {
      double value = endogenous.get(i, column);
      loaded
          .variableIn(loaded.rows().all().get(i))
          .ifPresent(name -> values.putIfAbsent(name, value));
    }
    return values;
  }

  /** Overwrites all that the matrices hold. {@code edit} is the line that last changed them. */
  public void copyTo(Paths paths, SourcePosition edit) {
    List<Row> rows = loaded.rows().all();
    int lag = loaded.rows().lag();
    List<String> givens = loaded.exogenous;
    for (int j = 0; j < givens.size(); j++) {
      for (int t = 1; t <= paths.periods(); t++) {
        paths.set(givens.get(j), t, exogenous.get(t - 1 + lag, j));
      }
    }
    Set<List<Object>> given = new HashSet<>();
    List<Cell> derived = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      boolean isVariable = loaded.variableIn(row).isPresent();
      for (int k = 0; k < endogenous.columns; k++) {
        int t = k + 1 - lag;
        boolean isRead = t == 0 ? row.isLagged() : t > paths.periods() && row.isLed();
        for (Expr value : isVariable || isRead ? row.values() : List.<Expr>of()) {
          if (value instanceof Expr.Ref ref && paths.has(ref.name())) {
            int period = date(ref, t, paths);
            paths.set(ref.name(), period, endogenous.get(i, k));
            if (t == 0) {
              given.add(List.of(ref.name(), period));
            }
          } else {
            derived.add(new Cell(row, t, endogenous.get(i, k), paths));
          }
        }
      }
    }
    derived.forEach(cell -> cell.inferPast(given));
    derived.forEach(cell -> cell.requireTrue(edit));
  }

  /**
   * Rows whose order is not certain may only be moved as a block, from a column of known paths, or
   * all get one value.
   */
  public void requireOrderIrrelevant(List<Paths> known, SourcePosition edit) {
    Rows rows = loaded.rows();
    for (boolean isStart : new boolean[] {true, false}) {
      int[] doubtful =
          IntStream.range(rows.placed(), rows.all().size())
              .filter(i -> isStart ? rows.all().get(i).isLagged() : rows.all().get(i).isLed())
              .toArray();
      double[] column = endogenous.columnAt(isStart ? 0 : endogenous.columns - 1).matrix().values;
      double[] cells = Arrays.stream(doubtful).mapToDouble(i -> column[i]).toArray();
      if (cells.length > 0
          && Arrays.stream(column)
              .skip(rows.placed())
              .anyMatch(value -> value != column[rows.placed()])
          && known.stream().noneMatch(paths -> hasColumn(paths, doubtful, cells))) {
        throw new InputException(
            edit,
            "this sets the rows of oo_.endo_simul after row "
                + rows.placed()
                + ", which Dynare adds, and their order in this model is not certain. Use histval and endval instead.");
      }
    }
  }

  private boolean hasColumn(Paths paths, int[] rows, double[] cells) {
    List<IntToDoubleFunction> series =
        Arrays.stream(rows).mapToObj(i -> series(loaded.rows().all().get(i), paths)).toList();
    return IntStream.rangeClosed(0, paths.periods() + 1)
        .anyMatch(
            t ->
                IntStream.range(0, cells.length)
                    .allMatch(k -> series.get(k).applyAsDouble(t) == cells[k]));
  }

  private static IntToDoubleFunction series(Row row, Paths paths) {
    if (row.value() instanceof Expr.Ref ref && paths.has(ref.name())) {
      double[] path = paths.get(ref.name(), paths.firstPeriod(), paths.lastPeriod());
      return t -> path[date(ref, t, paths) - paths.firstPeriod()];
    }
    return t -> row.value().evaluate(reader(paths, t));
  }

  private static ToDoubleFunction<Expr> reader(Paths paths, int t) {
    return leaf ->
        leaf instanceof Expr.Ref ref && paths.has(ref.name())
            ? paths.get(ref.name(), date(ref, t, paths))
            : paths.constant(leaf);
  }

  /** The period that a reference reads. The first and the last column hold no solved value. */
  private static int date(Expr.Ref ref, int t, Paths paths) {
    int shift =
        t < 1
            ? Math.min(0, ref.shift())
            : t > paths.periods() ? Math.max(0, ref.shift()) : ref.shift();
    return Math.max(paths.firstPeriod(), Math.min(paths.lastPeriod(), t + shift));
  }

  /** A boundary value of a row that holds an expression, such as a difference. */
  private record Cell(Row row, int period, double value, Paths paths) {
    /** Finds the earliest value in the expression, if no other row gives it. */
    void inferPast(Set<List<Object>> given) {
      references().stream()
          .filter(ref -> period == 0 && ref.shift() < 0)
          .sorted(Comparator.comparingInt(Expr.Ref::shift))
          .filter(ref -> !given.contains(List.of(ref.name(), date(ref, 0, paths))))
          .findFirst()
          .ifPresent(
              free -> {
                int t = date(free, 0, paths);
                given.add(List.of(free.name(), t));
                for (int step = 0; step < MAX_NEWTON_STEPS && miss() != 0; step++) {
                  paths.set(free.name(), t, paths.get(free.name(), t) - miss() / slope(free));
                }
              });
    }

    void requireTrue(SourcePosition edit) {
      double size =
          references().stream()
              .mapToDouble(ref -> Math.abs(slope(ref) * reader(paths, period).applyAsDouble(ref)))
              .sum();
      if (!(Math.abs(miss()) <= SAME * (size + Math.abs(value)))) {
        throw new InputException(
            edit,
            "the row "
                + row.name()
                + " of oo_.endo_simul has a value in period "
                + period
                + " that the variables which define it do not give. Use histval and endval instead.");
      }
    }

    private double miss() {
      return row.value().evaluate(reader(paths, period)) - value;
    }

    private double slope(Expr.Ref by) {
      return Derivatives.along(
          row.value(),
          reader(paths, period),
          leaf ->
              leaf instanceof Expr.Ref ref
                      && ref.name().equals(by.name())
                      && ref.shift() == by.shift()
                  ? 1
                  : 0);
    }

    private List<Expr.Ref> references() {
      List<Expr.Ref> all = new ArrayList<>();
      row.value()
          .fold(
              (node, operands) ->
                  node instanceof Expr.Ref ref && paths.has(ref.name()) && all.add(ref));
      return all;
    }
  }
}
