package org.dgep.cli;

import static org.dgep.cli.Ran.dgep;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.dgep.api.Dgep;
import org.dgep.api.Solved;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Labels in the copied model text are for readers, and its tags for the program. */
class LabelsTest {
  @TempDir Path folder;

  private void edit(String pattern, String replacement) throws IOException {
    try (Stream<Path> files = Files.walk(folder.resolve("model"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Files.writeString(file, Files.readString(file).replaceAll(pattern, replacement));
      }
    }
  }

  private Dgep scenario(String name) {
    return Dgep.load(folder.resolve("scenarios/" + name + ".toml").toString());
  }

  @BeforeEach
  void copyTheModel() {
    dgep("init", folder).succeeded();
  }

  @Test
  void editingEveryUnitAndTitleChangesNoNumber() throws IOException {
    edit("unit='[^']*'", "unit='Mrd. Fr.'");
    edit("(?<!_)name='([^']*)'", "name='Gleichung'");
    for (String name : List.of("emission-target", "fixed-spending")) {
      Solved edited = scenario(name).solve();
      for (String column : List.of("gdp", "co2", "oil", "debt_ratio")) {
        assertArrayEquals(Dgep.load(name).solve().series(column), edited.series(column));
      }
    }
  }

  @Test
  void aMisspeltOrRepeatedTagIsRefused() throws IOException {
    edit("role='debt_anchor'", "role='debt_ancor'");
    dgep("check", folder.resolve("scenarios/co2-tax.toml")).failed(2, "Did you mean 'debt_anchor'");
    edit("role='debt_ancor'", "role='emission_limit'");
    dgep("check", folder.resolve("scenarios/co2-tax.toml"))
        .failed(2, "an earlier equation has role");
    edit("'Debt anchor', role='emission_limit'", "'Debt anchor'");
    edit("kind='people'", "kind='peeple'");
    dgep("check", folder.resolve("scenarios/co2-tax.toml")).failed(2, "there is no kind 'peeple'");
  }

  @Test
  void anExportKeepsAUsersOwnGrowthRateAndLabels() throws IOException {
    Path model = folder.resolve("model/dgep.mod");
    Files.writeString(
        model,
        Files.readString(model)
            + "\nvar growth_rate (long_name='growth of GDP'); model; growth_rate = (1 + growth)*gdp/gdp(-1) - 1; end;");
    Path exported = folder.resolve("exported.mod");
    dgep("export", folder.resolve("scenarios/co2-tax.toml"), "--to", exported).succeeded();
    assertTrue(Files.readString(exported).contains("'growth of GDP'"));
    assertEquals(
        scenario("co2-tax").solve().value("growth_rate@2020"),
        Dgep.load(exported.toString()).solve().value("growth_rate@13"),
        1e-10);
  }
}
