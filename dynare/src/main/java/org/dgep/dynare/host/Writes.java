package org.dgep.dynare.host;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.dgep.dynare.file.Options;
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
import org.dgep.dynare.rows.Row;
import org.dgep.dynare.rows.Rows;
import org.dgep.dynare.run.Dual;
import org.dgep.dynare.run.RunState;
import org.dgep.dynare.run.Setup;
import org.dgep.dynare.run.Shock;
import org.dgep.model.Expr;
import org.dgep.model.SourcePosition;
import org.dgep.model.mod.Statement;
import org.jspecify.annotations.Nullable;

/** Takes what the file's code writes to Dynare's structures back into the run's state. */
final class Writes {
  private static final Set<String> FIXED =
      Set.of(
          "M_.endo_names",
          "M_.exo_names",
          "M_.param_names",
          "M_.endo_nbr",
          "M_.maximum_lag",
          "M_.maximum_lead");
  private static final Set<String> UNSUPPORTED =
      Names.setOf(
          "M_.endo_histval M_.exo_histval M_.learnt_shocks M_.learnt_endval M_.perfect_foresight_controlled_paths oo_.initval_series oo_.pfwee oo_.exo_det_simul oo_.exo_det_steady_state");

  private final RunState state;
  private final Views views;
  private boolean changesPaths;

  Writes(RunState state, Views views) {
    this.state = state;
    this.views = views;
  }

  /** Returns whether it changes the paths. */
  boolean set(String name, Value value, CodeLine line) {
    Value old = views.get(name);
    views.forget();
    if (value instanceof Unknown cause) {
      (name.endsWith("0_") ? Set.of(name) : views.live(name).keySet())
          .forEach(field -> views.unknown.put(field, cause));
      return name.equals("oo_");
    }
    compare(name, old, value, line);
    if (value instanceof Struct struct && struct.size() == 1) {
      views.keep(name, struct);
    }
    return changesPaths;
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
    boolean isGroup =
        !field.contains(".") || field.matches("options_\\.(simul|lmmcp|steadystate|pfwee)");
    try {
      if (isGroup && !field.endsWith("0_")) {
        Struct before = old instanceof Struct struct ? struct : Struct.NO_FIELDS;
        for (String name : value.struct().knownNames()) {
          compare(
              field + "." + name, before.find(name).orElse(null), value.struct().get(name), line);
        }
      } else {
        changesPaths |= field.equals("oo_.endo_simul") || field.equals("oo_.exo_simul");
        views.unknown.remove(field);
        write(field, old, value, line);
      }
    } catch (NotUnderstood e) {
      Unknown cause = e.at(line.position(), line.text());
      views.unknown.put(field.equals("oo_") ? "oo_.endo_simul" : field, cause);
    }
  }

  private void write(String field, @Nullable Value old, Value value, CodeLine line) {
    if (field.startsWith("options_.")) {
      writeOption(field, value, line);
      return;
    }
    switch (field) {
      case "oo_.steady_state", "oo_.exo_steady_state" ->
          state.takeWritten(steady(field, value, state.exactValues()));
      case "M_.params" -> take(state.loaded.parameters, value, state.values);
      case "M_.det_shocks" -> takeShocks(value, line.position());
      case "ys0_", "ex0_", "oo_.initial_steady_state", "oo_.initial_exo_steady_state" -> {
        if (value.grid().size() == 0) {
          state.startFrom(null);
        } else {
          Map<String, Dual> initial = new HashMap<>();
          steady(field, value, state.beforeEndval().orElseGet(state::exactValues))
              .forEach((name, level) -> initial.put(name, Dual.of(level)));
          state.startFrom(initial);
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
            value instanceof Matrix matrix && matrix.size() == 0 && !state.hasPast();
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
    String name = field.substring("options_.".length());
    if (Options.FIELDS.contains(name)) {
      state.options.put(Options.option(name), String.valueOf(value.number()));
    } else if (!Options.isHarmless(name) && !Options.matters(name)) {
      state.warnings.add(
          "idle option",
          line.position(),
          field + " is no option of the solver, and has no effect on it.");
    } else if (!Options.isHarmless(name) && !Options.isDefault(name, value)) {
      throw new NotUnderstood(field + " is not supported");
    }
  }

  private void takeShocks(Value value, SourcePosition position) {
    List<Shock> taken = new ArrayList<>();
    for (int k = 0; k < value.grid().size(); k++) {
      Struct shock = value.grid().at(k).struct();
      double[] periods = shock.get("periods").matrix().values;
      double[] values = shock.get("value").matrix().values;
      String name =
          Subscripts.read(CellArray.ofTexts(state.loaded.exogenous), List.of(shock.get("exo_id")))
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
      Statement.Mode mode = multiplies ? Statement.Mode.MULTIPLY : Statement.Mode.SET;
      Shock.Basis basis = multiplies ? Shock.Basis.TERMINAL : Shock.Basis.PATH;
      for (int i = 0; i < periods.length; i++) {
        int t = (int) periods[i];
        List<Dual> level = List.of(Dual.of(values[i % values.length]));
        taken.add(new Shock(name, t, t, mode, level, 1, basis, position));
      }
    }
    state.news.shocks().removeIf(shock -> shock.learntIn() == 1);
    state.news.shocks().addAll(taken);
    views.showShocks(taken, value);
  }

  /**
   * A steady state after a write to one of its vectors. As in Dynare, the added rows keep what they
   * had or were given. A vector without them leaves them to follow the variables.
   */
  private Map<String, Double> steady(String field, Value value, Map<String, Dual> before) {
    Rows rows = state.loaded.rows();
    Map<String, Double> values = Dual.parts(before, Dual::value);
    boolean isExogenous = field.contains("ex");
    double[] cells = (isExogenous ? views.rows(values) : value.matrix()).values;
    if (cells.length < rows.own() || cells.length > rows.all().size()) {
      throw new NotUnderstood(rows.all().size() + " values are needed, not " + cells.length);
    }
    values.keySet().removeIf(name -> !state.declares(name));
    for (int i = 0; i < cells.length; i++) {
      Row row = rows.all().get(i);
      double cell = cells[i];
      if (state.loaded.variableIn(row).isPresent()) {
        row.values().forEach(each -> values.put(((Expr.Ref) each).name(), cell));
      } else if (!state.isInSteadyStateFile()) {
        values.put(row.name(), cell);
      }
    }
    if (isExogenous) {
      take(state.loaded.exogenous, value, values);
    }
    return values;
  }

  private void take(List<String> names, Value value, Map<String, Double> into) {
    double[] values = value.matrix().values;
    if (values.length != names.size()) {
      throw new NotUnderstood(names.size() + " values are needed, not " + values.length);
    }
    for (int k = 0; k < values.length; k++) {
      into.put(
          names.get(k),
          state.isInSteadyStateFile()
              ? values[k]
              : state.unlessOverridden(names.get(k), values[k]));
    }
  }
}
