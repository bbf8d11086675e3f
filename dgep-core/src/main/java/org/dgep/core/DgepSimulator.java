package org.dgep.core;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.dgep.core.advice.FailureAdvice;
import org.dgep.core.baseline.Baselines;
import org.dgep.core.choose.Optimal;
import org.dgep.core.choose.PolicySearch;
import org.dgep.core.policy.Closures;
import org.dgep.core.policy.Experiment;
import org.dgep.core.policy.Given;
import org.dgep.core.policy.IdleKeys;
import org.dgep.core.report.AssumedInputs;
import org.dgep.core.report.Assumptions;
import org.dgep.core.report.BalancedPaths;
import org.dgep.core.report.DgepResults;
import org.dgep.core.report.DynareExport;
import org.dgep.core.report.Wording;
import org.dgep.core.response.Parts;
import org.dgep.core.response.ScenarioLine;
import org.dgep.core.response.ScenarioResponse;
import org.dgep.core.run.Attempt;
import org.dgep.core.run.Conditions;
import org.dgep.core.run.Simulation;
import org.dgep.core.text.Bundled;
import org.dgep.core.text.ModelText;
import org.dgep.core.text.Values;
import org.dgep.model.Symbol;
import org.dgep.model.mod.ModFile;
import org.dgep.model.token.Source;
import org.dgep.results.report.Report;
import org.dgep.scenario.KeyWords;
import org.dgep.scenario.Responsive;
import org.dgep.scenario.Results;
import org.dgep.scenario.Scenario;
import org.dgep.scenario.Settings;
import org.dgep.scenario.Simulator;
import org.dgep.stacking.SolverOptions;
import org.dgep.stacking.diagnose.Diagnosis;
import org.dgep.stacking.system.CompiledModel;
import org.dgep.stacking.system.Paths;

/** Runs scenarios of DGEP, from its bundled text or from an edited copy. */
public final class DgepSimulator implements Simulator, Responsive {

  private record Key(String name, Optional<Path> file, Map<String, String> macros) {}

  /** A model text with all that is compiled from it. */
  private static final class Edition {
    final ModFile file;

    final Variant variant;
    final Baselines baselines;
    final Conditions conditions;
    private final Map<Closures.Shape, CompiledModel> closed = new ConcurrentHashMap<>();

    Edition(Key key) {
      file =
          ModFile.parse(
              key.file().map(Source::of).orElseGet(() -> Bundled.model(key.name() + ".mod")),
              key.macros());
      variant = Variant.of(new ModelText(file));
      baselines = variant.newBaselines();
      conditions = new Conditions(variant);
    }

    CompiledModel closed(Closures.Shape shape) {
      return closed.computeIfAbsent(shape, unused -> new CompiledModel(variant.close(shape)));
    }
  }

  private final SolverOptions options;
  private final Map<Key, Edition> editions;
  private final boolean triesRemedies;

  public DgepSimulator(SolverOptions options) {
    this(options, new ConcurrentHashMap<>(), true);
  }

  private DgepSimulator(SolverOptions options, Map<Key, Edition> editions, boolean triesRemedies) {
    this.options = options;
    this.editions = editions;
    this.triesRemedies = triesRemedies;
  }

  /** Whether a scenario names an edited model. */
  public static boolean runsEdited(Scenario scenario) {
    return scenario.settings().text("model", "").toLowerCase(Locale.ROOT).endsWith(".mod");
  }

  /** The same simulator for many runs: a failure gives its likely cause, and tries no remedy. */
  public Simulator withoutRemedies() {
    return new DgepSimulator(options, editions, false);
  }

  @Override
  public Results run(Scenario scenario) {
    if (PolicySearch.isAsked(scenario)) {
      return optimise(scenario);
    }
    Simulation simulation = prepare(scenario);
    return results(scenario, simulation, solve(scenario, simulation));
  }

  @Override
  public Response respond(Scenario scenario, List<String> keys) {
    Simulation simulation = prepareOnePolicy(scenario);
    ScenarioResponse response =
        new ScenarioResponse(
            simulation,
            edition(scenario.settings(), simulation.experiment.given()).baselines,
            keys);
    Attempt.Solved solved = solve(scenario, simulation);
    return response.respond(results(scenario, simulation, solved), solved.plans().get(0));
  }

  @Override
  public Line line(Scenario scenario) {
    Simulation simulation = prepareOnePolicy(scenario);
    Attempt.Solved solved = solve(scenario, simulation);
    Simulation taxed =
        simulation.shape.solvesForTax()
            ? prepare(
                ScenarioLine.withImpliedTax(scenario, simulation.experiment, solved.plans().get(0)))
            : simulation;
    return new ScenarioLine(taxed, solved.plans().get(0), options.once())
        .line(results(scenario, simulation, solved));
  }

  @Override
  public Report check(Scenario scenario) {
    Simulation simulation =
        prepare(
            PolicySearch.isAsked(scenario)
                ? new PolicySearch(scenario, this::prepare, options).start()
                : scenario);
    Paths problem =
        simulation.problem(simulation.experiment.policies().get(0), simulation.baselinePaths());
    List<String> findings =
        new ArrayList<>(new Diagnosis(simulation.model, problem).requireSound());
    findings.add(
        0,
        "The scenario is valid, and the model calibrates. Its "
            + simulation.model.model().equations().size()
            + " equations a year determine its variables.");
    findings.addAll(simulation.experiment.conversions());
    findings.addAll(IdleKeys.of(simulation.experiment));
    return new Report(
        simulation.experiment.title(),
        List.of(
            new Report.Notes("Checks", findings),
            Assumptions.of(simulation.experiment, wording(simulation))));
  }

  @Override
  public Report calibrate(Scenario scenario) {
    Simulation simulation = prepare(scenario);
    return wording(simulation)
        .calibration(simulation.experiment)
        .with(new Report.Notes("Units", simulation.experiment.conversions()));
  }

  @Override
  public Report steady(Scenario asked) {
    Scenario scenario = withChoicesMade(asked);
    Simulation simulation = prepare(scenario);
    return BalancedPaths.report(
        simulation, wording(simulation), solve(scenario, simulation).paths(), options);
  }

  @Override
  public String export(Scenario asked) {
    Scenario scenario = withChoicesMade(asked);
    Simulation simulation = prepare(scenario);
    return new DynareExport(simulation, solve(scenario, simulation).paths()).text();
  }

  @Override
  public List<Path> inputFiles(Scenario scenario) {
    List<Path> files = new ArrayList<>(scenario.namedFiles());
    files.addAll(edition(scenario.settings(), Map.of()).file.files());
    return files;
  }

  @Override
  public boolean keepsNoFile(Scenario scenario) {
    return !runsEdited(scenario);
  }

  @Override
  public String keyLabel(Scenario scenario, String key) {
    Edition edition = edition(scenario.settings(), Map.of());
    Symbol input = edition.baselines.movable(edition.baselines.read(scenario.settings())).get(key);
    boolean isPart = key.matches("carbon\\.recycling\\..*|shocks\\.\\w+");
    return input != null
        ? input.label()
        : isPart ? Parts.label(edition.variant.text(), key) : KeyWords.of(key);
  }

  @Override
  public List<String> provenance(Scenario scenario) {
    Settings settings = scenario.settings().allow(Experiment.KEYS);
    return AssumedInputs.inBrief(edition(settings, Map.of()).baselines.read(settings));
  }

  private Results results(Scenario scenario, Simulation simulation, Attempt.Solved solved) {
    return new DgepResults(
        simulation,
        wording(simulation),
        solved,
        horizon ->
            prepare(scenario.with("horizon", horizon)).solve(options.once().withTrace(null)));
  }

  private Optimal optimise(Scenario scenario) {
    return new PolicySearch(scenario, this::prepare, options)
        .find(plain -> solve(plain, prepare(plain)), this::run);
  }

  private Scenario withChoicesMade(Scenario scenario) {
    return PolicySearch.isAsked(scenario) ? optimise(scenario).plain : scenario;
  }

  private Simulation prepareOnePolicy(Scenario scenario) {
    if (PolicySearch.isAsked(scenario)) {
      throw scenario
          .settings()
          .error(
              "optimise",
              "has no derivatives or parts here. Run it, and then use the optimal.toml that it writes.");
    }
    Simulation simulation = prepare(scenario);
    if (simulation.experiment.policies().size() > 1) {
      throw scenario
          .settings()
          .error(
              "surprise",
              "is not allowed here: derivatives and parts are those of one policy, which everyone foresees");
    }
    return simulation;
  }

  private Attempt.Solved solve(Scenario scenario, Simulation simulation) {
    Attempt attempt = simulation.solve(options);
    if (attempt instanceof Attempt.Solved solved) {
      return solved;
    }
    FailureAdvice advice = new FailureAdvice(simulation, (Attempt.Failed) attempt);
    throw triesRemedies ? advice.tried(this::prepare, scenario, options) : advice.untried();
  }

  private Simulation prepare(Scenario scenario) {
    Settings settings = scenario.settings().allow(Experiment.KEYS);
    Given given = edition(settings, Map.of()).baselines.read(settings);
    Edition edition = edition(settings, given);
    Experiment experiment =
        Experiment.read(
            scenario,
            edition.variant,
            given,
            edition.baselines.solve(given, Experiment.horizon(settings), options));
    return new Simulation(
        experiment, edition.closed(Closures.Shape.of(experiment.policies())), edition.conditions);
  }

  private Wording wording(Simulation simulation) {
    return edition(simulation.experiment.settings(), simulation.experiment.given()).variant;
  }

  private Edition edition(Settings settings, Given given) {
    Map<String, String> macros = new TreeMap<>();
    for (String nest : List.of("va", "energy")) {
      if (Math.abs(new Values(given.values()).get("sigma_" + nest) - 1) < ModelText.COBB_DOUGLAS) {
        macros.put("cobb_douglas_" + nest, "true");
      }
    }
    return edition(settings, macros);
  }

  private Edition edition(Settings settings, Map<String, String> macros) {
    String name = settings.text("model", "dgep");
    Key key =
        Experiment.isEdited(settings)
            ? new Key("", Optional.of(settings.file("model")), macros)
            : new Key(name, Optional.empty(), macros);
    return editions.computeIfAbsent(key, Edition::new);
  }
}
