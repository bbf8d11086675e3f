package org.dgep.stacking.linear;

import java.util.Arrays;
import java.util.BitSet;
import org.dgep.stacking.matrix.BlockPattern;
import org.dgep.stacking.matrix.Matching;
import org.dgep.stacking.util.IntList;

/**
 * The matrix that is eliminated in each period: m rows and columns that are pivoted on now, and a
 * border of rows and columns that belong to the next period. What elimination leaves in the
 * border's corner is carried into the next period's front.
 *
 * <p>docs/elimination.md has the picture and the derivation. The border is as thin as it can be. A
 * lag is carried either by its equation or by a link unknown for its variable, whichever a minimum
 * vertex cover picks; leads likewise.
 */
final class Front {
  /** The source of an entry that is a constant, or is carried. */
  private static final int NO_ENTRY = Integer.MIN_VALUE;

  /** The model's own rows and columns are the first n. */
  final int n;

  final int m;

  /** For each border row, the row that it becomes in the next period. */
  final int[] nextRow;

  final int[] nextColumn;

  final LiveCorner live;

  /** The entries, which may repeat a place. The carried ones come last, row by row. */
  final int[] rows;

  final int[] columns;
  final int firstCarried;

  /** Each entry's place among the matrix's values, counted from its period's first value. */
  private final int[] sources;

  /** The value of an entry without a source. */
  private final int[] constants;

  private final int entriesPerPeriod;

  /** For one period, with all its entries. */
  Front(BlockPattern pattern) {
    this(pattern, false, new BitSet());
  }

  /** The {@code idle} entries of the pattern are left out, and must be zero. */
  Front(BlockPattern pattern, boolean hasNeighbours, BitSet idle) {
    n = pattern.size;
    entriesPerPeriod = pattern.entries();
    Builder builder = new Builder(pattern, hasNeighbours, idle);
    m = builder.m;
    nextRow = builder.nextRow.toArray();
    nextColumn = builder.nextColumn.toArray();
    firstCarried = builder.rows.size();
    sources = builder.sources.toArray();
    constants = builder.constants.toArray();
    live = LiveCorner.of(m, nextRow, nextColumn, builder.rows, builder.columns);
    for (int row : live.rows) {
      for (int column : live.columns) {
        builder.rows.add(nextRow[row]);
        builder.columns.add(nextColumn[column]);
      }
    }
    rows = builder.rows.toArray();
    columns = builder.columns.toArray();
  }

  /** A bound on the thinner side of the border, without building it. */
  static int thickness(BlockPattern pattern) {
    return thickness(pattern, 0);
  }

  /** The same for the rows with at least so many entries. */
  static int thickness(BlockPattern pattern, int fewestEntries) {
    BitSet[] sides = {new BitSet(), new BitSet(), new BitSet(), new BitSet()};
    for (int k = 0; k < pattern.entries(); k++) {
      int row = pattern.rows[k];
      if (pattern.shift(k) != 0
          && pattern.rowStart[row + 1] - pattern.rowStart[row] >= fewestEntries) {
        sides[pattern.shift(k) + 1].set(row);
        sides[pattern.shift(k) + 2].set(pattern.unknown(k));
      }
    }
    return Arrays.stream(sides).mapToInt(BitSet::cardinality).min().orElseThrow();
  }

  int height() {
    return m + nextRow.length;
  }

  int width() {
    return m + nextColumn.length;
  }

  /** Fills in period t's own entries, scaled, and leaves the carried ones alone. */
  void assemble(double[] values, double[] entryScales, int t, double[] entries) {
    int base = t * entriesPerPeriod;
    for (int e = 0; e < sources.length; e++) {
      int index = base + sources[e];
      entries[e] =
          index >= 0 && index < values.length ? values[index] * entryScales[e] : constants[e];
    }
  }

  /** Spreads scales given for each entry of the pattern over the front's entries. */
  double[] spread(double[] patternScales) {
    double[] scales = new double[sources.length];
    Arrays.setAll(
        scales,
        e ->
            sources[e] == NO_ENTRY
                ? 1
                : patternScales[Math.floorMod(sources[e], entriesPerPeriod)]);
    return scales;
  }

  private static final class Builder {
    final IntList rows = new IntList();
    final IntList columns = new IntList();
    final IntList sources = new IntList();
    final IntList constants = new IntList();
    final IntList nextRow = new IntList();
    final IntList nextColumn = new IntList();
    final int m;
    private final BlockPattern pattern;
    private final BitSet idle;
    private int links;

    Builder(BlockPattern pattern, boolean hasNeighbours, BitSet idle) {
      this.idle = idle;
      this.pattern = pattern;
      for (int i = 0; i < pattern.size; i++) {
        for (int k : entries(i, 0)) {
          add(i, pattern.columns[k], k, 0);
        }
      }
      if (!hasNeighbours) {
        m = pattern.size;
        return;
      }
      boolean[] lagsByVariable = coveredByColumns(-1);
      boolean[] leadsByVariable = coveredByColumns(1);
      boolean[] laggedVariables = variablesOf(lagsByVariable, -1);
      boolean[] ledVariables = variablesOf(leadsByVariable, 1);
      int size = pattern.size;
      for (int i = 0; i < pattern.size; i++) {
        size += (laggedVariables[i] ? 1 : 0) + (hasUncovered(i, 1, ledVariables) ? 1 : 0);
      }
      m = size;
      addLags(laggedVariables);
      addLeads(ledVariables);
    }

    private void addLags(boolean[] byVariable) {
      int[] link = new int[pattern.size];
      for (int j = 0; j < pattern.size; j++) {
        if (byVariable[j]) {
          link[j] = pattern.size + links++;
          add(link[j], link[j], NO_ENTRY, 1);
          add(borderRow(link[j]), j, NO_ENTRY, -1);
        }
      }
      for (int i = 0; i < pattern.size; i++) {
        int border = hasUncovered(i, -1, byVariable) ? borderRow(i) : -1;
        for (int k : entries(i, -1)) {
          int j = pattern.unknown(k);
          if (byVariable[j]) {
            add(i, link[j], k, 0);
          } else {
            add(border, j, k + pattern.entries(), 0);
          }
        }
      }
    }

    private void addLeads(boolean[] byVariable) {
      int[] border = new int[pattern.size];
      for (int j = 0; j < pattern.size; j++) {
        border[j] = byVariable[j] ? borderColumn(j) : -1;
      }
      for (int i = 0; i < pattern.size; i++) {
        int link = pattern.size + links;
        if (hasUncovered(i, 1, byVariable)) {
          links++;
          add(link, link, NO_ENTRY, -1);
          add(i, borderColumn(link), NO_ENTRY, 1);
        }
        for (int k : entries(i, 1)) {
          int j = pattern.unknown(k);
          if (byVariable[j]) {
            add(i, border[j], k, 0);
          } else {
            add(link, j, k - pattern.entries(), 0);
          }
        }
      }
    }

    /** The rows outside a minimum vertex cover of the entries at one shift (König). */
    private boolean[] coveredByColumns(int shift) {
      int[][] edges = new int[pattern.size][];
      Arrays.setAll(edges, i -> Arrays.stream(entries(i, shift)).map(pattern::unknown).toArray());
      return new Matching(edges, pattern.size).surplusRows();
    }

    private boolean[] variablesOf(boolean[] chosenRows, int shift) {
      boolean[] variables = new boolean[pattern.size];
      for (int i = 0; i < pattern.size; i++) {
        for (int k : entries(i, shift)) {
          variables[pattern.unknown(k)] |= chosenRows[i];
        }
      }
      return variables;
    }

    private boolean hasUncovered(int row, int shift, boolean[] covered) {
      for (int k : entries(row, shift)) {
        if (!covered[pattern.unknown(k)]) {
          return true;
        }
      }
      return false;
    }

    private int[] entries(int row, int shift) {
      IntList found = new IntList();
      for (int k = pattern.rowStart[row]; k < pattern.rowStart[row + 1]; k++) {
        if (pattern.shift(k) == shift && !idle.get(k)) {
          found.add(k);
        }
      }
      return found.toArray();
    }

    private int borderRow(int becomes) {
      nextRow.add(becomes);
      return m + nextRow.size() - 1;
    }

    private int borderColumn(int becomes) {
      nextColumn.add(becomes);
      return m + nextColumn.size() - 1;
    }

    private void add(int row, int column, int source, int constant) {
      rows.add(row);
      columns.add(column);
      sources.add(source);
      constants.add(constant);
    }
  }
}
