package org.dgep.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dgep.model.text.TextFiles;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class SparkIT {
  @TempDir Path folder;

  private Process study(String... flags) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                System.getProperty("java.home") + "/bin/java",
                "-jar",
                System.getenv("DGEP_JAR"),
                "study",
                "s.toml"));
    command.addAll(List.of(flags));
    ProcessBuilder builder = new ProcessBuilder(command);
    // A site's default must not move the driver away from the output folder.
    Files.writeString(folder.resolve("spark-defaults.conf"), "spark.submit.deployMode=cluster\n");
    builder.environment().put("SPARK_CONF_DIR", folder.toString());
    return builder
        .directory(folder.toFile())
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve("log").toFile())
        .start();
  }

  private boolean hasStoredABatch() {
    File[] studies = folder.resolve("spark/batches").toFile().listFiles();
    return studies != null && Arrays.stream(studies).anyMatch(each -> each.list().length > 1);
  }

  private static boolean isExecutor(ProcessHandle process) {
    try {
      return Files.readString(Path.of("/proc/" + process.pid() + "/cmdline"))
          .contains("CoarseGrainedExecutorBackend");
    } catch (IOException e) {
      return false;
    }
  }

  @Test
  @Timeout(600)
  void executorProcessesGiveALocalRunsRowsEvenIfOneIsKilled() throws Exception {
    Files.writeString(folder.resolve("tax.csv"), "year,value\n2010,10\n2030,40\n");
    Files.writeString(folder.resolve("tax.toml"), "carbon.tax = 'tax.csv'");
    // Some of these draws cannot be calibrated, and their reasons must travel too.
    Files.writeString(
        folder.resolve("s.toml"),
        "scenario = 'tax.toml'\nsamples = 200\noutputs = ['gdp@2050']\nvary.'parameters.theta_labour' = { uniform = [0.48, 0.58] }");
    assertEquals(0, study("--out", "local").waitFor());

    Process run = study("--out", "spark", "--spark", "local-cluster[2,1,1024]");
    try {
      while (!hasStoredABatch() && run.isAlive()) {
        Thread.sleep(50);
      }
      assertTrue(
          run.descendants()
              .filter(SparkIT::isExecutor)
              .findFirst()
              .orElseThrow()
              .destroyForcibly());
      assertEquals(0, run.waitFor(), Files.readString(folder.resolve("log")));
    } finally {
      run.descendants().forEach(ProcessHandle::destroyForcibly);
      run.destroyForcibly();
    }
    assertTrue(TextFiles.read(folder.resolve("spark/spark.log")).contains("Lost executor"));
    String rows = Files.readString(folder.resolve("local/runs.csv"));
    assertTrue(rows.contains(",failed,") && rows.contains(",solved,"));
    assertEquals(rows, Files.readString(folder.resolve("spark/runs.csv")));
  }
}
