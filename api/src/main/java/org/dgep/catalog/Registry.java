package org.dgep.catalog;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.dgep.cge.hybrid.HybridSimulator;
import org.dgep.cge.world.DynamicSimulator;
import org.dgep.cge.world.WorldSimulator;
import org.dgep.core.DgepSimulator;
import org.dgep.core.text.Bundled;
import org.dgep.dynare.DynareSimulator;
import org.dgep.dynare.file.LoadedFile;
import org.dgep.model.InputException;
import org.dgep.model.text.Spelling;
import org.dgep.natives.NativeSolvers;
import org.dgep.results.folder.ResultFolder;
import org.dgep.results.report.ExcelReport;
import org.dgep.scenario.Bundle;
import org.dgep.scenario.Scenario;
import org.dgep.stacking.SolverOptions;
import org.dgep.stacking.nonlinear.RootFinder;

/** Every model family, solver and output format. This is the one place to add one. */
public record Registry(
    List<ModelFamily> families, List<NamedSolver> solvers, List<OutputFormat> formats) {
  /** A value of {@code --solver}. Its library is loaded only when it is chosen. */
  public record NamedSolver(String name, Supplier<Supplier<RootFinder>> loader) {}

  /** The first family runs a scenario that names none. */
  public static final Registry BUILT_IN =
      new Registry(
          afterDgep(
              ModelFamily.of("hybrid", "static scenarios", options -> new HybridSimulator(options))
                  .with(HybridSimulator.BUNDLE),
              ModelFamily.of(
                      "multi-region", "static scenarios", options -> new WorldSimulator(options))
                  .with(WorldSimulator.BUNDLE),
              ModelFamily.of(
                  "multi-region-dynamic",
                  "dynamic multi-region scenarios",
                  options -> new DynamicSimulator(options)),
              ModelFamily.of("", ".mod files", options -> new DynareSimulator(options))
                  .with(LoadedFile.BUNDLE)
                  .alsoRunning(scenario -> scenario.modFile().isPresent())),
          List.of(
              new NamedSolver("newton", () -> SolverOptions.DEFAULT.method()),
              new NamedSolver("klu", () -> NativeSolvers.klu()),
              new NamedSolver("ipopt", () -> NativeSolvers.ipopt())),
          List.of(
              new OutputFormat(
                  "xlsx",
                  ResultFolder.WORKBOOK,
                  "Also write results.xlsx.",
                  (report, tables, out) -> ExcelReport.write(report, tables, out))));

  /** DGEP and its variants, which share their files and run edited copies, and then the others. */
  private static List<ModelFamily> afterDgep(ModelFamily... others) {
    List<ModelFamily> families = new ArrayList<>();
    for (String name : Bundled.MODELS) {
      families.add(
          ModelFamily.of(name, "DGEP scenarios", options -> new DgepSimulator(options))
              .with(Bundled.FILES)
              .alsoRunning(scenario -> DgepSimulator.runsEdited(scenario)));
    }
    families.addAll(List.of(others));
    return List.copyOf(families);
  }

  public ModelFamily family(Scenario scenario) {
    for (ModelFamily family : families) {
      if (family.alsoRuns().test(scenario)) {
        return family;
      }
    }
    String model = scenario.settings().text("model", families.get(0).name());
    List<ModelFamily> named = families.stream().filter(family -> !family.name().isEmpty()).toList();
    return named.stream()
        .filter(family -> family.name().equals(model))
        .findFirst()
        .orElseThrow(
            () ->
                scenario
                    .settings()
                    .error(
                        "model",
                        named.stream()
                            .map(family -> '"' + family.name() + '"')
                            .collect(
                                Collectors.joining(
                                    ", ",
                                    "must be ",
                                    " or the path of an edited DGEP .mod file, not '"
                                        + model
                                        + "'"))));
  }

  public SolverOptions solver(String name, double tolerance, int repeat) {
    if (!(tolerance >= 1e-15 && tolerance <= 1e-2)) {
      throw new InputException("--tolerance must be from 1e-15 to 0.01");
    }
    List<String> names = solverNames();
    if (!names.contains(name)) {
      int last = names.size() - 1;
      throw new InputException(
          "--solver must be "
              + String.join(", ", names.subList(0, last))
              + " or "
              + names.get(last)
              + ", not '"
              + name
              + "'");
    }
    return new SolverOptions(
        name, solvers.get(names.indexOf(name)).loader().get(), tolerance, repeat);
  }

  public OutputFormat format(String name) {
    return formats.stream()
        .filter(format -> format.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "There is no output format '"
                        + name
                        + "'."
                        + Spelling.suggest(
                            name, formats.stream().map(OutputFormat::name).toList())));
  }

  public List<String> solverNames() {
    return solvers.stream().map(NamedSolver::name).toList();
  }

  public List<Bundle> bundles() {
    return families.stream().flatMap(family -> family.bundle().stream()).distinct().toList();
  }
}
