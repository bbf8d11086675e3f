package org.dgep.dynare.run;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.dgep.dynare.file.Options;
import org.dgep.dynare.file.Structures;
import org.dgep.dynare.matlab.MatlabExpression;
import org.dgep.dynare.matlab.Matrix;
import org.dgep.dynare.matlab.NotUnderstood;
import org.dgep.dynare.matlab.Variables;
import org.dgep.model.Model;
import org.dgep.model.Symbol;

/** MATLAB's variables, with the few fields of Dynare's structures that files read and write. */
final class Workspace implements Variables {
  private static final long MAX_WORK = 200_000_000;

  private final RunState state;
  private final Map<String, Object> variables = new HashMap<>();

  /** Variables whose assignment was not understood, with its place. Using one is an error. */
  private final Map<String, String> unknown = new HashMap<>();

  private final Set<String> logical = new HashSet<>(Set.of("true", "false"));
  private long work;

  Workspace(RunState state) {
    this.state = state;
  }

  boolean knows(String name) {
    return variables.containsKey(name)
        || unknown.containsKey(name)
        || Structures.isStructure(name)
        || state.declares(name);
  }

  @Override
  public boolean isLogical(String name) {
    return logical.contains(name);
  }

  @Override
  public Optional<Object> find(String name) {
    for (String part : List.of(Structures.root(name), name)) {
      if (unknown.containsKey(part)) {
        throw new NotUnderstood("'" + part + "' comes from " + unknown.get(part));
      }
    }
    if (Structures.isStructure(name) || state.isParameter(name)) {
      state.dependencies.lose();
    }
    return Structures.isStructure(name)
        ? Optional.of(field(name))
        : Optional.ofNullable(variables.get(name));
  }

  void set(String name, Object value, boolean isLogical) {
    if (Structures.isStructure(name)) {
      setField(name, MatlabExpression.matrix(value));
    } else if (name.contains(".")) {
      throw new NotUnderstood("structures are not evaluated");
    } else {
      forget(name);
      Double given = state.isParameter(name) ? state.overrides.get(name) : null;
      variables.put(name, given == null ? value : Matrix.of(given));
      if (isLogical) {
        logical.add(name);
      }
    }
  }

  void markUnknown(String name, String cause) {
    unknown.put(
        Structures.isStructure(name) ? name.replaceFirst("\\.$", "") : Structures.root(name),
        cause);
  }

  void forget(String name) {
    variables.remove(name);
    unknown.remove(name);
    logical.remove(name);
  }

  /** Counts the cells computed, so that no file can keep the program busy for long. */
  @Override
  public Matrix charge(Matrix result) {
    if (!affords(result.size() + 20)) {
      throw new NotUnderstood("MATLAB lines are limited to 200,000,000 operations");
    }
    return result;
  }

  boolean affords(int operations) {
    work += operations;
    return !isExhausted();
  }

  boolean isExhausted() {
    return work > MAX_WORK;
  }

  private Object field(String name) {
    Model model = state.model;
    return switch (name) {
      case "oo_.steady_state" -> state.column(model.endogenous());
      case "oo_.exo_steady_state" -> state.column(model.exogenous());
      case "M_.params" -> state.column(model.parameters());
      case "M_.endo_names" -> model.endogenous().stream().map(Symbol::name).toList();
      case "M_.exo_names" -> model.exogenous().stream().map(Symbol::name).toList();
      case "M_.param_names" -> model.parameters().stream().map(Symbol::name).toList();
      case "M_.orig_endo_nbr" -> Matrix.of(model.endogenous().size());
      case "M_.exo_nbr" -> Matrix.of(model.exogenous().size());
      case "M_.maximum_lag" -> Matrix.of(state.timing.lag());
      case "M_.maximum_lead" -> Matrix.of(state.timing.lead());
      case "options_.periods" -> Matrix.of(state.horizon());
      case "oo_.deterministic_simulation.status" -> Matrix.of(1);
      case "oo_.endo_simul" -> setup().endogenous;
      case "oo_.exo_simul" -> setup().exogenous;
      default -> throw new NotUnderstood(name + " is not available");
    };
  }

  private void setField(String name, Matrix value) {
    Optional<String> option = Options.ofField(name);
    option.ifPresent(key -> state.options.put(key, String.valueOf(value.scalar())));
    if (option.isPresent() || Options.isDefault(name, value)) {
      return;
    }
    state.dependencies.lose();
    switch (name) {
      case "oo_.steady_state" -> state.setColumn(state.model.endogenous(), value);
      case "oo_.exo_steady_state" -> state.setColumn(state.model.exogenous(), value);
      case "M_.params" -> state.setColumn(state.model.parameters(), value);
      case "oo_.exo_simul" -> setup().exogenous = value;
      case "oo_.endo_simul" -> {
        if (state.timing.hasHiddenStates()) {
          throw new NotUnderstood(
              "with long leads or lags, Dynare keeps extra rows in oo_.endo_simul");
        }
        setup().endogenous = value;
      }
      default -> throw new NotUnderstood(name + " is not available");
    }
  }

  private Setup setup() {
    if (state.setup == null) {
      throw new NotUnderstood("the paths do not exist before perfect_foresight_setup");
    }
    return state.setup;
  }
}
