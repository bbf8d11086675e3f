package org.dgep.dynare.host;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.dgep.dynare.file.Options;
import org.dgep.dynare.file.Structures;
import org.dgep.dynare.matlab.library.Names;
import org.dgep.dynare.matlab.syntax.CodeLine;
import org.dgep.dynare.matlab.value.CellArray;
import org.dgep.dynare.matlab.value.Matrix;
import org.dgep.dynare.matlab.value.NotUnderstood;
import org.dgep.dynare.matlab.value.Operators;
import org.dgep.dynare.matlab.value.Struct;
import org.dgep.dynare.matlab.value.Subscripts;
import org.dgep.dynare.matlab.value.Unknown;
import org.dgep.dynare.matlab.value.Value;
import org.dgep.dynare.run.RunState;
import org.dgep.dynare.run.Setup;
import org.dgep.model.Expr;
import org.dgep.model.Model;
import org.dgep.model.SourcePosition;
import org.dgep.model.Symbol;
import org.dgep.model.mod.Statement;
import org.jspecify.annotations.Nullable;

/**
 * Dynare's structures, made from a run's state when they are read, and taken apart when they are
 * written.
 */
final class Views {
  private static final Set<String> FIXED =
      Set.of(
          "M_.endo_names",
          "M_.exo_names",
          "M_.param_names",
          "M_.endo_nbr",
          "M_.maximum_lag",
          "M_.maximum_lead");
  private static final Set<String> UNSUPPORTED =
      Set.copyOf(
          Names.words(
              "M_.endo_histval M_.exo_histval M_.learnt_shocks M_.learnt_endval M_.perfect_foresight_controlled_paths oo_.initval_series oo_.exo_det_simul oo_.exo_det_steady_state"));

  /** Making a structure costs about as much as this many steps. */
  private static final int STEPS = 100;

  private final RunState state;
  private final Map<String, Value> made = new HashMap<>();

  /** Each structure as it was last written, with the fields that only the file's own code uses. */
  private final Map<String, Struct> kept = new HashMap<>();

  /** The fields of the state to which an unknown value was written. */
  private final Map<String, Unknown> unknown = new LinkedHashMap<>();

  private List<RunState.Shock> shocksShown = List.of();
  private Value shocks = Matrix.EMPTY;

  Views(RunState state) {
    this.state = state;
  }

  Map<String, Unknown> unknown() {
    return unknown;
  }

  void forget() {
    made.clear();
  }

  Value get(String name) {
    return made.computeIfAbsent(name, this::make);
  }

  private Value make(String name) {
    state.matlab.budget.steps(STEPS);
    if (name.endsWith("0_")) {
      Map<String, Double> initial = state.beforeEndval;
      return unknown.containsKey(name)
          ? unknown.get(name)
          : initial == null ? Matrix.EMPTY : column(variablesOf(name), initial);
    }
    Struct view = kept.computeIfAbsent(name, this::first);
    for (Map.Entry<String, Value> field : live(name).entrySet()) {
      Value value =
          unknown.containsKey(field.getKey()) ? unknown.get(field.getKey()) : field.getValue();
      view = with(view, field.getKey().substring(name.length() + 1), value);
    }
    return view;
  }

  void set(String name, Value value, CodeLine line) {
    Value old = get(name);
    forget();
    if (value instanceof Unknown cause) {
      (name.endsWith("0_") ? Set.of(name) : live(name).keySet())
          .forEach(field -> unknown.put(field, cause));
      return;
    }
    compare(name, old, value, line);
    if (value instanceof Struct struct && struct.size() == 1) {
      Map<String, Value> fields = new LinkedHashMap<>();
      struct.knownNames().forEach(field -> fields.put(field, struct.get(field)));
      kept.put(name, Struct.of(fields, Struct.Kind.PARTIAL));
    }
  }

  /** Acts on each field that differs. */
  private void compare(String field, @Nullable Value old, Value value, CodeLine line) {
    boolean isSame =
        value.equals(old)
            || (old instanceof Matrix a
                && value instanceof Matrix b
                && a.rows == b.rows
                && Arrays.equals(a.values, b.values));
    if (isSame) {
      return;
    }
    boolean isGroup = !field.contains(".") || field.matches("options_\\.(simul|lmmcp|steadystate)");
    try {
      if (isGroup && !field.endsWith("0_")) {
        Struct before = old instanceof Struct struct ? struct : Struct.NO_FIELDS;
        value
            .struct()
            .knownNames()
            .forEach(
                name ->
                    compare(
                        field + "." + name,
                        before.find(name).orElse(null),
                        value.struct().get(name),
                        line));
      } else {
        unknown.remove(field);
        write(field, old, value, line);
      }
    } catch (NotUnderstood e) {
      Unknown cause = e.at(line.position(), line.text());
      unknown.put(field.equals("oo_") ? "oo_.endo_simul" : field, cause);
    }
  }

  private void write(String field, @Nullable Value old, Value value, CodeLine line) {
    if (field.startsWith("options_.")) {
      writeOption(field, value, line);
      return;
    }
    switch (field) {
      case "oo_.steady_state", "oo_.exo_steady_state" ->
          take(variablesOf(field), value, state.values);
      case "M_.params" -> take(names(state.model.parameters()), value, state.values);
      case "M_.det_shocks" -> takeShocks(value, line.position());
      case "ys0_", "ex0_" -> {
        if (value.grid().size() == 0) {
          state.beforeEndval = null;
        } else {
          state.keepInitialValues();
          take(variablesOf(field), value, Objects.requireNonNull(state.beforeEndval));
        }
      }
      case "oo_.endo_simul", "oo_.exo_simul" -> {
        if (state.setup == null) {
          state.setup = Setup.byHand(state, line.position());
        }
        state.setup.edit(field.equals("oo_.endo_simul"), value.matrix(), line.position());
      }
      default -> {
        boolean isCleared =
            value instanceof Matrix matrix
                && matrix.size() == 0
                && state.history == null
                && state.series == null;
        if ((UNSUPPORTED.contains(field) && !isCleared)
            || (FIXED.contains(field)
                && old != null
                && !Operators.areEqual(old, value, state.matlab.budget))) {
          throw new NotUnderstood("a change to " + field + " is not supported");
        }
        return;
      }
    }
    state.dependencies.lose();
  }

  private void writeOption(String field, Value value, CodeLine line) {
    Optional<String> option = Options.ofField(field);
    if (option.isPresent()) {
      state.options.put(option.get(), String.valueOf(value.number()));
    } else if (Options.matters(field)
        && !Options.isHarmless(field)
        && !Options.isDefault(field, value)) {
      throw new NotUnderstood(field + " is not supported");
    } else if (!Options.isHarmless(field) && !Options.matters(field)) {
      state.warnings.add(
          "idle option",
          line.position().fileAndLine()
              + ": "
              + field
              + " is no option of the solver, and has no effect on it.");
    }
  }

  private Map<String, Value> live(String name) {
    Map<String, Value> fields = new LinkedHashMap<>();
    switch (name) {
      case "M_" -> {
        fields.put("M_.params", column(names(state.model.parameters()), state.values));
        fields.put("M_.det_shocks", shocks());
      }
      case "oo_" -> {
        List.of("oo_.steady_state", "oo_.exo_steady_state")
            .forEach(field -> fields.put(field, column(variablesOf(field), state.values)));
        fields.put("oo_.endo_simul", state.setup == null ? Matrix.EMPTY : state.setup.endogenous);
        fields.put("oo_.exo_simul", state.setup == null ? Matrix.EMPTY : state.setup.exogenous);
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
      List<Symbol> rows =
          Stream.concat(
                  model.endogenous().stream(),
                  state.timing.hidden().stream().map(hidden -> Symbol.named(hidden.name())))
              .toList();
      Map.of("endo", rows, "exo", model.exogenous(), "param", model.parameters())
          .forEach(
              (kind, symbols) -> {
                fields.put(kind + "_nbr", Matrix.of(symbols.size()));
                fields.put(kind + "_names", CellArray.ofTexts(names(symbols)));
                fields.put(
                    kind + "_names_long",
                    CellArray.ofTexts(
                        symbols.stream()
                            .map(
                                symbol -> symbol.label().isEmpty() ? symbol.name() : symbol.label())
                            .toList()));
              });
      fields.put(
          "orig_endo_nbr",
          Matrix.of(RunState.declared(state.loaded.file.model().endogenous()).size()));
      fields.put("eq_nbr", Matrix.of(rows.size()));
      fields.put("exo_det_nbr", Matrix.of(0));
      List.of("fname", "dname")
          .forEach(field -> fields.put(field, Matrix.of(state.loaded.program.name)));
      Map.of(
              "maximum_lag",
              state.timing.lag(),
              "maximum_lead",
              state.timing.lead(),
              "maximum_endo_lag",
              state.timing.lag(),
              "maximum_endo_lead",
              state.timing.lead(),
              "orig_maximum_lag",
              state.timing.longestLag(),
              "orig_maximum_lead",
              state.timing.longestLead())
          .forEach((field, count) -> fields.put(field, Matrix.of(count)));
    } else if (name.equals("options_")) {
      fields.put("ramsey_policy", Matrix.of(state.loaded.ramsey.isPresent()));
      List.of("debug", "noprint", "TeX", "nograph", "loglinear")
          .forEach(field -> fields.put(field, Matrix.of(false)));
      fields.put("solve_tolf", Matrix.of(Math.cbrt(Math.ulp(1.0))));
      fields.put("dynatol", Struct.of(Map.of("f", Matrix.of(1e-5), "x", Matrix.of(1e-5))));
    }
    return Struct.of(fields, Struct.Kind.PARTIAL);
  }

  private Value shocks() {
    List<RunState.Shock> known =
        state.shocks.stream().filter(shock -> shock.learntIn() == 1).toList();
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
                          ? state.matlab.unknown("added shocks are not shown")
                          : known.get(k).values();
                  default ->
                      Matrix.of(
                          field.equals("multiplicative")
                              && written.mode() == Statement.Mode.MULTIPLY);
                };
              });
    }
    return shocks;
  }

  private void takeShocks(Value value, SourcePosition position) {
    List<RunState.Shock> taken = new ArrayList<>();
    for (int k = 0; k < value.grid().size(); k++) {
      Struct shock = value.grid().at(k).struct();
      double[] periods = shock.get("periods").matrix().values;
      double[] values = shock.get("value").matrix().values;
      String name =
          Subscripts.read(
                  CellArray.ofTexts(names(state.model.exogenous())), List.of(shock.get("exo_id")))
              .text();
      boolean multiplies =
          shock.find("multiplicative").filter(flag -> flag.matrix().isTrue()).isPresent();
      if ((values.length != 1 && values.length != periods.length)
          || !state.declares(name)
          || shock.find("type").filter(type -> !type.text().equals("level")).isPresent()
          || Arrays.stream(periods).anyMatch(t -> t < 0 || t != (int) t)) {
        throw new NotUnderstood(
            "each of M_.det_shocks needs a variable, whole periods, and a level for each");
      }
      state.matlab.budget.steps(4.0 * periods.length);
      for (int i = 0; i < periods.length; i++) {
        double level = values[i % values.length];
        Statement.Shock written =
            new Statement.Shock(
                name,
                (int) periods[i],
                (int) periods[i],
                multiplies ? Statement.Mode.MULTIPLY : Statement.Mode.SET,
                Expr.of(level),
                position);
        taken.add(new RunState.Shock(written, Matrix.of(level), 1, false));
      }
    }
    state.shocks.removeIf(shock -> shock.learntIn() == 1);
    state.shocks.addAll(taken);
    shocksShown = taken;
    shocks = value;
  }

  private void take(List<String> names, Value value, Map<String, Double> into) {
    double[] values = value.matrix().values;
    // The rows that Dynare adds follow from the others.
    int own = names.size() - (names.equals(state.rows()) ? state.timing.hidden().size() : 0);
    if (values.length < own || values.length > names.size()) {
      throw new NotUnderstood(names.size() + " values are needed, not " + values.length);
    }
    for (int k = 0; k < own; k++) {
      into.put(
          names.get(k),
          state.isInSteadyStateFile
              ? values[k]
              : state.overrides.getOrDefault(names.get(k), values[k]));
    }
  }

  private List<String> variablesOf(String field) {
    return field.contains("ex") ? names(state.model.exogenous()) : state.rows();
  }

  Matrix column(List<String> names, Map<String, Double> values) {
    state.matlab.budget.cells(names.size());
    return Matrix.of(names.size(), 1, (i, j) -> values.getOrDefault(names.get(i), Double.NaN));
  }

  private static List<String> names(List<Symbol> symbols) {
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
