package org.dgep.dynare.matlab.library;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.dgep.dynare.matlab.value.CellArray;
import org.dgep.dynare.matlab.value.Grid;
import org.dgep.dynare.matlab.value.Handle;
import org.dgep.dynare.matlab.value.Joining;
import org.dgep.dynare.matlab.value.Matrix;
import org.dgep.dynare.matlab.value.NotUnderstood;
import org.dgep.dynare.matlab.value.Operators;
import org.dgep.dynare.matlab.value.Struct;
import org.dgep.dynare.matlab.value.Tables;
import org.dgep.dynare.matlab.value.Value;

/** Functions of structures, cell arrays and tables, and tests of a value's kind. */
final class Containers {
  static final String NAMES =
      """
      1: fieldnames numfields struct2cell num2cell cell2mat table2array class ischar isstring iscell iscellstr
      isstruct istable isnumeric isfloat islogical isreal
      2: isfield rmfield getfield isa
      3: setfield cell2struct
      any: struct deal isequal cellfun arrayfun structfun feval
      """;

  private Containers() {}

  static Value call(Call c) {
    return switch (c.name) {
      case "struct" -> struct(c);
      case "fieldnames" -> CellArray.ofTexts(c.get(0).struct().names());
      case "numfields" -> Matrix.of(c.get(0).struct().names().size());
      case "isfield" ->
          c.get(1) instanceof CellArray names
              ? names.test(name -> has(c.get(0), name.text()))
              : Matrix.of(has(c.get(0), c.text(1)));
      case "rmfield" -> c.get(0).struct().without(c.get(1).texts());
      case "getfield" -> c.get(0).struct().get(c.text(1));
      case "setfield" -> c.get(0).struct().with(c.text(1), c.get(2));
      case "struct2cell" -> values(c.get(0).struct());
      case "cell2struct" -> fromCells(c);
      case "num2cell" ->
          CellArray.of(c.grid(0).rows, c.grid(0).columns, k -> c.budget.charge(c.grid(0).at(k)));
      case "cell2mat" -> flattened(c.get(0).cells());
      case "table2array" -> Tables.contents(c.get(0).struct());
      case "deal" ->
          c.results(
              c.count() == 1 ? Collections.nCopies(Math.max(1, c.wanted), c.get(0)) : c.arguments);
      case "isequal" ->
          Matrix.of(
              c.from(1).stream().allMatch(other -> Operators.areEqual(c.get(0), other, c.budget)));
      case "feval" -> c.results(c.function(0).body().call(c.from(1), c.wanted));
      case "cellfun", "arrayfun", "structfun" -> each(c);
      case "class" -> Matrix.of(c.get(0).className());
      default -> Matrix.of(is(c, c.get(0).className()));
    };
  }

  private static boolean is(Call c, String kind) {
    return switch (c.name) {
      case "isa" -> kind.equals(c.text(1).matches("numeric|float") ? "double" : c.text(1));
      case "isnumeric", "isfloat" -> kind.equals("double");
      case "isreal" -> c.get(0) instanceof Matrix;
      case "iscellstr" ->
          kind.equals("cell") && c.get(0).cells().items.stream().allMatch(Value::isText);
      default -> kind.equals(c.name.substring(2));
    };
  }

  private static boolean has(Value value, String name) {
    return value instanceof Struct struct
        && (struct.knownNames().contains(name) || struct.names().contains(name));
  }

  /** A cell array among the values gives an array of structures. */
  private static Value struct(Call c) {
    if (c.count() == 1 && c.grid(0).size() == 0) {
      return Struct.of(0, 0, List.of(), (name, k) -> Matrix.EMPTY);
    }
    Map<String, Grid> fields = new LinkedHashMap<>();
    for (int k = 0; k < c.count(); k += 2) {
      Value value = c.count() > k + 1 ? c.arguments.get(k + 1) : c.get(k + 1);
      fields.put(
          c.text(k),
          value instanceof CellArray cells && !cells.isStrings
              ? cells
              : CellArray.row(List.of(value)));
    }
    Grid shape =
        fields.values().stream()
            .filter(cells -> cells.size() != 1)
            .findFirst()
            .orElse(Matrix.of(0));
    if (fields.values().stream()
        .anyMatch(cells -> cells.size() != 1 && cells.size() != shape.size())) {
      throw NotUnderstood.error("the values of struct differ in size");
    }
    return Struct.of(
        shape.rows,
        shape.columns,
        List.copyOf(fields.keySet()),
        (name, k) -> {
          List<Value> items = Objects.requireNonNull(fields.get(name)).cells().items;
          return items.get(k % items.size());
        });
  }

  private static CellArray values(Struct struct) {
    List<String> names = struct.names();
    return CellArray.of(names.size(), 1, k -> struct.get(names.get(k)));
  }

  private static Value fromCells(Call c) {
    List<String> names = c.get(1).texts().stream().map(String::strip).toList();
    CellArray cells = (c.number(2, 1) == 1 ? c.grid(0) : c.grid(0).transpose()).cells();
    if (cells.rows != names.size()) {
      throw NotUnderstood.error("cell2struct needs a name for each field");
    }
    return Struct.of(
        cells.columns,
        1,
        names,
        (name, k) -> cells.items.get(k * cells.rows + names.indexOf(name)));
  }

  private static Value flattened(CellArray cells) {
    return Joining.join(
        IntStream.range(0, cells.rows)
            .mapToObj(
                i ->
                    Joining.join(
                        IntStream.range(0, cells.columns)
                            .mapToObj(j -> cells.items.get(j * cells.rows + i))
                            .toList(),
                        false))
            .toList(),
        true);
  }

  private static Value each(Call c) {
    int end = c.count();
    boolean isUniform = true;
    if (end > 3
        && c.get(end - 2).isText()
        && "uniformoutput".startsWith(c.text(end - 2).toLowerCase(Locale.ROOT))) {
      isUniform = c.matrix(end - 1).isTrue();
      end -= 2;
    }
    boolean isOfFields = c.name.equals("structfun");
    Grid shape = isOfFields ? values(c.get(1).struct()) : c.grid(1);
    List<Value> sources = isOfFields ? List.of(shape) : c.arguments.subList(1, end);
    if (sources.stream().anyMatch(source -> source.grid().size() != shape.size())) {
      throw c.unsupported();
    }
    Handle function = c.function(0);
    List<List<Value>> results = new ArrayList<>();
    for (int k = 0; k < shape.size(); k++) {
      int place = k;
      c.budget.steps(4);
      results.add(
          function
              .body()
              .call(
                  sources.stream()
                      .map(
                          source ->
                              c.name.equals("arrayfun")
                                  ? source.grid().at(place)
                                  : source.cells().items.get(place))
                      .toList(),
                  c.wanted));
    }
    List<Value> outputs = new ArrayList<>();
    for (int j = 0; j < Math.max(1, c.wanted) && results.stream().noneMatch(List::isEmpty); j++) {
      int output = j;
      CellArray cells = CellArray.of(shape.rows, shape.columns, k -> results.get(k).get(output));
      outputs.add(
          isUniform
              ? uniform(cells)
              : isOfFields
                  ? Struct.of(
                      1,
                      1,
                      c.get(1).struct().names(),
                      (name, k) -> cells.items.get(c.get(1).struct().names().indexOf(name)))
                  : cells);
    }
    return c.results(outputs);
  }

  private static Value uniform(CellArray cells) {
    if (cells.items.stream().anyMatch(item -> item.grid().size() != 1)) {
      throw NotUnderstood.error("each result must be one value, unless UniformOutput is false");
    }
    return cells.size() == 0 ? Matrix.of(cells.rows, cells.columns, (i, j) -> 0) : flattened(cells);
  }
}
