package org.dgep.cge.world;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.dgep.cge.Economy;
import org.dgep.cge.Trajectory;
import org.dgep.cge.family.StaticSimulator;
import org.dgep.model.InputException;
import org.dgep.model.Numbers;
import org.dgep.results.report.Figures;
import org.dgep.results.report.Report;
import org.dgep.scenario.Results;
import org.dgep.scenario.Scenario;
import org.dgep.scenario.Settings;
import org.dgep.scenario.Simulator;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.SolverOptions;
import org.dgep.stacking.nonlinear.Progress;

/** Runs scenarios of the forward-looking multi-region model. */
public final class DynamicSimulator implements Simulator {
  /** From this many sectors in all regions and years, a run takes long enough to say so. */
  private static final int LARGE = 20_000;

  private final WorldTables tables = new WorldTables();
  private final SolverOptions options;

  public DynamicSimulator(SolverOptions options) {
    this.options = options;
  }

  @Override
  public Results run(Scenario asked) {
    DynamicWorld world = build(asked);
    DynamicScenario scenario = world.scenario;
    Trajectory benchmark = world.transition.benchmark(scenario.horizon);
    Results.Effort effort = benchmark.effort();
    double walrasGap = 0;
    List<Measures> cases = new ArrayList<>();
    List<String> warnings = new ArrayList<>(scenario.warnings);
    for (DynamicScenario.Case policy : scenario.cases) {
      Trajectory path = solve(world, policy);
      Measures measures = new Measures(world, policy, path);
      if (measures.banksToTheEnd) {
        warnings.add(
            "Under "
                + policy.name()
                + " permits are banked into the last year, "
                + scenario.lastYear()
                + ", so the results depend on the horizon. Lengthen it.");
      }
      cases.add(measures);
      effort = effort.plus(path.effort());
      walrasGap = Math.max(walrasGap, path.walrasGap());
    }
    return new DynamicResults(
        asked,
        scenario,
        new Measures(world, scenario.cases.get(0), benchmark),
        cases,
        effort,
        walrasGap,
        warnings);
  }

  @Override
  public Report check(Scenario asked) {
    DynamicWorld world = build(asked);
    int unknowns = world.transition.benchmark(world.scenario.horizon).effort().unknowns();
    return StaticSimulator.checked(
        asked, "baseline", unknowns, world.scenario.assumptions(), world.scenario.warnings);
  }

  @Override
  public Report calibrate(Scenario asked) {
    DynamicScenario scenario = new DynamicScenario(asked.settings(), tables);
    List<String> regions = scenario.inputs.data.table.regions.names();
    List<List<String>> byRegion = new ArrayList<>();
    for (int r = 0; r < regions.size(); r++) {
      Capital capital = new Capital(new Economy(), scenario, r);
      byRegion.add(
          List.of(
              regions.get(r),
              Figures.fixed(capital.alpha, 6),
              Numbers.brief(capital.fixedInvestment)));
    }
    return new Report(
        StaticSimulator.title(asked),
        List.of(
            new Report.Grid(
                "Capital",
                List.of(
                    "Region",
                    "alpha: the stocks' share of capital income",
                    "Investment that is fixed, millions"),
                byRegion),
            StaticSimulator.listed(scenario.inputs.parameters),
            scenario.inputs.repairs()));
  }

  @Override
  public Report steady(Scenario asked) {
    throw new InputException(
        asked.source()
            + " has the table itself as its balanced path before the policy. For the path after it, use 'dgep run' and a later report_until.");
  }

  @Override
  public String export(Scenario asked) {
    DynamicWorld world = build(asked);
    List<DynamicScenario.Case> cases = world.scenario.cases;
    return world.transition.export(
        world.scenario.horizon, world.changes(cases.get(cases.size() - 1)));
  }

  @Override
  public List<Path> inputFiles(Scenario asked) {
    Settings policy = asked.settings().table("policy");
    Stream<Path> paths =
        Stream.of("reduction", "carbon_tax")
            .filter(policy::has)
            .flatMap(
                key ->
                    policy.each(key).stream()
                        .filter(item -> item.get(key) instanceof String)
                        .map(item -> item.file(key)));
    return Stream.concat(
            WorldTables.files(asked.settings()).stream(), paths.filter(Files::isRegularFile))
        .toList();
  }

  private Trajectory solve(DynamicWorld world, DynamicScenario.Case policy) {
    try {
      return world.transition.solve(
          world.scenario.baseYear, world.scenario.horizon, world.changes(policy), options);
    } catch (NoSolutionException e) {
      throw new NoSolutionException(
          "The case "
              + policy.name()
              + " may be infeasible with these elasticities, since there are no new technologies.\n"
              + e.getMessage());
    }
  }

  private DynamicWorld build(Scenario asked) {
    DynamicScenario scenario = new DynamicScenario(asked.settings(), tables);
    WorldTable table = scenario.inputs.data.table;
    int regions = table.regions.size();
    int sectors = table.sectors.size();
    new MemoryNeed(regions, sectors, scenario.horizon).require(Runtime.getRuntime().maxMemory());
    if ((long) regions * sectors * scenario.horizon >= LARGE) {
      Progress.announce(
          options.trace(),
          "Building "
              + regions
              + " regions x "
              + sectors
              + " sectors over "
              + scenario.horizon
              + " years.");
    }
    return new DynamicWorld(scenario);
  }
}
