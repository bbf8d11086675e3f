package org.dgep.study;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.dgep.model.InputException;
import org.dgep.results.Table;
import org.dgep.results.folder.ResultFolder;
import org.dgep.results.report.Report;
import org.dgep.results.write.OutputFolder;

/** Runs a study's missing batches, and merges the finished ones into its output files. */
public final class StudyRunner {
  public static final int MAX_THREADS = 1024;

  /** A finished study's report, and how many of its runs solved. */
  public record Outcome(Report report, int solved) {}

  /** Stages a file from a study's report and tables. */
  public interface FurtherFile {
    void stage(OutputFolder files, Report report, Map<String, Table> tables) throws IOException;
  }

  private static final String SAME_STUDY =
      "Shards count only if they ran with the same files and options.";

  private final RunSolver runSolver;
  private final Study study;
  private final BatchStore store;
  private final Path out;
  private final ResultFolder results;
  private final Consumer<String> warn;

  /** Refuses at once if the results would overwrite an input. */
  public StudyRunner(RunSolver runSolver, Path out, Consumer<String> warn) throws IOException {
    this.runSolver = runSolver;
    this.out = out;
    this.warn = warn;
    study = runSolver.study;
    store = new BatchStore(runSolver, out);
    results = new ResultFolder(out, runSolver.inputFiles(), warn);
    results.requireNoInput(List.of("runs.arrow", "runs.csv", "summary.csv", ResultFolder.REPORT));
  }

  public BatchStore store() {
    return store;
  }

  public ResultFolder results() {
    return results;
  }

  /**
   * Takes over the wanted batches from other output folders, and from other builds of dgep. Returns
   * those of other builds that it could not trust, which must be solved again.
   */
  public List<Integer> gather(List<Integer> wanted, List<Path> others) {
    List<EarlierBatches> earlier = EarlierBatches.find(runSolver, out, others, wanted);
    for (Path other : others) {
      BatchStore shard = new BatchStore(runSolver, other);
      if (shard.exists()) {
        store.adopt(shard);
      } else if (earlier.stream().noneMatch(batches -> batches.isIn(other))) {
        throw new InputException(other + " has no batches of this study. " + SAME_STUDY);
      }
    }
    SortedSet<Integer> found = new TreeSet<>();
    for (EarlierBatches batches : earlier) {
      List<Integer> present = batches.present(store.missing(wanted));
      batches.adopt(present, store, warn);
      found.addAll(present);
    }
    return store.missing(List.copyOf(found));
  }

  /** Solves and stores these batches, calling back after each. */
  public void run(List<Integer> batches, int threads, Runnable afterBatch)
      throws InterruptedException {
    AtomicInteger next = new AtomicInteger();
    Runnable worker =
        () -> {
          try {
            for (int k = next.getAndIncrement(); k < batches.size(); k = next.getAndIncrement()) {
              store.put(batches.get(k), runSolver.batch(batches.get(k)));
              afterBatch.run();
            }
          } finally {
            next.set(batches.size());
          }
        };
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      for (Future<?> result :
          pool.invokeAll(Collections.nCopies(threads, Executors.callable(worker)))) {
        result.get();
      }
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } finally {
      pool.shutdownNow();
    }
  }

  /** Fits, if the study is a fit, and writes runs, summary, report and any further files. */
  public Outcome finish(IntConsumer afterFitRun, List<FurtherFile> more) throws IOException {
    Optional<Fit> fit =
        study.isFit() ? Optional.of(new Fit(runSolver, store, afterFitRun)) : Optional.empty();
    Optional<Summary> fitted = fit.map(Fit::summarise);
    int batches = fit.map(Fit::runs).orElse(study.batches());
    Collected runs = new Collected(study);
    for (int index = 0; index < batches; index++) {
      runs.add(batch(index));
    }
    Summary summary =
        fitted.orElseGet(
            () ->
                study.method.equals("sobol")
                    ? SobolSummary.of(study, runs)
                    : SampleSummary.of(study, runs));
    Report report =
        summary.report(study, runs).with(new Report.Notes("Data", runSolver.provenance()));
    Report page =
        report.inWords(runSolver.words(runs)).with(new Report.Notes("Warnings", runs.warnings()));
    results.replace(
        ResultFolder.Kind.STUDY,
        files -> {
          // Read one by one, since a large study's rows do not fit in memory.
          Iterable<Table> rows =
              () -> IntStream.range(0, batches).mapToObj(k -> published(batch(k))).iterator();
          files.arrow("runs", rows);
          files.csv("runs", rows);
          files.csv("summary", List.of(summary.withCounts(runs)));
          for (FurtherFile file : more) {
            file.stage(files, page, Map.of("runs", whole(0, batches)));
          }
          files.text(ResultFolder.REPORT, page.toHtml());
        });
    store.clearStaged();
    runs.warnings().forEach(warn);
    return new Outcome(report, runs.solved());
  }

  /** By halves, so that no row is copied often. */
  private Table whole(int first, int end) {
    int middle = (first + end) / 2;
    return end - first == 1
        ? published(batch(first))
        : whole(first, middle).followedBy(whole(middle, end));
  }

  private Table batch(int index) {
    return store
        .find(index)
        .orElseThrow(
            () ->
                new InputException(
                    store.missing().size()
                        + " of "
                        + study.batches()
                        + " batches are missing in "
                        + out
                        + ". Run the remaining shards, or the study without --merge. "
                        + SAME_STUDY));
  }

  static Table published(Table batch) {
    return new Table(
        batch.columns().stream()
            .filter(column -> !column.name().startsWith(RunSolver.FAN))
            .filter(column -> !column.name().equals(RunSolver.WARNINGS))
            .toList());
  }
}
