package org.dgep.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "run co2-tax|In 2050 CO2 emissions are 105 Mt, 13.7% below the baseline, at a carbon price of 17 EUR/t.",
        "run renewable-quota|CO2 from power stations changes by -0.63 Mt",
        "run carbon-leakage|The numeraire is",
        "run border-tariff-2026|in 2058 is 30.0% below the baseline",
        "compare co2-tax co2-tax-credit|ranges from -1.334 (co2-tax) to +0.735 (co2-tax-credit)",
        "study abatement-cost|(CO2 emissions in 2020, % change) ranges from",
        "sensitivity co2-tax --of gdp@2050:pct|The largest influence is Real interest rate"
      })
  void aReportStatesItsResultInWordsAndHasAWorkbook(String command, String sentence)
      throws IOException {
    Ran.dgep(
            Stream.concat(
                    Stream.of(command.split(" ")), Stream.of("--xlsx", "--out", folder.toString()))
                .toArray())
        .succeeded();
    String page = Files.readString(folder.resolve("report.html"));
    String shown = page.substring(page.indexOf("<main>"), page.indexOf("</script>"));
    assertTrue(shown.contains("class=\"lead\"") && shown.contains(sentence), shown);
    assertEquals(
        List.of(),
        Pattern.compile("\\w+[_@]\\w+").matcher(shown).results().map(key -> key.group()).toList());
    assertFalse(Pattern.compile("\\[(0\\.0,)+0\\.0]").matcher(shown).find());
    assertTrue(Files.size(folder.resolve("results.xlsx")) > 0);

    Ran.dgep("compare", "renewable-quota", "--out", folder).succeeded();
    assertFalse(Files.exists(folder.resolve("results.xlsx")));
  }
}
