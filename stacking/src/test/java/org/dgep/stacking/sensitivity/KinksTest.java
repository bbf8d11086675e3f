package org.dgep.stacking.sensitivity;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.dgep.model.Expr;
import org.dgep.stacking.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KinksTest {
  private static Expr parse(String text) {
    return Models.parse("var y; parameters a b; model;\ny = " + text + "; end;")
        .equations()
        .get(0)
        .right();
  }

  private static ToDoubleFunction<Expr> of(double a, double b) {
    return leaf -> ((Expr.Ref) leaf).name().equals("a") ? a : b;
  }

  /** The slopes are by hand, for a rise and for a fall in a, with b at 2 and at rest. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a^2*b                            | 3   | 12  | -12
          max(a, b)                        | 2   | 1   | 0
          max(b, a)                        | 2   | 1   | 0
          max(a, b)                        | 2.1 | 1   | -1
          max(a, b)                        | 1.9 | 0   | 0
          min(3*a, 3*b)                    | 2   | 0   | -3
          abs(a - b)                       | 2   | 1   | 1
          abs(a - b) + 2*a                 | 2   | 3   | -1
          max(min(a, b), 2*a - 2)          | 2   | 2   | -1
          max(0.1*a + 0.1, 0.3)            | 2   | 0.1 | 0
          1e9*max(1e9*(a/10 + 0.1), 3e8)   | 2   | 1e17| 0
          max(1e-20*a, 1e-20*b)*1e20       | 1.9 | 0   | 0
          max(1e20*a, 1e20*b)*1e-20        | 1.9 | 0   | 0
          max(100*a, 100*b)/100            | 1.9999999999 | 0 | 0
          sign(a - b)*(a - b)              | 2   | 1   | 1
          (a > b)*(a - b)                  | 2   | 1   | 0
          (a/10 + 0.1 > 0.3)*(a/10 + 0.1 - 0.3) | 2 | 0.1 | 0
          1e12*(a/10 + 0.1 <= 0.3)*(a/10 + 0.1 - 0.3) | 2 | 0 | -1e11
          (a > b) + a                      | 2   | NaN | -1
          (a >= b) + a                     | 2   | 1   | NaN
          1e-6*(a > b) + a                 | 2   | NaN | -1
          1e6 + 0.1*(a > b) + 1e6*a        | 2   | NaN | -1e6
          1e-20*(a > b)                    | 2   | NaN | 0
          sign(a - b)                      | 2   | NaN | NaN
          (a == b) + a                     | 2   | NaN | NaN
          (b > 2) + a                      | 2   | 1   | -1
          """)
  void aSlopeIsThatOfTheBranchEntered(String text, double a, double rise, double fall) {
    Expr function = parse(text);
    Map.of(1.0, rise, -1.0, fall)
        .forEach(
            (way, slope) ->
                assertEquals(
                    slope,
                    Kinks.along(function, of(a, 2), of(way, 0)),
                    Double.isNaN(slope) ? 0 : 1e-12 * Math.max(1, Math.abs(slope)),
                    "moving " + way));
  }

  @Test
  void aTieStaysWhereItsSidesMoveTogetherButForRounding() {
    assertEquals(1, Kinks.along(parse("(3*a > b) + 10*a"), of(1, 3), of(0.1, 0.3)), 1e-12);
  }

  @Test
  void kinksWithOneGapAreOneButATestForEqualityIsAnother() {
    Kinks kinks =
        new Kinks(List.of(parse("max(a, b) + (a > b) + (a == b) + (a != b) + abs(a) + exp(b)")));
    assertEquals(
        List.of("max (m.mod:2)", "'==' (m.mod:2)", "abs (m.mod:2)"),
        kinks.all.stream().map(Kinks.Kink::describe).toList());
    assertEquals(
        List.of(false, true, false), kinks.all.stream().map(Kinks.Kink::isEquality).toList());
    assertEquals(
        List.of(3.0, 3.0, 5.0), kinks.gaps().stream().map(gap -> gap.evaluate(of(5, 2))).toList());
  }

  @ParameterizedTest
  @CsvSource({
    "max(a; b), 5, 2",
    "min(a; b), 2, 5",
    "abs(a), 5, -5",
    "sign(a), 1, -1",
    "a < b, 0, 1"
  })
  void aSideChoosesItsBranchWhateverTheValues(String text, double above, double below) {
    Expr function = parse("(" + text.replace(';', ',') + ")");
    Kinks kinks = new Kinks(List.of(function));
    assertEquals(above, kinks.onSides(function, kink -> Expr.of(1)).evaluate(of(5, 2)));
    assertEquals(below, kinks.onSides(function, kink -> Expr.of(-1)).evaluate(of(5, 2)));
  }
}
