package org.dgep.dynare.response;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgep.dynare.file.LoadedFile;
import org.dgep.dynare.host.Interpreter;
import org.dgep.dynare.run.EditedPaths;
import org.dgep.dynare.run.RunState;
import org.dgep.dynare.run.Setup;
import org.dgep.dynare.run.Solve;
import org.dgep.model.InputException;
import org.dgep.model.mod.Statement;
import org.dgep.model.text.Spelling;
import org.dgep.scenario.DatedKey;
import org.dgep.scenario.Responsive;
import org.dgep.scenario.Results;
import org.dgep.scenario.Results.Reading;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.system.Paths;

/** The derivatives of a file's one solve, by its parameters and its exogenous paths. */
public final class FileResponse {
  /** Small enough for differences of the fourth order, and far above the steady states' error. */
  private static final double STEP = 1e-4;

  /** The weights of the set-ups from two steps below the value to two above. */
  private static final double[] CENTRAL = {1 / 12.0, -8 / 12.0, 0, 8 / 12.0, -1 / 12.0};

  private static final double[] RISE = {0, 0, -1.5, 2, -0.5};
  private static final double[] FALL = {-0.5, 2, -1.5, 0, 0};

  /** A steady state's error is taken to be below this share of its size. */
  private static final double STEADY_ERROR = 1e-8;

  private final RunState state;
  private final SolveOutputs outputs;
  private final List<String> parameters;
  private final int periods;

  /** The state is that of a finished run, which followed the parameters that can be asked for. */
  public FileResponse(RunState state) {
    this.state = state;
    parameters = state.dependencies.keys();
    outputs = new SolveOutputs(state, onlySolve(state));
    periods = outputs.solve().paths().periods();
  }

  /** The parameters among the keys; with no keys, all that can be set. */
  public static List<String> parameters(LoadedFile loaded, List<String> keys) {
    Set<String> computed =
        loaded
            .file
            .steadyStateModel()
            .filter(block -> loaded.code.steadyStateFile.isEmpty())
            .orElse(List.of())
            .stream()
            .map(Statement.Assignment::name)
            .collect(Collectors.toSet());
    List<String> all = loaded.parameters;
    List<String> asked =
        keys.stream().map(FileResponse::plain).filter(all::contains).distinct().toList();
    for (String name : asked) {
      if (computed.contains(name)) {
        throw computed(name, loaded);
      }
    }
    return keys.isEmpty() ? all.stream().filter(name -> !computed.contains(name)).toList() : asked;
  }

  private static InputException computed(String name, LoadedFile loaded) {
    return new InputException(
        "'"
            + name
            + "' is computed by "
            + loaded.closedFormName()
            + ", so it cannot be moved by itself");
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
    List<String> warnings = new ArrayList<>();
    List<Supplier<Function<String, Reading>>> slopes = new ArrayList<>();
    for (String text :
        asked.isEmpty()
            ? parameters.stream()
                .filter(name -> !Double.isNaN(state.value(name)) && !isComputed(name))
                .toList()
            : asked) {
      String name = plain(text);
      if (parameters.contains(name)) {
        if (!asked.isEmpty() && isComputed(name)) {
          throw computed(name, state.loaded);
        }
        keys.add(
            new Responsive.Key(
                text, state.loaded.label(name), OptionalDouble.of(state.value(name))));
        FileResponse run = withOneValue(name, warnings);
        slopes.add(() -> run.byParameter(name));
      } else {
        DatedKey path = path(text);
        keys.add(
            new Responsive.Key(
                text, state.loaded.label(path.name()) + path.when(), OptionalDouble.empty()));
        Paths change = state.loaded.newPaths(periods).zero();
        change.set(path.name(), t -> path.has(t) ? 1 : 0);
        slopes.add(() -> outputs.along(change, Map.of()));
      }
    }
    if (state.dependencies.isLost() && !parameters.isEmpty()) {
      warnings.add(
          "MATLAB code, or a steady state that is not unique, stands between the parameters and the solve. So the set-up's derivatives are by differences, and good to about six digits; the solve's own are exact.");
    }
    return new Responsive.Response(
        results, keys, new Responsive.Point(results::read, k -> slopes.get(k).get()), warnings);
  }

  private Function<String, Reading> byParameter(String name) {
    if (state.dependencies.isLost()) {
      return throughMatlab(name);
    }
    int key = parameters.indexOf(name);
    OptionalInt fall = state.dependencies.fall(key);
    return fall.isEmpty()
        ? alongSetup(key)
        : new Responsive.OneSided(alongSetup(key), alongSetup(fall.getAsInt()));
  }

  private Function<String, Reading> alongSetup(int place) {
    Setup setup = Objects.requireNonNull(state.setup);
    return state.dependencies.jumps(place)
        ? FileResponse::noSlope
        : outputs.along(setup.slopes(place), setup.baselineSlopes(place));
  }

  /** A derivative must match a small --set, which gives a parameter one value throughout. */
  private FileResponse withOneValue(String name, List<String> warnings) {
    if (!state.takesSeveralValues(name) || state.overrides.containsKey(name)) {
      return this;
    }
    String several = "The file gives " + name + " several values, and --set replaces them all. ";
    Interpreter fixed = with(name, state.value(name));
    fixed.state.dependencies.follow(List.of(name));
    try {
      fixed.run();
    } catch (NoSolutionException e) {
      warnings.add(
          several
              + "It has no solution then, so the derivatives by "
              + name
              + " are for moving each value alike.");
      return this;
    }
    warnings.add(
        several
            + "So the derivatives by "
            + name
            + " are those of the run in which it always has its last value.");
    return new FileResponse(fixed.atResult().state);
  }

  /** What a steady-state file computes shows only when it is given another value. */
  private boolean isComputed(String name) {
    if (state.loaded.code.steadyStateFile.isEmpty()) {
      return false;
    }
    Interpreter beside = with(name, state.value(name) + step(name));
    try {
      beside.prepare();
    } catch (InputException | NoSolutionException e) {
      return beside.state.clashesWith(name);
    }
    return false;
  }

  private Interpreter with(String name, double value) {
    Map<String, Double> overrides = new HashMap<>(state.overrides);
    overrides.put(name, value);
    return new Interpreter(state.loaded, overrides, state.solver);
  }

  private double step(String name) {
    return STEP * (state.value(name) == 0 ? 1e-2 : Math.abs(state.value(name)));
  }

  private DatedKey path(String text) {
    DatedKey key = DatedKey.parse(text, 1, periods);
    List<String> exogenous = state.loaded.exogenous;
    if (!exogenous.contains(key.name())) {
      throw new InputException(
          "'"
              + text
              + "' is neither a parameter nor an exogenous variable with its periods."
              + Spelling.suggest(
                  plain(key.name()),
                  Stream.concat(state.loaded.parameters.stream(), exogenous.stream()).toList()));
    }
    if (!key.isDated()) {
      throw new InputException(
          "An exogenous variable must name its periods, as in " + text + "@1.." + periods);
    }
    return key;
  }

  /** Sets the file up again beside the parameter's value, without solving it. */
  private Function<String, Reading> throughMatlab(String name) {
    List<Paths> given = new ArrayList<>();
    List<Map<String, Double>> baselines = new ArrayList<>();
    for (int k = -2; k <= 2; k++) {
      Interpreter beside = with(name, state.value(name) + k * step(name));
      Paths own = beside.solver.givenValues(beside.prepare().orElseThrow());
      Arrays.setAll(own.parameters, j -> Double.isNaN(own.parameters[j]) ? 0 : own.parameters[j]);
      given.add(own);
      baselines.add(beside.state.baseline());
    }
    Function<double[], Function<String, Reading>> differenced =
        weights -> {
          Paths change = state.loaded.newPaths(periods).zero();
          Map<String, Double> initial = new HashMap<>();
          for (int k = 0; k < weights.length; k++) {
            double weight = weights[k] / step(name);
            change.addMultiple(weight, given.get(k));
            baselines
                .get(k)
                .forEach((each, level) -> initial.merge(each, weight * level, Double::sum));
          }
          return outputs.along(change, initial);
        };
    List<double[]> values = given.stream().map(FileResponse::numbers).toList();
    return hasKink(values)
        ? new Responsive.OneSided(
            jumps(values.get(2), values.get(3), values.get(4))
                ? FileResponse::noSlope
                : differenced.apply(RISE),
            jumps(values.get(2), values.get(1), values.get(0))
                ? FileResponse::noSlope
                : differenced.apply(FALL))
        : differenced.apply(CENTRAL);
  }

  private static Reading noSlope(String unusedOutput) {
    return new Reading(Double.NaN, 0);
  }

  private static double[] numbers(Paths paths) {
    return Stream.concat(Stream.of(paths.parameters), Arrays.stream(paths.series))
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  /**
   * Whether any value moves far more in the first step than in the second. A steady state of zero
   * has an error too, so the largest value decides what counts as no move.
   */
  private static boolean jumps(double[] at, double[] near, double[] far) {
    double error = STEADY_ERROR * Arrays.stream(far).map(Math::abs).max().orElse(0);
    return IntStream.range(0, at.length)
        .anyMatch(i -> Math.abs(near[i] - at[i]) > 2 * Math.abs(far[i] - near[i]) + error);
  }

  /** Whether any value has other slopes above than below, by more than a steady state's error. */
  private static boolean hasKink(List<double[]> values) {
    for (int i = 0; i < values.get(0).length; i++) {
      double rise = 0;
      double fall = 0;
      for (int k = 0; k < values.size(); k++) {
        rise += RISE[k] * values.get(k)[i];
        fall += FALL[k] * values.get(k)[i];
      }
      if (Math.abs(rise + fall)
          > 1e-3 * Math.abs(rise) + STEADY_ERROR * Math.abs(values.get(2)[i])) {
        return true;
      }
    }
    return false;
  }

  /** A parameter's name, from its key. */
  public static String plain(String key) {
    return key.replaceFirst("^parameters\\.", "");
  }
}
