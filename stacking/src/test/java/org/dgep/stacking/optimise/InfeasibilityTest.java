package org.dgep.stacking.optimise;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class InfeasibilityTest {
  @Test
  void aBestValueThatWasStillFallingShowsOnlyItsSettledDigits() {
    assertEquals("2.34568", Infeasibility.settledDigits(2.345678, 1e-7, 2));
    assertEquals("about 2.35", Infeasibility.settledDigits(2.345678, 1e-3, 2));
    assertEquals("about 2350", Infeasibility.settledDigits(2345.678, 1e-3, 2000));
  }
}
