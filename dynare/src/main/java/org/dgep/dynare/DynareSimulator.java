package org.dgep.dynare;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dgep.dynare.file.FileCode;
import org.dgep.dynare.file.LoadedFile;
import org.dgep.dynare.host.Interpreter;
import org.dgep.dynare.response.FileLine;
import org.dgep.dynare.response.FileResponse;
import org.dgep.dynare.run.Review;
import org.dgep.dynare.run.RunState;
import org.dgep.dynare.run.SolveCommands;
import org.dgep.model.InputException;
import org.dgep.model.Model;
import org.dgep.model.Numbers;
import org.dgep.model.mod.Planner;
import org.dgep.model.mod.Statement;
import org.dgep.results.report.Report;
import org.dgep.scenario.Responsive;
import org.dgep.scenario.Results;
import org.dgep.scenario.Scenario;
import org.dgep.scenario.Settings;
import org.dgep.scenario.Simulator;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.SolverOptions;
import org.dgep.stacking.diagnose.Diagnosis;
import org.dgep.stacking.system.CompiledModel;
import org.dgep.stacking.system.Paths;
import org.dgep.steadystate.Stability;

/** Runs users' Dynare files. A scenario's keys are the file's parameters, and {@code periods}. */
public final class DynareSimulator implements Simulator, Responsive {

  private final SolverOptions options;
  private final Map<Map.Entry<Path, Map<String, String>>, LoadedFile> files =
      new ConcurrentHashMap<>();

  /** The files that were run, mostly up to their first solve, to see what they read. */
  private final Set<FileCode> tried = ConcurrentHashMap.newKeySet();

  public DynareSimulator(SolverOptions options) {
    this.options = options;
  }

  @Override
  public Results run(Scenario scenario) {
    return new DynareResults(scenario, ran(interpreter(scenario)).state);
  }

  @Override
  public Response respond(Scenario scenario, List<String> keys) {
    Interpreter interpreter = interpreter(scenario);
    interpreter.state.dependencies.follow(FileResponse.parameters(interpreter.state.loaded, keys));
    RunState state = ran(interpreter).atResult().state;
    Results results = new DynareResults(scenario, state);
    return new FileResponse(state).respond(results, keys);
  }

  @Override
  public Line line(Scenario scenario) {
    Interpreter interpreter = ran(interpreter(scenario)).atResult();
    Results results = new DynareResults(scenario, interpreter.state);
    return new FileLine(interpreter).line(results);
  }

  private static Interpreter ran(Interpreter interpreter) {
    try {
      interpreter.run();
    } catch (NoSolutionException e) {
      // A trap that was warned of is often the cause.
      throw new NoSolutionException(
          e.getMessage()
              + interpreter.state.warnings.list(interpreter.state.solves.size() + 1).stream()
                  .map(warning -> "\nWarning: " + warning)
                  .collect(Collectors.joining()));
    }
    return interpreter;
  }

  @Override
  public Report check(Scenario scenario) {
    Interpreter interpreter = interpreter(scenario);
    Optional<Statement.Command> solve = interpreter.prepare();
    List<String> findings =
        solve.isPresent() && solve.get().name().equals(Planner.COMMAND)
            ? checkOptimum(interpreter, solve.get())
            : checkEquations(interpreter, solve);
    return new Report(
        scenario.source(),
        List.of(
            new Report.Notes("Checks", findings),
            new Report.Notes("Warnings", interpreter.state.warnings.list(0))));
  }

  private static List<String> checkOptimum(Interpreter interpreter, Statement.Command solve) {
    SolveCommands solver = interpreter.solver;
    solver.goal(solve).optimiser.requireSound(solver.givenValues(solve), interpreter.state.solver);
    Model model = interpreter.state.loaded.model;
    return List.of(
        model.equations().size()
            + " equations leave "
            + (model.endogenous().size() - model.equations().size())
            + " variables to choose in each period. The bounds are consistent, and all is defined at the starting point.");
  }

  private static List<String> checkEquations(
      Interpreter interpreter, Optional<Statement.Command> solve) {
    RunState state = interpreter.state;
    CompiledModel model = solve.map(interpreter.solver::model).orElseGet(state.loaded::dynamic);
    Paths problem =
        solve.isPresent()
            ? interpreter.solver.problem(model, solve.get())
            : atRest(interpreter, model);
    state.loaded.ramsey.ifPresent(policy -> policy.guessMultipliers(problem));
    new Diagnosis(model, problem).requireSound().forEach(state.warnings::add);
    List<String> findings = new ArrayList<>();
    findings.add(
        "The "
            + state.loaded.model.equations().size()
            + " equations determine the variables. At the starting guess each is defined, and the Jacobian is regular.");
    Review review = new Review(state, model, problem);
    review.unsteadyEnd().ifPresent(state.warnings::add);
    if (review.endsInSteadyState()) {
      findings.addAll(Stability.describe(model, review.terminal));
    }
    return findings;
  }

  /** A file with no solve is checked at its steady state, or at its guess if that is not found. */
  private static Paths atRest(Interpreter interpreter, CompiledModel model) {
    RunState state = interpreter.state;
    Paths paths = model.newPaths(3);
    paths.fill(state.values);
    try {
      if (!state.endsInComputedState()) {
        paths.fill(interpreter.steady.find(state.values, false));
      }
    } catch (NoSolutionException e) {
      state.warnings.add(String.valueOf(e.getMessage()));
    }
    return paths;
  }

  @Override
  public Report calibrate(Scenario scenario) {
    Interpreter interpreter = interpreter(scenario);
    interpreter.prepare();
    LoadedFile loaded = interpreter.state.loaded;
    List<Map<String, Double>> values = List.of(interpreter.state.values);
    return new Report(
        scenario.source(), List.of(grid("Parameters", loaded, loaded.parameters, values)));
  }

  @Override
  public Report steady(Scenario scenario) {
    Interpreter interpreter = interpreter(scenario);
    RunState state = interpreter.state;
    if (state.loaded.hasGoal) {
      throw new InputException(
          scenario.source()
              + " optimises over a finite horizon, so it has no steady state. Use 'dgep run'.");
    }
    interpreter.prepare();
    List<Map<String, Double>> found = new ArrayList<>();
    if (state.beforeEndval().isPresent()) {
      found.add(steadyState(interpreter, state.initialValues()));
    }
    found.add(steadyState(interpreter, state.values));
    return new Report(
        scenario.source(),
        List.of(
            grid("Steady state", state.loaded, state.loaded.variables, found),
            new Report.Notes(
                "Stability" + (found.size() == 1 ? "" : " of the terminal state"),
                Stability.describe(state.loaded.dynamic(false), found.get(found.size() - 1))),
            new Report.Notes("Warnings", state.warnings.list(0))));
  }

  /** Under nocheck a closed form is shown though it does not solve the model, as with trends. */
  private static Map<String, Double> steadyState(
      Interpreter interpreter, Map<String, Double> values) {
    try {
      return interpreter.steady.find(values, false);
    } catch (NoSolutionException e) {
      if (!interpreter.state.isOn("nocheck")) {
        throw e;
      }
      interpreter.state.warnings.add(
          "The file asks for no check, and its values are shown as it gives them. "
              + e.getMessage());
      return interpreter.steady.find(values, true);
    }
  }

  @Override
  public String export(Scenario scenario) {
    throw new InputException(
        scenario.source() + " is a Dynare file already. Export takes a scenario.");
  }

  @Override
  public String keyLabel(Scenario scenario, String key) {
    LoadedFile loaded = load(scenario);
    String name = FileResponse.plain(key);
    return loaded.parameters.contains(name) ? loaded.label(name) : name;
  }

  @Override
  public List<Path> inputFiles(Scenario scenario) {
    FileCode code = load(scenario).code;
    try {
      if (code.computesFileNamesLate() && tried.add(code)) {
        interpreter(scenario).run();
      } else if (code.computesFileNames() && tried.add(code)) {
        interpreter(scenario).prepare();
      }
    } catch (InputException | NoSolutionException e) {
      // The run itself will say so.
    }
    return code.files();
  }

  /** Of one set of values, or of the initial and the terminal ones. */
  private static Report.Grid grid(
      String heading, LoadedFile loaded, List<String> names, List<Map<String, Double>> columns) {
    List<List<String>> rows = new ArrayList<>();
    for (String name : names) {
      List<String> row = new ArrayList<>(List.of(name, loaded.symbol(name).label()));
      columns.forEach(values -> row.add(Numbers.brief(values.getOrDefault(name, Double.NaN))));
      rows.add(row);
    }
    return new Report.Grid(
        heading,
        columns.size() == 1
            ? List.of("Name", "", "Value")
            : List.of("Name", "", "Initial", "Terminal"),
        rows);
  }

  private LoadedFile load(Scenario scenario) {
    return files.computeIfAbsent(
        Map.entry(scenario.modFile().orElseThrow(), scenario.macros()),
        key -> new LoadedFile(key.getKey(), key.getValue()));
  }

  private Interpreter interpreter(Scenario scenario) {
    LoadedFile loaded = load(scenario);
    List<String> names = loaded.parameters;
    Settings settings =
        scenario
            .settings()
            .allow(
                Stream.concat(names.stream(), Stream.of("parameters", RunState.HORIZON))
                    .collect(Collectors.toCollection(LinkedHashSet::new)));
    Map<String, Double> overrides = new LinkedHashMap<>();
    for (Settings table : List.of(settings, settings.table("parameters").allow(names))) {
      table.keys().stream()
          .filter(key -> !key.equals("parameters"))
          .forEach(key -> overrides.put(key, table.number(key)));
    }
    return new Interpreter(loaded, overrides, options);
  }
}
