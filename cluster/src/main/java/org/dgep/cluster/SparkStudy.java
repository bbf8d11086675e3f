package org.dgep.cluster;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.rdd.RDD;
import org.dgep.catalog.Catalog;
import org.dgep.catalog.Registry;
import org.dgep.model.InputException;
import org.dgep.scenario.Scenario;
import org.dgep.stacking.SolverOptions;
import org.dgep.study.BatchStore;
import org.dgep.study.RunSolver;
import org.dgep.study.SparkProtocol;
import scala.concurrent.duration.Duration;
import scala.jdk.javaapi.CollectionConverters;
import scala.runtime.BoxedUnit;

/** The Spark driver: has a study's missing batches solved, and stores each as it arrives. */
public final class SparkStudy {
  private SparkStudy() {}

  /**
   * The arguments are the study, the output folder, the solver, the tolerance and the fingerprint.
   */
  public static void main(String[] arguments) throws Exception {
    stopWithParent();
    try {
      run(
          Catalog.studyFile(arguments[0], Path.of("")),
          Path.of(arguments[1]),
          Registry.BUILT_IN.solver(arguments[2], Double.parseDouble(arguments[3]), 1),
          arguments[4]);
    } catch (Exception e) {
      Throwable cause = e;
      for (Throwable deeper = e; deeper != null; deeper = deeper.getCause()) {
        cause = deeper;
      }
      System.out.println(
          SparkProtocol.FAULT
              + "Spark did not finish the study: "
              + String.valueOf((cause instanceof InputException ? cause : e).getMessage())
                  .lines()
                  .findFirst()
                  .orElse(""));
      if (isOwnFault(cause)) {
        e.printStackTrace();
        System.exit(SparkProtocol.OWN_FAULT);
      }
      throw e;
    }
  }

  /** Whether it is unforeseen, and comes from dgep's code rather than Spark's. */
  private static boolean isOwnFault(Throwable cause) {
    return !(cause instanceof InputException
            || cause instanceof IOException
            || cause instanceof OutOfMemoryError)
        && Arrays.stream(cause.getStackTrace())
            .map(StackTraceElement::getClassName)
            .filter(name -> !name.matches("(java|jdk|sun)\\..*"))
            .limit(1)
            .anyMatch(name -> name.startsWith("org.dgep."));
  }

  private static void run(Scenario file, Path out, SolverOptions options, String fingerprint)
      throws Exception {
    RunSolver runSolver = new Catalog(options).study(file);
    if (!runSolver.fingerprint().equals(fingerprint)) {
      throw new InputException("An input file, or dgep itself, changed while Spark was starting.");
    }
    BatchStore store = new BatchStore(runSolver, out);
    List<Integer> missing = store.missing();
    if (missing.isEmpty()) {
      return;
    }
    BatchTask task =
        new BatchTask(
            file.source(),
            file.folder().toAbsolutePath().toString(),
            file.values(),
            options.name(),
            options.tolerance(),
            runSolver.fingerprint());
    try (JavaSparkContext spark =
        new JavaSparkContext(new SparkConf().setAppName("dgep " + file.name()))) {
      RDD<Integer> batches = spark.parallelize(missing, missing.size()).rdd();
      List<Object> partitions =
          IntStream.range(0, missing.size()).<Object>mapToObj(k -> k).toList();
      spark
          .sc()
          .submitJob(
              batches,
              task,
              CollectionConverters.asScala(partitions).toSeq(),
              (partition, rows) -> {
                store.put(missing.get((Integer) partition), rows);
                System.out.println(SparkProtocol.BATCH_DONE);
                return BoxedUnit.UNIT;
              },
              () -> BoxedUnit.UNIT)
          .result(Duration.Inf(), null);
    }
  }

  /** If dgep is killed, its end of the pipe closes, and the job must not go on alone. */
  private static void stopWithParent() {
    Thread watcher =
        new Thread(
            () -> {
              try {
                System.in.transferTo(OutputStream.nullOutputStream());
              } catch (IOException e) {
                System.err.println("Lost the pipe from dgep: " + e.getMessage());
              }
              System.exit(1);
            });
    watcher.setDaemon(true);
    watcher.start();
  }
}
