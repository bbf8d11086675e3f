package org.dgep.api;

import java.util.List;
import java.util.Locale;
import org.dgep.model.InputException;
import org.dgep.model.text.Spelling;
import org.dgep.results.Column;
import org.dgep.results.Table;

/** A table of results. Each column holds either numbers or texts. Immutable. */
public final class ResultTable {
  private final Table table;

  ResultTable(Table table) {
    this.table = table;
  }

  public List<String> columns() {
    return table.names();
  }

  public String label(String column) {
    return find(column).label();
  }

  /** Empty if it has none. */
  public String unit(String column) {
    return find(column).unit();
  }

  /** "real", "integer" or "text". */
  public String type(String column) {
    return find(column).type().name().toLowerCase(Locale.ROOT);
  }

  /** Not-a-number stands for a missing value. Empty for a column of texts. */
  public double[] numbers(String column) {
    return find(column).numbers().clone();
  }

  /** Empty for a column of numbers. */
  public List<String> texts(String column) {
    return List.copyOf(find(column).texts());
  }

  private Column find(String name) {
    return table
        .find(name)
        .orElseThrow(
            () ->
                new InputException(
                    "There is no column '" + name + "'." + Spelling.suggest(name, table.names())));
  }
}
