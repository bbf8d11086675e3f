package org.dgep.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.dgep.scenario.sheet.Line;
import org.dgep.scenario.sheet.Workbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExcelReportTest {
  @TempDir Path folder;

  @Test
  void aColumnHasItsNameLabelAndUnitAndThenItsValues() throws IOException {
    Path model =
        Files.writeString(
            folder.resolve("m.mod"),
            """
            var x (long_name='Stock of coal', unit='tonnes');
            model; x = x(-1)/2; end;
            histval; x(0) = 8; end;
            simul(periods=3);
            """);
    Path out = folder.resolve("out");
    Ran.dgep("run", model, "--xlsx", "--out", out).succeeded();
    List<Line> rows =
        Workbook.read("book", Files.readAllBytes(out.resolve("results.xlsx"))).get(2).lines();
    List<String> cells = rows.stream().map(row -> row.cell(1).text()).toList();
    assertEquals(List.of("x", "Stock of coal", "tonnes"), cells.subList(0, 3));
    assertEquals(
        List.of(8.0, 4.0, 2.0, 1.0), cells.subList(3, 7).stream().map(Double::valueOf).toList());
  }
}
