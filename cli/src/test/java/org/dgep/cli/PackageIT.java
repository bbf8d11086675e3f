package org.dgep.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dgep.catalog.Build;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Runs what 'mvn package' built, outside the checkout. */
class PackageIT {
  private static final Path JAR = Path.of(System.getenv("DGEP_JAR"));

  @TempDir Path folder;

  private ProcessBuilder command(Object... words) {
    return new ProcessBuilder(Arrays.stream(words).map(Object::toString).toList())
        .directory(folder.toFile());
  }

  private void assertRunsWithoutWarnings(String javaHome) throws IOException {
    String name = "dgep-" + Build.version();
    Ran.process(command("tar", "xzf", JAR.resolveSibling(name + ".tar.gz"))).succeeded();
    Path link = Files.createSymbolicLink(folder.resolve("a link"), folder.resolve(name + "/dgep"));
    ProcessBuilder launcher = command(link, "run", "co2-tax");
    launcher.environment().remove("DGEP_JAR");
    launcher.environment().put("JAVA_HOME", javaHome);
    String solver =
        Ran.dgep("run", "baseline", "--solver", "klu", "--out", folder).status() == 0
            ? "klu"
            : "newton";
    for (ProcessBuilder run :
        List.of(
            launcher,
            launcher,
            command(
                javaHome + "/bin/java",
                "-jar",
                name + "/dgep.jar",
                "run",
                "co2-tax",
                "--solver",
                solver))) {
      Ran ran = Ran.process(run).succeeded();
      assertEquals("", ran.err());
      assertTrue(ran.out().startsWith("Carbon tax") && ran.out().contains("-13.048"), ran.out());
    }
    assertTrue(
        Stream.of("LICENSE", "THIRD-PARTY.md", "docs/tutorial.md")
            .allMatch(file -> Files.exists(folder.resolve(name).resolve(file))));
  }

  @Test
  void theArchiveRunsWithoutWarnings() throws IOException {
    assertRunsWithoutWarnings(System.getProperty("java.home"));
  }

  @Test
  void andOnJdk25() throws IOException {
    String home = System.getenv("DGEP_JDK25");
    Ran.assumeInstalled(home != null, "JDK 25 (DGEP_JDK25)");
    assertRunsWithoutWarnings(home);
  }

  @Test
  @Timeout(300)
  @Tag("slow")
  void aKilledStudyResumesWithTheSameRows() throws Exception {
    Path study =
        Files.writeString(
            folder.resolve("s.toml"),
            "samples = 200\noutputs = ['gdp@2050']\nvary.'parameters.sigma_va' = { uniform = [0.2, 0.8] }");
    ProcessBuilder run =
        command(
            System.getProperty("java.home") + "/bin/java",
            "-jar",
            JAR,
            "study",
            study,
            "--out",
            "killed");
    Process victim = run.start();
    while (finished().size() < 3 && victim.isAlive()) {
      Thread.sleep(20);
    }
    victim.destroyForcibly().waitFor();
    Map<File, Long> kept =
        finished().stream().collect(Collectors.toMap(file -> file, File::lastModified));
    assertFalse(Files.exists(folder.resolve("killed/runs.csv")));

    assertTrue(Ran.process(run).succeeded().err().contains("Resuming: " + kept.size() + " of 67"));
    kept.forEach((file, written) -> assertEquals(written, file.lastModified()));
    Ran.dgep("study", study, "--out", folder, "--threads", 1).succeeded();
    assertEquals(
        Files.readString(folder.resolve("runs.csv")),
        Files.readString(folder.resolve("killed/runs.csv")));
  }

  private List<File> finished() {
    File[] studies = folder.resolve("killed/batches").toFile().listFiles();
    return studies == null || studies.length == 0
        ? List.of()
        : List.of(studies[0].listFiles((parent, name) -> name.endsWith(".arrow")));
  }
}
