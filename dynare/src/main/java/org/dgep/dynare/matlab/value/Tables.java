package org.dgep.dynare.matlab.value;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What sets a table apart from a structure of columns. */
public final class Tables {
  private Tables() {}

  static int height(Struct table) {
    return table.names().stream()
        .map(table::get)
        .filter(Grid.class::isInstance)
        .mapToInt(column -> column.grid().rows)
        .findFirst()
        .orElse(0);
  }

  /** Its columns side by side, as braces give them. */
  public static Value contents(Struct table) {
    return Joining.join(table.names().stream().map(table::get).toList(), false);
  }

  public static Value properties(Struct table) {
    return Struct.of(
        Map.of("VariableNames", CellArray.ofTexts(table.names()).transpose()), Struct.Kind.PARTIAL);
  }

  static Struct part(Struct table, List<Value> subscripts) {
    if (subscripts.size() != 2) {
      throw NotUnderstood.error("a table needs two subscripts");
    }
    Value chosen = subscripts.get(1);
    List<String> all = table.names();
    List<String> names =
        !Subscripts.isAll(chosen) && (chosen.isText() || chosen instanceof CellArray)
            ? chosen.texts()
            : Arrays.stream(Subscripts.within(chosen, all.size())).mapToObj(all::get).toList();
    Map<String, Value> columns = new LinkedHashMap<>();
    names.forEach(
        name ->
            columns.put(
                name,
                table.get(name) instanceof Unknown
                    ? table.get(name)
                    : Subscripts.read(
                        table.get(name).grid(), List.of(subscripts.get(0), Subscripts.ALL))));
    return Struct.of(columns, Struct.Kind.TABLE);
  }
}
