package org.dgep.catalog;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.dgep.model.Verdict;
import org.dgep.results.Table;
import org.dgep.results.folder.ResultFolder;
import org.dgep.results.report.Report;
import org.dgep.results.write.Json;
import org.dgep.scenario.Results;
import org.dgep.scenario.Scenario;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.SolverOptions;

/** The files of one run. */
public final class RunFolder {
  private static final int FORMAT_VERSION = 1;

  private final ResultFolder folder;
  private final SolverOptions options;
  private final List<OutputFormat> formats;

  public RunFolder(ResultFolder folder, SolverOptions options, List<OutputFormat> formats) {
    this.formats = formats;
    this.folder = folder;
    this.options = options;
  }

  /** Replaces the results, run.json last. The check joins the report and run.json. */
  public void writeSuccess(Results results, Optional<HorizonCheck> check) throws IOException {
    Map<String, Table> tables = results.tables();
    Map<String, String> texts = results.texts();
    String run = describe(results, options, formats, check);
    Report report = report(results, check);
    CompletableFuture<String> page = CompletableFuture.supplyAsync(report::toHtml);
    folder.replace(
        ResultFolder.Kind.RUN,
        files -> {
          for (Map.Entry<String, Table> table : tables.entrySet()) {
            files.table(table.getKey(), table.getValue());
          }
          for (Map.Entry<String, String> text : texts.entrySet()) {
            files.text(text.getKey(), text.getValue());
          }
          for (OutputFormat format : formats) {
            format.stage(files, report, tables);
          }
          files.text(ResultFolder.REPORT, page.join());
          files.text(ResultFolder.RUN, run);
        });
  }

  /** The text of run.json. */
  public static String describe(
      Results results,
      SolverOptions options,
      List<OutputFormat> formats,
      Optional<HorizonCheck> check) {
    Map<String, Object> run = header("solved", options);
    run.put("scenario", results.resolved());
    run.put("unknowns", results.effort().unknowns());
    run.put("iterations", results.effort().iterations());
    run.put("max_residual", results.effort().maxResidual());
    run.put("verdict", describe(results.effort().verdict()));
    run.put("solve_seconds", results.effort().seconds());
    run.put("warnings", results.warnings());
    run.put("tables", results.tables().keySet());
    List<String> others =
        Stream.concat(results.texts().keySet().stream(), formats.stream().map(OutputFormat::file))
            .toList();
    if (!others.isEmpty()) {
      run.put("files", others);
    }
    run.putAll(results.details());
    check.ifPresent(own -> run.put("horizon_check", own.asJson()));
    return Json.pretty(run);
  }

  private static Map<String, Object> describe(Verdict verdict) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("rule", verdict.rule().key());
    fields.put("value", verdict.value());
    fields.put("threshold", verdict.threshold());
    fields.put("place", verdict.place());
    return fields;
  }

  public static Report report(Results results, Optional<HorizonCheck> check) {
    return results
        .report()
        .with(
            new Report.Notes("Horizon check", check.map(HorizonCheck::describe).stream().toList()))
        .with(new Report.Notes("Warnings", results.warnings()));
  }

  /** Runs a solve. If it finds no solution, that is recorded beside any earlier results. */
  public <T> T recordingFailure(Scenario scenario, Supplier<T> solve) {
    try {
      return solve.get();
    } catch (NoSolutionException e) {
      Map<String, Object> failure = header("failed", options);
      failure.put("input", scenario.source());
      failure.put("scenario", scenario.values());
      failure.put("message", String.valueOf(e.getMessage()));
      try {
        folder.add(ResultFolder.FAILURE, Json.pretty(failure));
      } catch (IOException unwritten) {
        e.addSuppressed(unwritten);
      }
      throw e;
    }
  }

  private static Map<String, Object> header(String status, SolverOptions options) {
    Map<String, Object> header = new LinkedHashMap<>();
    header.put("format_version", FORMAT_VERSION);
    header.put("version", Build.version());
    header.put("status", status);
    header.put("solver", options.name());
    header.put("tolerance", options.tolerance());
    return header;
  }
}
