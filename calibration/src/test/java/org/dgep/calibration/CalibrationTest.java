package org.dgep.calibration;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.dgep.model.Model;
import org.dgep.model.mod.ModFile;
import org.dgep.model.token.Source;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CalibrationTest {
  @ParameterizedTest
  @ValueSource(doubles = {1e-12, 1e-6, 1, 1e6, 1e12})
  void theDataMayBeInAnyUnit(double unit, @TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("m.mod"),
            """
        var y k i; parameters scale delta; model;
        y = scale*k(-1)^0.3;  k = (1 - delta)*k(-1) + i;  0.1*k = 0.3*y; end;""");
    Model model = ModFile.parse(Source.of(file), Map.of()).model();
    Map<String, Double> found =
        new Calibration(model, List.of(), Set.of("y", "i"))
            .solve(
                Map.of("y", 2 * unit, "i", 0.42 * unit),
                Map.of("k", 4 * unit, "scale", Math.pow(unit, 0.7), "delta", 0.1));
    assertEquals(6, found.get("k") / unit, 1e-9);
    assertEquals(0.07, found.get("delta"), 1e-10);
    assertEquals(2 / Math.pow(6, 0.3), found.get("scale") / Math.pow(unit, 0.7), 1e-9);
  }
}
