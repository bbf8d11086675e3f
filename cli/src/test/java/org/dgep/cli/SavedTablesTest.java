package org.dgep.cli;

import static org.dgep.cli.Ran.dgep;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The world tables, as people save them. */
class SavedTablesTest {
  @TempDir Path folder;
  private Path world;

  @BeforeEach
  void copyTheBundledTables() {
    dgep("init", folder.resolve("copy")).succeeded();
    world = folder.resolve("copy/data/invented-world");
  }

  private Ran run() {
    return dgep("run", "carbon-leakage", "--set", "data=" + world, "--out", folder.resolve("out"));
  }

  private String results() throws IOException {
    run().succeeded();
    return Files.readString(folder.resolve("out/results.csv"));
  }

  @Test
  void aCodeIsTheSameInEveryTableWhateverItsEncoding() throws IOException {
    String name = "Дальний край";
    String expected = results().replace("South", name);
    for (String table : List.of("flows", "labour", "co2")) {
      Path file = world.resolve(table + ".csv");
      boolean isDecomposed = table.equals("labour");
      Files.writeString(
          file,
          Files.readString(file)
              .replace(
                  "South", isDecomposed ? Normalizer.normalize(name, Normalizer.Form.NFD) : name),
          Charset.forName(isDecomposed ? "UTF-8" : "windows-1251"));
    }
    Files.move(world.resolve("co2.csv"), world.resolve("CO2.CSV"));
    assertEquals(expected, results());
  }

  @Test
  void aTableInAnotherFormatIsNamed() throws IOException {
    Files.move(world.resolve("co2.csv"), world.resolve("co2.ods"));
    run().failed(2, "co2.ods is in a format that is not read. Save it as .xlsx or .csv");
  }

  @Test
  void anErrorValueIsNoRegion() throws IOException {
    Path flows = world.resolve("flows.csv");
    Files.writeString(flows, Files.readString(flows).replaceFirst("\nWest,", "\n#N/A,"));
    run().failed(2, "cell A4: '#N/A' is a spreadsheet's error value");
  }
}
