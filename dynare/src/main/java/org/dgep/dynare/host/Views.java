package org.dgep.dynare.host;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.dgep.dynare.file.LoadedFile;
import org.dgep.dynare.file.Options;
import org.dgep.dynare.matlab.value.CellArray;
import org.dgep.dynare.matlab.value.Matrix;
import org.dgep.dynare.matlab.value.Struct;
import org.dgep.dynare.matlab.value.Unknown;
import org.dgep.dynare.matlab.value.Value;
import org.dgep.dynare.rows.Row;
import org.dgep.dynare.run.Dual;
import org.dgep.dynare.run.Matrices;
import org.dgep.dynare.run.RunState;
import org.dgep.dynare.run.Setup;
import org.dgep.dynare.run.Shock;
import org.dgep.model.mod.Statement;

/** Dynare's structures, made from a run's state when they are read. */
final class Views {
  /** Making a structure costs about as much as this many steps. */
  private static final int STEPS = 100;

  private static final int DEFAULT_SOLVE_ALGO = 4;

  /** The fields for the state before endval, under their names in Dynare 5 and 6. */
  static final List<String> INITIAL =
      List.of("ys0_", "ex0_", "oo_.initial_steady_state", "oo_.initial_exo_steady_state");

  private final RunState state;
  final RowNames rowNames;
  private final Map<String, Value> made = new HashMap<>();

  /** Each structure as it was last written, with the fields that only the file's own code uses. */
  private final Map<String, Struct> kept = new HashMap<>();

  /** The fields of the state to which an unknown value was written. */
  final Map<String, Unknown> unknown = new LinkedHashMap<>();

  private List<Shock> shocksShown = List.of();
  private Value shocks = Matrix.EMPTY;

  Views(RunState state) {
    this.state = state;
    rowNames = new RowNames(state);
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
        fields.put("M_.params", column(state.loaded.parameters, state.values));
        fields.put("M_.det_shocks", shocks());
        fields.putAll(rowNames.fields());
      }
      case "oo_" -> {
        Stream.concat(
                Stream.of("oo_.steady_state", "oo_.exo_steady_state"),
                INITIAL.stream().filter(field -> field.startsWith(name)))
            .forEach(field -> fields.put(field, steady(field)));
        Optional<Matrices> paths = Optional.ofNullable(state.setup).map(Setup::matrices);
        fields.put("oo_.endo_simul", paths.map(Matrices::endogenous).orElse(Matrix.EMPTY));
        fields.put("oo_.exo_simul", paths.map(Matrices::exogenous).orElse(Matrix.EMPTY));
        fields.put("oo_.deterministic_simulation.status", Matrix.of(!state.solves.isEmpty()));
      }
      default ->
          Options.FIELDS.forEach(
              field -> fields.put("options_." + field, Matrix.of(option(field))));
    }
    return fields;
  }

  private double option(String field) {
    String option = Options.option(field);
    return switch (option) {
      case "periods" -> state.horizon();
      case "solve_algo", "steady_solve_algo" -> state.number(option, DEFAULT_SOLVE_ALGO);
      default -> state.number(option, 0);
    };
  }

  /** The fields that never change. */
  private Struct first(String name) {
    Map<String, Value> fields = new LinkedHashMap<>();
    LoadedFile loaded = state.loaded;
    if (name.equals("M_")) {
      Map.of("exo", loaded.exogenous, "param", loaded.parameters)
          .forEach(
              (kind, names) -> {
                fields.put(kind + "_nbr", Matrix.of(names.size()));
                fields.put(kind + "_names", CellArray.ofTexts(names));
                fields.put(
                    kind + "_names_long",
                    CellArray.ofTexts(names.stream().map(loaded::label).toList()));
              });
      fields.put("orig_endo_nbr", Matrix.of(loaded.ownEndogenous.size()));

      fields.put("exo_det_nbr", Matrix.of(0));
      for (String prefix : List.of("maximum_", "maximum_endo_")) {
        fields.put(prefix + "lag", Matrix.of(loaded.rows().lag()));
        fields.put(prefix + "lead", Matrix.of(loaded.rows().lead()));
      }
      fields.put("orig_maximum_lag", Matrix.of(loaded.timing.longestLag()));
      fields.put("orig_maximum_lead", Matrix.of(loaded.timing.longestLead()));
      fields.put("fname", Matrix.of(loaded.code.name));
      fields.put("dname", Matrix.of(loaded.code.name));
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
      List<String> fields = List.of("exo_det", "exo_id", "multiplicative", "periods", "value");
      showShocks(
          known, Struct.of(known.size(), 1, fields, (field, k) -> shown(known.get(k), field)));
    }
    return shocks;
  }

  private Value shown(Shock shock, String field) {
    return switch (field) {
      case "exo_id" -> Matrix.of(state.loaded.exogenous.indexOf(shock.variable()) + 1);
      case "periods" -> Matrix.range(shock.first(), 1, shock.last());
      case "value" ->
          shock.mode() == Statement.Mode.ADD || shock.basis() == Shock.Basis.INITIAL
              ? state.matlab.unknown("shocks that add, or are relative to initval, are not shown")
              : Matrix.column(shock.values().stream().mapToDouble(Dual::value).toArray());
      case "multiplicative" -> Matrix.of(shock.mode() == Statement.Mode.MULTIPLY);
      default -> Matrix.of(false);
    };
  }

  /** One of the vectors of steady values. */
  private Matrix steady(String field) {
    Map<String, Dual> exact =
        INITIAL.contains(field) ? state.beforeEndval().orElse(null) : state.exactValues();
    if (exact == null) {
      return Matrix.EMPTY;
    }
    Map<String, Double> values = Dual.parts(exact, Dual::value);
    return field.contains("ex") ? column(state.loaded.exogenous, values) : rows(values);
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

  Matrix column(List<String> names, Map<String, Double> values) {
    state.matlab.budget.cells(names.size());
    return Matrix.of(names.size(), 1, (i, j) -> values.getOrDefault(names.get(i), Double.NaN));
  }

  private static Struct with(Struct struct, String path, Value value) {
    String name = path.contains(".") ? path.substring(0, path.indexOf('.')) : path;
    Struct inner =
        struct.find(name).orElse(null) instanceof Struct found && found.size() == 1
            ? found
            : Struct.of(Map.of(), Struct.Kind.PARTIAL);
    return struct.with(
        name, name.equals(path) ? value : with(inner, path.substring(name.length() + 1), value));
  }
}
