package org.dgep.dynare.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.dgep.dynare.matlab.data.Area;
import org.dgep.dynare.matlab.value.NotUnderstood;
import org.dgep.model.SourcePosition;
import org.dgep.model.mod.Statement.Mode;
import org.dgep.model.text.Spelling;

/**
 * The datafile of expectation errors, in Dynare 6's layout. After a column of labels, each column
 * has a variable's name, the period in which it is expected, a value for each period, and the
 * terminal value.
 */
final class NewsTable {
  private static final int HEADER = 2;

  private final Area table;
  private final SourcePosition position;

  /** Those that are not empty. */
  private final int[] rows;

  NewsTable(Area table, SourcePosition position) {
    this.table = table;
    this.position = position;
    rows = table.rowsWith(Area.FILLED);
  }

  int periods() {
    return rows.length - HEADER - 1;
  }

  /** Each column that expects something else than the one before it. */
  News read(List<String> exogenous) {
    if (periods() < 1) {
      throw new NotUnderstood(
          "it needs a row of names, a row of periods, a row for each period, and one of terminal"
              + " values");
    }
    if (table.cell(rows[HEADER], 0).text().matches("(?i).*terminal.*")) {
      throw new NotUnderstood(
          "its terminal values come first, as in Dynare 5. Put them in the last row, as in Dynare"
              + " 6");
    }
    Map<String, NavigableMap<Integer, Integer>> columns = new HashMap<>();
    for (int j = 1; j < table.columns; j++) {
      String name = table.cell(rows[0], j).text().strip();
      if (!exogenous.contains(name)) {
        throw new NotUnderstood(
            "'"
                + name
                + "', above column "
                + (j + 1)
                + ", is no exogenous variable."
                + Spelling.suggest(name, exogenous));
      }
      double period = numbers(1, j, 1)[0];
      if (period < 1 || period > periods() || period != Math.rint(period)) {
        throw new NotUnderstood(
            "row "
                + (rows[1] + 1)
                + " of column "
                + (j + 1)
                + " must be a period from 1 to "
                + periods());
      }
      if (columns.computeIfAbsent(name, unused -> new TreeMap<>()).put((int) period, j) != null) {
        throw new NotUnderstood(
            "two columns give " + name + " as expected in period " + (int) period);
      }
    }
    News news = News.empty();
    for (String name : exogenous) {
      NavigableMap<Integer, Integer> own = columns.getOrDefault(name, new TreeMap<>());
      if (!own.containsKey(1)) {
        throw new NotUnderstood("no column gives " + name + " as expected in period 1");
      }
      add(name, own, news);
    }
    return news;
  }

  private void add(String name, NavigableMap<Integer, Integer> columns, News news) {
    double[] before = {};
    for (Map.Entry<Integer, Integer> column : columns.entrySet()) {
      int period = column.getKey();
      double[] path = numbers(HEADER + period - 1, column.getValue(), periods() - period + 2);
      if (period == 1
          || !Arrays.equals(
              path, 0, path.length, before, before.length - path.length, before.length)) {
        List<Dual> values = new ArrayList<>(Arrays.stream(path).mapToObj(Dual::of).toList());
        Dual terminal = values.remove(path.length - 1);
        news.ends().add(new LearntEnd(name, Mode.SET, terminal, period, position));
        news.shocks()
            .add(
                new Shock(
                    name, period, periods(), Mode.SET, values, period, Shock.Basis.PATH, position));
      }
      before = path;
    }
  }

  private double[] numbers(int row, int column, int count) {
    double[] values = new double[count];
    for (int k = 0; k < count; k++) {
      values[k] = table.part(rows[row + k], column, 1, 1).onlyNumbers().scalar();
      if (!Double.isFinite(values[k])) {
        throw new NotUnderstood(
            "row " + (rows[row + k] + 1) + " of column " + (column + 1) + " needs a number");
      }
    }
    return values;
  }
}
