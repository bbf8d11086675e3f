package org.dgep.results;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Columns of equal length. */
public record Table(List<Column> columns) {
  public Table {
    columns = List.copyOf(columns);
    if (columns.stream().map(Column::size).distinct().count() != 1) {
      throw new IllegalArgumentException("A table needs columns of one length");
    }
  }

  public int rows() {
    return columns.get(0).size();
  }

  public List<String> names() {
    return columns.stream().map(Column::name).toList();
  }

  public Optional<Column> find(String name) {
    return columns.stream().filter(column -> column.name().equals(name)).findFirst();
  }

  public Column column(String name) {
    return find(name).orElseThrow(() -> new IllegalArgumentException("No column named " + name));
  }

  /** This table's rows and then another's. A column that one of them lacks is empty there. */
  public Table followedBy(Table more) {
    List<Column> joined = new ArrayList<>();
    for (Column column : columns) {
      joined.add(
          column.followedBy(more.find(column.name()).orElseGet(() -> column.blank(more.rows()))));
    }
    for (Column column : more.columns) {
      if (find(column.name()).isEmpty()) {
        joined.add(column.blank(rows()).followedBy(column));
      }
    }
    return new Table(joined);
  }
}
