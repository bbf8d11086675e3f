package org.dgep.catalog;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.dgep.core.DgepSimulator;
import org.junit.jupiter.api.Test;

class BundledModelsTest {
  private static final Path MODELS = Path.of("../models");

  /** Relative to the folder of all models. */
  private static List<Path> files() throws IOException {
    try (Stream<Path> all = Files.walk(MODELS)) {
      return all.filter(file -> file.toString().matches(".*\\.(mod|toml|csv)"))
          .map(MODELS::relativize)
          .toList();
    }
  }

  @Test
  void everyFileIsBundledUnderANameOfItsOwn() throws IOException {
    List<String> bundled =
        Registry.BUILT_IN.bundles().stream().flatMap(bundle -> bundle.files().stream()).toList();
    assertEquals(
        files().stream().map(file -> file.subpath(1, file.getNameCount())).sorted().toList(),
        bundled.stream().map(Path::of).distinct().sorted().toList());
  }

  @Test
  void everyFileCountsInTheProgramsIdentity() throws IOException {
    String identity = Build.identity(DgepSimulator.class);
    for (Path file : files()) {
      CRC32 checksum = new CRC32();
      checksum.update(Files.readAllBytes(MODELS.resolve(file)));
      assertTrue(
          identity.contains(file.getFileName() + "=" + checksum.getValue()), file.toString());
    }
  }
}
