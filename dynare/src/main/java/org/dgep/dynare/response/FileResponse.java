package org.dgep.dynare.response;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dgep.dynare.file.LoadedFile;
import org.dgep.dynare.host.Interpreter;
import org.dgep.dynare.run.EditedPaths;
import org.dgep.dynare.run.RunState;
import org.dgep.dynare.run.Solve;
import org.dgep.model.InputException;
import org.dgep.model.Symbol;
import org.dgep.model.mod.Statement;
import org.dgep.model.text.Spelling;
import org.dgep.scenario.DatedKey;
import org.dgep.scenario.Responsive;
import org.dgep.scenario.Results;
import org.dgep.scenario.Results.Reading;
import org.dgep.stacking.system.Paths;

/** The derivatives of a file's one solve, by its parameters and its exogenous paths. */
public final class FileResponse {
  /** Small enough for differences of the fourth order, and far above the steady states' error. */
  private static final double STEP = 1e-4;

  private static final double[] OFFSETS = {-2, -1, 1, 2};
  private static final double[] WEIGHTS = {1 / 12.0, -8 / 12.0, 8 / 12.0, -1 / 12.0};

  private final RunState state;
  private final SolveOutputs outputs;
  private final List<String> parameters;
  private final int periods;

  /** The state is that of a finished run, which followed these parameters. */
  public FileResponse(RunState state, List<String> parameters) {
    this.state = state;
    this.parameters = parameters;
    outputs = new SolveOutputs(state, onlySolve(state));
    periods = outputs.solve().paths().periods();
  }

  /** The parameters among the keys; with no keys, all that can be set. */
  public static List<String> parameters(LoadedFile loaded, List<String> keys) {
    Set<String> computed =
        loaded.file.steadyStateModel().orElse(List.of()).stream()
            .map(Statement.Assignment::name)
            .collect(Collectors.toSet());
    List<String> all = loaded.model.parameters().stream().map(Symbol::name).toList();
    List<String> asked =
        keys.stream().map(FileResponse::plain).filter(all::contains).distinct().toList();
    for (String name : asked) {
      if (computed.contains(name)) {
        throw new InputException(
            "'" + name + "' is computed by steady_state_model, so it cannot be moved by itself");
      }
    }
    return keys.isEmpty() ? all.stream().filter(name -> !computed.contains(name)).toList() : asked;
  }

  static Solve onlySolve(RunState state) {
    if (state.solves.size() != 1 || EditedPaths.of(state).isPresent()) {
      throw new InputException(
          "Derivatives need a file with one solve, and "
              + state.loaded.path
              + (state.solves.size() > 1
                  ? " has " + state.solves.size()
                  : " changes its paths afterwards")
              + ". Keep only the one that you ask about.");
    }
    if (state.isOn("linear_approximation")) {
      throw new InputException(
          "Derivatives are not given under linear_approximation. Solve the model itself.");
    }
    return state.solves.get(0);
  }

  public Responsive.Response respond(Results results, List<String> asked) {
    List<Responsive.Key> keys = new ArrayList<>();
    List<Supplier<Function<String, Reading>>> slopes = new ArrayList<>();
    for (String text :
        asked.isEmpty()
            ? parameters.stream().filter(name -> !Double.isNaN(state.value(name))).toList()
            : asked) {
      int k = parameters.indexOf(plain(text));
      if (k >= 0) {
        keys.add(
            new Responsive.Key(
                text, label(state, plain(text)), OptionalDouble.of(state.value(plain(text)))));
        slopes.add(
            () ->
                state.dependencies.isLost()
                    ? throughMatlab(plain(text))
                    : outputs.along(
                        state.dependencies.givenSlopes(k, periods),
                        state.dependencies.initialSlopes(k)));
      } else {
        DatedKey path = path(text);
        keys.add(
            new Responsive.Key(
                text, label(state, path.name()) + path.when(), OptionalDouble.empty()));
        Paths change = state.loaded.newPaths(periods).zero();
        change.set(path.name(), t -> path.has(t) ? 1 : 0);
        slopes.add(() -> outputs.along(change, Map.of()));
      }
    }
    return new Responsive.Response(
        results,
        keys,
        new Responsive.Point(results::read, k -> slopes.get(k).get()),
        state.dependencies.isLost() && !parameters.isEmpty()
            ? List.of(
                "MATLAB code, or a steady state that is not unique, stands between the parameters and the solve. So the set-up's derivatives are by differences, and good to about six digits; the solve's own are exact.")
            : List.of());
  }

  static String label(RunState state, String name) {
    return state.model.symbols().stream()
        .filter(symbol -> symbol.name().equals(name) && !symbol.label().isEmpty())
        .map(Symbol::label)
        .findFirst()
        .orElse(name);
  }

  private DatedKey path(String text) {
    DatedKey key = DatedKey.parse(text, 1, periods);
    List<String> exogenous = state.model.exogenous().stream().map(Symbol::name).toList();
    if (!exogenous.contains(key.name())) {
      throw new InputException(
          "'"
              + text
              + "' is neither a parameter nor an exogenous variable with its periods."
              + Spelling.suggest(
                  plain(key.name()),
                  Stream.concat(
                          state.model.parameters().stream().map(Symbol::name), exogenous.stream())
                      .toList()));
    }
    if (!key.isDated()) {
      throw new InputException(
          "An exogenous variable must name its periods, as in " + text + "@1.." + periods);
    }
    return key;
  }

  /** Sets the file up again beside the parameter's value, without solving it. */
  private Function<String, Reading> throughMatlab(String name) {
    double value = state.value(name);
    double step = STEP * (value == 0 ? 1e-2 : Math.abs(value));
    Paths change = state.loaded.newPaths(periods).zero();
    Map<String, Double> initial = new HashMap<>();
    for (int k = 0; k < OFFSETS.length; k++) {
      Map<String, Double> overrides = new HashMap<>(state.overrides);
      overrides.put(name, value + OFFSETS[k] * step);
      Interpreter beside = new Interpreter(state.loaded, overrides, state.solver);
      double weight = WEIGHTS[k] / step;
      Paths given = beside.solver.givenValues(beside.prepare().orElseThrow());
      Arrays.setAll(
          given.parameters, j -> Double.isNaN(given.parameters[j]) ? 0 : given.parameters[j]);
      change.addMultiple(weight, given);
      beside
          .state
          .initialValues()
          .forEach((each, level) -> initial.merge(each, weight * level, Double::sum));
    }
    return outputs.along(change, initial);
  }

  private static String plain(String key) {
    return key.replaceFirst("^parameters\\.", "");
  }
}
