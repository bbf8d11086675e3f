package org.dgep.scenario.sheet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A row. Only cells with content take room, as a worksheet has 16,384 columns. */
public final class Line {
  private final int number;
  private final int[] columns;
  private final Cell[] cells;

  /** The columns count from 0 and ascend, one for each cell. */
  Line(int number, int[] columns, Collection<Cell> cells) {
    this.number = number;
    this.columns = columns;
    this.cells = cells.toArray(new Cell[0]);
  }

  /** A row of typed texts, from the first column on. */
  public static Line of(int number, String... texts) {
    return of(number, texts, Cell::of);
  }

  static Line of(int number, String[] texts, Function<String, Cell> reading) {
    int[] columns = new int[texts.length];
    List<Cell> cells = new ArrayList<>(texts.length);
    for (int j = 0; j < texts.length; j++) {
      Cell cell = reading.apply(texts[j]);
      if (!cell.isEmpty()) {
        columns[cells.size()] = j;
        cells.add(cell);
      }
    }
    return new Line(
        number,
        cells.size() == columns.length ? columns : Arrays.copyOf(columns, cells.size()),
        cells);
  }

  /** As a spreadsheet numbers it, from 1. */
  public int number() {
    return number;
  }

  /** How many cells have content. */
  public int size() {
    return cells.length;
  }

  /** The columns that have content. */
  public IntStream columns() {
    return Arrays.stream(columns);
  }

  /** The number of columns up to the last with content. */
  public int width() {
    return columns.length == 0 ? 0 : columns[columns.length - 1] + 1;
  }

  public Cell cell(int column) {
    boolean isDense = column >= 0 && column < columns.length && columns[column] == column;
    int index = isDense ? column : Arrays.binarySearch(columns, column);
    return index < 0 ? Cell.Text.EMPTY : cells[index];
  }

  boolean isComment() {
    return cells.length > 0 && cells[0] instanceof Cell.Text && cells[0].text().startsWith("# ");
  }

  public boolean repeats(Line other) {
    boolean isSame = Arrays.equals(columns, other.columns);
    for (int i = 0; isSame && i < cells.length; i++) {
      isSame = cells[i] instanceof Cell.Text && cells[i].text().equals(other.cells[i].text());
    }
    return isSame;
  }

  /** Such as B3. */
  public String address(int column) {
    return letters(column) + number;
  }

  public static String letters(int column) {
    StringBuilder letters = new StringBuilder();
    for (int rest = column; rest >= 0; rest = rest / 26 - 1) {
      letters.insert(0, (char) ('A' + rest % 26));
    }
    return letters.toString();
  }
}
