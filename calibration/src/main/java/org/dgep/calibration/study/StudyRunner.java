package org.dgep.calibration.study;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.dgep.model.InputException;
import org.dgep.results.OutputFolder;
import org.dgep.results.Report;
import org.dgep.results.Table;
import org.dgep.results.TableWriter;

/** Runs a study's missing batches, and merges the finished ones into its output files. */
public final class StudyRunner {
  /** A finished study's report, and how many of its runs solved. */
  public record Outcome(Report report, int solved) {}

  private final Evaluator evaluator;
  private final Study study;
  private final BatchStore store;
  private final Path out;

  public StudyRunner(Evaluator evaluator, Path out) {
    this.evaluator = evaluator;
    this.out = out;
    study = evaluator.study;
    store = new BatchStore(evaluator, out);
  }

  public BatchStore store() {
    return store;
  }

  /** Solves and stores these batches, calling back after each. */
  public void run(List<Integer> batches, int threads, Runnable afterBatch)
      throws InterruptedException {
    AtomicInteger next = new AtomicInteger();
    Runnable worker =
        () -> {
          try {
            for (int k = next.getAndIncrement(); k < batches.size(); k = next.getAndIncrement()) {
              store.put(batches.get(k), evaluator.batch(batches.get(k)));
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

  /** Fits, if the study is a fit, and writes runs, summary and report. */
  public Outcome finish(IntConsumer afterFitRun) throws IOException {
    Optional<Fit> fit =
        study.isFit() ? Optional.of(new Fit(evaluator, store, afterFitRun)) : Optional.empty();
    Optional<Summary> fitted = fit.map(Fit::summarise);
    int batches = fit.map(Fit::runs).orElse(study.batches());
    try (OutputFolder folder = new OutputFolder(out)) {
      Collected runs = new Collected(study);
      try (TableWriter writer = folder.stream("runs", withoutFans(batch(0)))) {
        for (int index = 0; index < batches; index++) {
          Table batch = batch(index);
          runs.add(batch);
          writer.append(withoutFans(batch));
        }
      }
      Summary summary =
          fitted.orElseGet(
              () ->
                  study.method.equals("sobol")
                      ? SobolSummary.of(study, runs)
                      : SampleSummary.of(study, runs));
      Report report = summary.report(study, runs);
      folder.csv("summary", summary.withCounts(runs));
      folder.text("report.html", report.toHtml());
      folder.commit();
      return new Outcome(report, runs.solved());
    }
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
                        + ". Run the remaining shards, or the study without --merge."));
  }

  private static Table withoutFans(Table batch) {
    return new Table(
        batch.columns().stream()
            .filter(column -> !column.name().startsWith(Evaluator.FAN))
            .toList());
  }
}
