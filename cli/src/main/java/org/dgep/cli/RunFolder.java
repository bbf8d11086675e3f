package org.dgep.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.dgep.model.TextFiles;
import org.dgep.results.Json;
import org.dgep.results.OutputFolder;
import org.dgep.results.Report;
import org.dgep.results.Table;
import org.dgep.scenario.Results;
import org.dgep.scenario.Scenario;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.SolverOptions;

/** The files of one run. */
public final class RunFolder {
  private static final int FORMAT_VERSION = 1;
  private static final String FAILURE = "failure.json";

  /** The tables that an earlier run may have left, which must not pass for this run's. */
  private static final String TABLES = "(paths(-\\d+)?|baseline|results)\\.(arrow|csv)";

  private final Path folder;
  private final SolverOptions options;

  public RunFolder(Path folder, SolverOptions options) {
    this.folder = folder;
    this.options = options;
  }

  /**
   * Replaces the results, run.json last. {@code checks} and {@code extra} join the report and
   * run.json.
   */
  public void writeSuccess(Results results, List<String> checks, Map<String, Object> extra)
      throws IOException {
    Map<String, Table> tables = results.tables();
    Map<String, Object> run = header("solved");
    run.put("scenario", results.resolved());
    run.put("unknowns", results.effort().unknowns());
    run.put("iterations", results.effort().iterations());
    run.put("max_residual", results.effort().maxResidual());
    run.put("solve_seconds", results.effort().seconds());
    run.put("warnings", results.warnings());
    run.put("tables", tables.keySet());
    run.putAll(extra);
    List<Path> stale = staleTables(tables.keySet());
    try (OutputFolder out = new OutputFolder(folder)) {
      for (Map.Entry<String, Table> table : tables.entrySet()) {
        out.table(table.getKey(), table.getValue());
      }
      out.text(
          "report.html",
          results
              .report()
              .with(new Report.Notes("Horizon check", checks))
              .with(new Report.Notes("Warnings", results.warnings()))
              .toHtml());
      out.text("run.json", Json.pretty(run));
      out.commit();
    }
    for (Path file : stale) {
      Files.deleteIfExists(file);
    }
    Files.deleteIfExists(folder.resolve(FAILURE));
  }

  /** Runs a solve. If it finds no solution, that is recorded beside any earlier results. */
  <T> T recordingFailure(Scenario scenario, Supplier<T> solve) throws IOException {
    try {
      return solve.get();
    } catch (NoSolutionException e) {
      Map<String, Object> failure = header("failed");
      failure.put("input", scenario.source());
      failure.put("scenario", scenario.values());
      failure.put("message", String.valueOf(e.getMessage()));
      try (OutputFolder out = new OutputFolder(folder)) {
        out.text(FAILURE, Json.pretty(failure));
        out.commit();
      }
      throw e;
    }
  }

  /** Only those that the earlier run.json lists, so that a user's own files are safe. */
  private List<Path> staleTables(Set<String> current) throws IOException {
    if (!Files.isRegularFile(folder.resolve("run.json"))) {
      return List.of();
    }
    String earlier = TextFiles.read(folder.resolve("run.json"));
    String listed = earlier.substring(Math.max(0, earlier.lastIndexOf("\"tables\"")));
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(
              file -> {
                String name = String.valueOf(file.getFileName());
                String table = name.replaceFirst("\\.\\w+$", "");
                return name.matches(TABLES)
                    && !current.contains(table)
                    && listed.contains('"' + table + '"');
              })
          .toList();
    }
  }

  private Map<String, Object> header(String status) {
    Map<String, Object> header = new LinkedHashMap<>();
    header.put("format_version", FORMAT_VERSION);
    header.put("version", Main.version());
    header.put("status", status);
    header.put("solver", options.name());
    header.put("tolerance", options.tolerance());
    return header;
  }
}
