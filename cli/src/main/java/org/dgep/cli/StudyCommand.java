package org.dgep.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgep.catalog.Catalog;
import org.dgep.model.InputException;
import org.dgep.results.report.Report;
import org.dgep.scenario.Scenario;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.SolverOptions;
import org.dgep.study.RunSolver;
import org.dgep.study.Study;
import org.dgep.study.StudyRunner;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Run many solves: a grid, Monte Carlo, Sobol indices or a fit. The same command resumes.")
final class StudyCommand extends BaseCommand {

  @Parameters(
      index = "0",
      paramLabel = "STUDY",
      description = "A bundled study's name, or a .toml file.")
  String input = "";

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The output folder (default out/NAME).")
  @Nullable Path out;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Solves at a time (default: one for each core).")
  int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description = "Run only part I of N, counted from 1.")
  @Nullable String shard;

  @Option(
      names = "--merge",
      paramLabel = "DIR",
      arity = "0..*",
      description = "Merge the shards in the output folder, and in these.")
  @Nullable List<Path> merge;

  @Option(names = "--spark", paramLabel = "MASTER", description = "Run on Apache Spark.")
  @Nullable String spark;

  @Mixin FormatFlags formats = new FormatFlags();
  @Mixin SolverFlags solver = new SolverFlags();

  @Override
  void execute() throws IOException, InterruptedException {
    if (threads < 1 || threads > StudyRunner.MAX_THREADS) {
      throw new InputException("--threads must be from 1 to " + StudyRunner.MAX_THREADS);
    }
    Scenario file = Catalog.studyFile(input, Path.of(""));
    SolverOptions options = solver.options(1, err());
    RunSolver runSolver = new Catalog(options).study(file);
    Study study = runSolver.study();
    long splits = Stream.of(shard, merge, spark).filter(Objects::nonNull).count();
    if (splits > (study.isFit() ? 0 : 1)) {
      throw new InputException(
          study.isFit()
              ? "A fit chooses each run from those before it, so it takes none of --shard, --merge and --spark"
              : "Give only one of --shard, --merge and --spark");
    }
    List<Integer> own = IntStream.range(0, study.batches()).filter(inShard()).boxed().toList();
    Path folder = outputFolder(out, file.name());
    StudyRunner runner = new StudyRunner(runSolver, folder, this::warn);
    if (merge != null) {
      runner.run(runner.gather(own, merge), threads, () -> {});
    } else {
      runSolver.requireWorkable();
      runner.gather(own, List.of());
      solve(runner, own, runSolver.fingerprint(), options);
    }
    if (shard != null) {
      out()
          .println(
              "Shard "
                  + shard
                  + " is done. When all are: dgep study "
                  + input
                  + " --out "
                  + folder
                  + " --merge");
      return;
    }
    StudyRunner.Outcome outcome =
        runner.finish(
            runs -> {
              if (runs % 25 == 0) {
                err().println("Fitting: " + runs + " runs so far.");
              }
            },
            List.copyOf(formats.chosen()));
    out()
        .print(
            outcome
                .report()
                .with(new Report.Notes("", List.of("Results and report.html are in " + folder)))
                .toText());
    if (outcome.solved() == 0) {
      throw new NoSolutionException("No run of the study solved.");
    }
  }

  private void solve(
      StudyRunner runner, List<Integer> own, String fingerprint, SolverOptions options)
      throws IOException, InterruptedException {
    List<Integer> missing = runner.store().missing(own);
    if (missing.size() < own.size()) {
      err()
          .println(
              "Resuming: "
                  + (own.size() - missing.size())
                  + " of "
                  + own.size()
                  + " batches are done already.");
    }
    try (StudyProgress progress =
        new StudyProgress(err(), own.size() - missing.size(), own.size())) {
      if (spark != null && !missing.isEmpty()) {
        SparkLauncher.run(spark, input, runner.results(), options, fingerprint, progress::advance);
      } else {
        runner.run(missing, threads, progress::advance);
      }
    }
  }

  private IntPredicate inShard() {
    if (shard == null) {
      return batch -> true;
    }
    int[] parts =
        shard.matches("\\d{1,8}/\\d{1,8}")
            ? Arrays.stream(shard.split("/")).mapToInt(Integer::parseInt).toArray()
            : new int[2];
    if (parts[0] < 1 || parts[0] > parts[1]) {
      throw new InputException(
          "--shard must be I/N with I from 1 to N, as in 2/8, not '" + shard + "'");
    }
    return batch -> batch % parts[1] == parts[0] - 1;
  }
}
