package org.dgep.results.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FiguresTest {
  @ParameterizedTest
  @CsvSource({
    "12345.678, 12345.68, +12345.68, 12346",
    "1.236, 1.24, +1.24, 1.24",
    "-0.04567, -0.05, -0.05, -0.0457",
    "0.00012345, 0.00, 0.00, 0.000123",
    "-0.001, 0.00, 0.00, -0.00100",
    "0, 0.00, 0.00, 0",
    "NaN, '', '', ''",
    "Infinity, '', '', ''"
  })
  void aFigureIsRoundedAndAZeroHasNoSign(
      double value, String twoDecimals, String signed, String threeDigits) {
    assertEquals(twoDecimals, Figures.fixed(value, 2));
    assertEquals(signed, Figures.signed(value, 2));
    assertEquals(threeDigits, Figures.significant(value, 3));
  }

  @ParameterizedTest
  @CsvSource({"230, 200, 15", "-30, -40, 25", "-50, -40, -25", "3, 0, NaN"})
  void aRiseIsPositiveWhateverTheSignOfItsBase(double value, double base, double percent) {
    assertEquals(percent, Figures.percentChange(value, base), 1e-12);
  }

  @Test
  void aChangeInWordsHasItsDirectionUnlessItRoundsToZero() {
    assertTrue(Figures.against(-1.26, 1, "it").startsWith("1.3% below"));
    assertTrue(Figures.against(1.24, 1, "it").startsWith("1.2% above"));
    assertFalse(Figures.against(-0.04, 1, "it").contains("%"));
  }
}
