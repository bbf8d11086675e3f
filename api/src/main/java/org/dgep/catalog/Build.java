package org.dgep.catalog;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipFile;
import org.dgep.calibration.Calibration;
import org.dgep.model.Model;
import org.dgep.model.text.TextFiles;
import org.dgep.natives.NativeSolvers;
import org.dgep.results.Table;
import org.dgep.scenario.Scenario;
import org.dgep.stacking.SolverOptions;
import org.dgep.steadystate.Stability;
import org.dgep.study.Study;

/** Where this program lies, and what tells it from another build. */
public final class Build {
  private static final String OWN = "org/dgep/";

  private Build() {}

  public static String version() {
    return TextFiles.resource(Build.class, "version.txt").orElseThrow().strip();
  }

  /** The jar or folder that a class came from. */
  public static Path home(Class<?> type) {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  /**
   * The checksums of its version, bundled equations and data, and classes: the closures and the
   * static models' equations are code. When the jar was built does not count.
   */
  public static String identity(Class<?> simulator) {
    return identity(
        Stream.of(
                Model.class,
                SolverOptions.class,
                Table.class,
                NativeSolvers.class,
                Stability.class,
                Scenario.class,
                Study.class,
                Calibration.class,
                simulator,
                Build.class)
            .map(Build::home)
            .distinct()
            .toList());
  }

  public static String identity(List<Path> homes) {
    Map<String, Long> checksums = new TreeMap<>();
    try {
      for (Path home : homes) {
        if (Files.isDirectory(home)) {
          addFolder(home, checksums);
        } else {
          addJar(home, checksums);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return checksums.toString();
  }

  private static void addJar(Path jar, Map<String, Long> checksums) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      zip.stream()
          .filter(entry -> !entry.isDirectory() && entry.getName().startsWith(OWN))
          .forEach(entry -> checksums.put(entry.getName(), entry.getCrc()));
    }
  }

  private static void addFolder(Path folder, Map<String, Long> checksums) throws IOException {
    try (Stream<Path> files = Files.walk(folder.resolve(OWN))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        CRC32 checksum = new CRC32();
        checksum.update(Files.readAllBytes(file));
        checksums.put(folder.relativize(file).toString().replace('\\', '/'), checksum.getValue());
      }
    }
  }
}
