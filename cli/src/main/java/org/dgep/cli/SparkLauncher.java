package org.dgep.cli;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.dgep.catalog.Build;
import org.dgep.model.InputException;
import org.dgep.results.folder.ResultFolder;
import org.dgep.stacking.SolverOptions;
import org.dgep.study.SparkProtocol;

/** Starts the cluster module's jar as a process of its own, so that this program needs no Spark. */
final class SparkLauncher {
  private static final String LOG = "spark.log";

  private SparkLauncher() {}

  static void run(
      String master,
      String study,
      ResultFolder results,
      SolverOptions options,
      String fingerprint,
      Runnable afterBatch)
      throws IOException, InterruptedException {
    Path program = Build.home(SparkLauncher.class);
    Path cluster =
        Optional.ofNullable(System.getenv("DGEP_CLUSTER_JAR"))
            .map(Path::of)
            .orElse(program.resolveSibling("dgep-cluster.jar"))
            .toAbsolutePath();
    if (!Files.isRegularFile(cluster)) {
      throw new InputException(
          "--spark needs the optional cluster module, and "
              + cluster
              + " does not exist. Build it with 'mvn package', and put it there or name it in DGEP_CLUSTER_JAR.");
    }
    results.requireNoInput(List.of(LOG));
    Path out = Files.createDirectories(results.path());
    Path log = out.resolve(LOG);
    ProcessBuilder builder = new ProcessBuilder().redirectError(log.toFile());
    List<String> command = new ArrayList<>(submit(cluster, builder.environment()));
    if (master.startsWith("local")) {
      builder.environment().putIfAbsent("SPARK_LOCAL_IP", "127.0.0.1");
      command.addAll(List.of("--conf", "spark.ui.enabled=false"));
    }
    command.addAll(
        List.of(
            "--master",
            master,
            // The driver stores the batches, so it must run here, whatever the site's default.
            "--deploy-mode",
            "client",
            "--class",
            "org.dgep.cluster.SparkStudy",
            "--jars",
            program.toString(),
            cluster.toString()));
    command.addAll(
        List.of(
            study,
            out.toString(),
            options.name(),
            String.valueOf(options.tolerance()),
            fingerprint));
    Process driver = builder.command(command).start();
    String fault = "Spark did not finish the study.";
    try (BufferedReader lines = driver.inputReader(StandardCharsets.UTF_8)) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        if (line.equals(SparkProtocol.BATCH_DONE)) {
          afterBatch.run();
        } else if (line.startsWith(SparkProtocol.FAULT)) {
          fault = line.substring(SparkProtocol.FAULT.length());
        }
      }
    }
    int status = driver.waitFor();
    if (status == SparkProtocol.OWN_FAULT) {
      throw new IllegalStateException(fault + " See " + log);
    }
    if (status != 0) {
      throw new InputException(
          fault + " See " + log + ". The finished batches are kept, and the same command resumes.");
    }
  }

  /**
   * Spark's own script where Spark is installed, and else its main class from the jars that the
   * build fetched.
   */
  private static List<String> submit(Path cluster, Map<String, String> environment) {
    Path fetched = cluster.resolveSibling("spark");
    Stream<Path> installed =
        Stream.concat(
            Optional.ofNullable(environment.get("SPARK_HOME"))
                .map(home -> Path.of(home, "bin"))
                .stream(),
            Arrays.stream(environment.getOrDefault("PATH", "").split(File.pathSeparator))
                .map(Path::of));
    Optional<Path> script =
        installed
            .map(folder -> folder.resolve("spark-submit"))
            .filter(Files::isExecutable)
            .findFirst();
    if (script.isPresent()) {
      return List.of(script.get().toString());
    }
    if (!Files.isDirectory(fetched.resolve("jars"))) {
      throw new InputException(
          "--spark needs Apache Spark 4: set SPARK_HOME, or put spark-submit on the PATH.");
    }
    environment.put("SPARK_HOME", fetched.toString());
    environment.put("SPARK_SCALA_VERSION", "2.13");
    List<String> command =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    Stream.of("java.lang", "java.lang.invoke", "java.nio", "java.util", "sun.nio.ch")
        .forEach(name -> command.add("--add-opens=java.base/" + name + "=ALL-UNNAMED"));
    command.addAll(
        List.of(
            "-cp",
            fetched.resolve("jars") + File.separator + "*",
            "org.apache.spark.deploy.SparkSubmit"));
    return command;
  }
}
