package org.dgep.dynare.host;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dgep.dynare.file.Options;
import org.dgep.dynare.file.Structures;
import org.dgep.dynare.matlab.syntax.Code;
import org.dgep.dynare.matlab.value.CellArray;
import org.dgep.dynare.matlab.value.Matrix;
import org.dgep.dynare.matlab.value.Struct;
import org.dgep.dynare.matlab.value.Unknown;
import org.dgep.dynare.matlab.value.Value;
import org.dgep.dynare.rows.Row;
import org.dgep.dynare.run.RunState;
import org.dgep.dynare.setup.Dual;
import org.dgep.dynare.setup.Shock;
import org.dgep.model.Model;
import org.dgep.model.Symbol;
import org.dgep.model.mod.Statement;

/** Dynare's structures, made from a run's state when they are read. */
final class Views {
  /** Making a structure costs about as much as this many steps. */
  private static final int STEPS = 100;

  /** The fields for the state before endval, under their names in Dynare 5 and 6. */
  static final List<String> INITIAL =
      List.of("ys0_", "ex0_", "oo_.initial_steady_state", "oo_.initial_exo_steady_state");

  private final RunState state;
  private final RowNames rowNames;
  private final Map<String, Value> made = new HashMap<>();

  /** Each structure as it was last written, with the fields that only the file's own code uses. */
  private final Map<String, Struct> kept = new HashMap<>();

  /** The fields of the state to which an unknown value was written. */
  private final Map<String, Unknown> unknown = new LinkedHashMap<>();

  private List<Shock> shocksShown = List.of();
  private Value shocks = Matrix.EMPTY;

  Views(RunState state) {
    this.state = state;
    rowNames = new RowNames(state);
  }

  Map<String, Unknown> unknown() {
    return unknown;
  }

  void noteCode(Path file, List<Code> code) {
    rowNames.noteCode(file, code);
  }

  void forget() {
    made.clear();
  }

  Value get(String name) {
    return made.computeIfAbsent(name, this::make);
  }

  void keep(String name, Struct written) {
    Map<String, Value> fields = new LinkedHashMap<>();
    written.knownNames().forEach(field -> fields.put(field, written.get(field)));
    kept.put(name, Struct.of(fields, Struct.Kind.PARTIAL));
  }

  /** While the state has these shocks, M_.det_shocks reads as it was written. */
  void showShocks(List<Shock> taken, Value written) {
    shocksShown = taken;
    shocks = written;
  }

  private Value make(String name) {
    state.matlab.budget.steps(STEPS);
    if (name.endsWith("0_")) {
      return unknown.containsKey(name) ? unknown.get(name) : steady(name);
    }
    Struct view = kept.computeIfAbsent(name, this::first);
    for (Map.Entry<String, Value> field : live(name).entrySet()) {
      Value value =
          unknown.containsKey(field.getKey()) ? unknown.get(field.getKey()) : field.getValue();
      view = with(view, field.getKey().substring(name.length() + 1), value);
    }
    return view;
  }

  /** The fields that follow the state. */
  Map<String, Value> live(String name) {
    Map<String, Value> fields = new LinkedHashMap<>();
    switch (name) {
      case "M_" -> {
        fields.put("M_.params", column(names(state.model.parameters()), state.values));
        fields.put("M_.det_shocks", shocks());
        fields.putAll(rowNames.fields());
      }
      case "oo_" -> {
        Stream.concat(
                Stream.of("oo_.steady_state", "oo_.exo_steady_state"),
                INITIAL.stream().filter(field -> field.startsWith(name)))
            .forEach(field -> fields.put(field, steady(field)));
        fields.put(
            "oo_.endo_simul",
            state.setup == null ? Matrix.EMPTY : state.setup.matrices().endogenous());
        fields.put(
            "oo_.exo_simul",
            state.setup == null ? Matrix.EMPTY : state.setup.matrices().exogenous());
        fields.put("oo_.deterministic_simulation.status", Matrix.of(!state.solves.isEmpty()));
      }
      default ->
          Options.fields()
              .forEach(
                  (field, option) ->
                      fields.put(
                          field,
                          Matrix.of(
                              option.equals("periods")
                                  ? state.horizon()
                                  : state.number(
                                      option,
                                      option.endsWith("solve_algo") && !option.startsWith("stack")
                                          ? 4
                                          : 0))));
    }
    return fields;
  }

  /** The fields that never change. */
  private Struct first(String name) {
    Map<String, Value> fields = new LinkedHashMap<>();
    Model model = state.model;
    if (name.equals("M_")) {
      Map.of("exo", model.exogenous(), "param", model.parameters())
          .forEach(
              (kind, symbols) -> {
                fields.put(kind + "_nbr", Matrix.of(symbols.size()));
                fields.put(kind + "_names", CellArray.ofTexts(names(symbols)));
                fields.put(
                    kind + "_names_long",
                    CellArray.ofTexts(symbols.stream().map(Views::label).toList()));
              });
      fields.put(
          "orig_endo_nbr",
          Matrix.of(RunState.declared(state.loaded.file.model().endogenous()).size()));

      fields.put("exo_det_nbr", Matrix.of(0));
      List.of("fname", "dname")
          .forEach(field -> fields.put(field, Matrix.of(state.loaded.code.name)));
      Map.of(
              "maximum_lag",
              state.loaded.rows().lag(),
              "maximum_lead",
              state.loaded.rows().lead(),
              "maximum_endo_lag",
              state.loaded.rows().lag(),
              "maximum_endo_lead",
              state.loaded.rows().lead(),
              "orig_maximum_lag",
              state.loaded.timing.longestLag(),
              "orig_maximum_lead",
              state.loaded.timing.longestLead())
          .forEach((field, count) -> fields.put(field, Matrix.of(count)));
    } else if (name.equals("options_")) {
      fields.put("ramsey_policy", Matrix.of(state.loaded.ramsey.isPresent()));
      state.loaded.ramsey.ifPresent(
          policy -> fields.put("instruments", CellArray.ofTexts(policy.written.instruments())));
      List.of("debug", "noprint", "TeX", "nograph", "loglinear")
          .forEach(field -> fields.put(field, Matrix.of(false)));
      fields.put("solve_tolf", Matrix.of(Math.cbrt(Math.ulp(1.0))));
      fields.put("dynatol", Struct.of(Map.of("f", Matrix.of(1e-5), "x", Matrix.of(1e-5))));
    }
    return Struct.of(fields, Struct.Kind.PARTIAL);
  }

  private Value shocks() {
    List<Shock> known =
        state.news.shocks().stream().filter(shock -> shock.learntIn() == 1).toList();
    if (!known.equals(shocksShown)) {
      List<String> exogenous = names(state.model.exogenous());
      shocksShown = known;
      shocks =
          Struct.of(
              known.size(),
              1,
              List.of("exo_det", "exo_id", "multiplicative", "periods", "value"),
              (field, k) -> {
                Statement.Shock written = known.get(k).written();
                return switch (field) {
                  case "exo_id" -> Matrix.of(exogenous.indexOf(written.variable()) + 1);
                  case "periods" -> Matrix.range(written.first(), 1, written.last());
                  case "value" ->
                      written.mode() == Statement.Mode.ADD
                              || known.get(k).basis() == Shock.Basis.INITIAL
                          ? state.matlab.unknown(
                              "shocks that add, or are relative to initval, are not shown")
                          : Matrix.column(
                              known.get(k).values().stream().mapToDouble(Dual::value).toArray());
                  default ->
                      Matrix.of(
                          field.equals("multiplicative")
                              && written.mode() == Statement.Mode.MULTIPLY);
                };
              });
    }
    return shocks;
  }

  /** One of the vectors of steady values. */
  private Matrix steady(String field) {
    Map<String, Dual> exact =
        INITIAL.contains(field) ? state.beforeEndval().orElse(null) : state.exactValues();
    if (exact == null) {
      return Matrix.EMPTY;
    }
    Map<String, Double> values = Dual.parts(exact, Dual::value);
    return field.contains("ex") ? column(names(state.model.exogenous()), values) : rows(values);
  }

  /** The endogenous values and the added rows, which follow from them unless they are given. */
  Matrix rows(Map<String, Double> values) {
    List<Row> rows = rowNames.shown();
    state.matlab.budget.cells(rows.size());
    return Matrix.column(
        rows.stream()
            .mapToDouble(
                row ->
                    values.containsKey(row.name()) && !state.declares(row.name())
                        ? values.get(row.name())
                        : row.atRest(values))
            .toArray());
  }

  static String label(Symbol symbol) {
    return symbol.label().isEmpty() ? symbol.name() : symbol.label();
  }

  Matrix column(List<String> names, Map<String, Double> values) {
    state.matlab.budget.cells(names.size());
    return Matrix.of(names.size(), 1, (i, j) -> values.getOrDefault(names.get(i), Double.NaN));
  }

  static List<String> names(List<Symbol> symbols) {
    return symbols.stream().map(Symbol::name).toList();
  }

  private static Struct with(Struct struct, String path, Value value) {
    String name = Structures.root(path);
    Struct inner =
        struct.find(name).orElse(null) instanceof Struct found && found.size() == 1
            ? found
            : Struct.of(Map.of(), Struct.Kind.PARTIAL);
    return struct.with(
        name, name.equals(path) ? value : with(inner, path.substring(name.length() + 1), value));
  }
}
