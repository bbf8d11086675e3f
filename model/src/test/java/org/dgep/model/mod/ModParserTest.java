package org.dgep.model.mod;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.dgep.model.Bounds;
import org.dgep.model.Equation;
import org.dgep.model.Expr;
import org.dgep.model.Graph;
import org.dgep.model.InputException;
import org.dgep.model.Model;
import org.dgep.model.Op;
import org.dgep.model.RandomExpressions;
import org.dgep.model.SourcePosition;
import org.dgep.model.Symbol;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModParserTest {
  private static Model model(String text) {
    return ModFile.parse("m.mod", text).model();
  }

  private static void assertSameEquations(Model expected, Model actual) {
    Graph graph = new Graph();
    Function<Model, List<Object>> shape =
        model ->
            model.equations().stream()
                .<Object>map(
                    e ->
                        List.of(
                            e.name(),
                            graph.add(e.left()),
                            graph.add(e.right()),
                            e.bounds()
                                .map(
                                    b ->
                                        List.of(
                                            b.variable(),
                                            graph.add(b.lower()),
                                            graph.add(b.upper())))))
                .toList();
    assertEquals(shape.apply(expected), shape.apply(actual));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "-2^2|-4",
        "2^-1*4|2",
        "2*-3|-6",
        "1-2-3|-4",
        "8/2/2|2",
        "1<2==1|1",
        "1+1>1|1",
        "1d2+.5|100.5",
        "ln(exp(2))|2",
        "normcdf(3,3,2)|0.5",
        "MAX(1,2)|2"
      })
  void precedenceIsDynares(String text, double value) {
    assertEquals(
        value,
        model("var x; model; x = " + text + "; end;")
            .equations()
            .get(0)
            .right()
            .evaluate(leaf -> 0),
        1e-15);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "x = 2^3^2;|m.mod:3:8: a^b^c",
        "x = alfa;|m.mod:3:5: 'alfa' is not declared. Did you mean 'alpha'?",
        "x = (1 + 2;|m.mod:3:11: expected ')'",
        "x = x(-5000);|limit of 1,000",
        "x = 1; /* open|m.mod:3:8: this comment is never closed",
        "x = f(1);|External functions are not supported",
        "[mcp='alpha > 0'] x = 1;|must bound one endogenous variable"
      })
  void errorsNameTheirPlace(String equation, String expected) {
    String message =
        assertThrows(
                InputException.class,
                () -> model("var x; parameters alpha;\nmodel;\n" + equation + "\nend;"))
            .getMessage();
    assertTrue(message.contains(expected), message);
  }

  @Test
  void declarationsKeepLabelsAndUnits() {
    Symbol output =
        model("var y $Y$ (long_name='Output, real', unit='bn EUR'), c;").endogenous().get(0);
    assertEquals(
        List.of("y", "Output, real", "bn EUR"),
        List.of(output.name(), output.label(), output.unit()));
  }

  @Test
  void localsTimingAndBothComplementarityFormsAreExpanded() {
    assertSameEquations(
        model("var k i; model; k = 0.9*k(-1) + i; [mcp='i > 0'] i = STEADY_STATE(k)/2; end;"),
        model(
            "var k i; predetermined_variables k; model; # left = 0.9*k; k(+1) = left + i; i = STEADY_STATE(k/2) ⟂ 0 < i; end;"));
  }

  @Test
  void trendsAreDividedOut() {
    String head =
        "parameters g; g = 1.02; trend_var(growth_factor=g) A; var(deflator=A) k; model; ";
    ModFile file = ModFile.parse("m.mod", head + "k = 0.9*k(-1) + A; end;");
    assertEquals(
        0.9 * 3 / 1.02 + 1,
        file.model()
            .equations()
            .get(0)
            .right()
            .evaluate(leaf -> ((Expr.Ref) leaf).name().equals("g") ? 1.02 : 3),
        1e-15);
    assertEquals(List.of(), file.notices());
    assertTrue(
        ModFile.parse("m.mod", head + "k = 0.9*k(-1) + 1; end;")
            .notices()
            .get(0)
            .contains("do not cancel"));
  }

  @Property(seed = "2", tries = 300)
  void printingAndParsingGivesTheSameModel(@ForAll long seed) {
    Random random = new Random(seed);
    List<Op> operators = Arrays.stream(Op.values()).filter(op -> op != Op.GATE).toList();
    List<Bounds> bounds =
        List.of(
            Bounds.nonNegative("x"),
            new Bounds("y", Expr.of(-1.5), Expr.ref("p").plus(Expr.of(1))));
    List<Equation> equations = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      Equation equation =
          Equation.of(
              "Rule " + i + "; 50% // kept",
              RandomExpressions.of(random, 6, operators),
              RandomExpressions.of(random, 3, operators));
      equations.add(i < 2 && random.nextBoolean() ? equation.withBounds(bounds.get(i)) : equation);
    }
    Model model =
        new Model(
            List.of(new Symbol("x", "Output", "%", SourcePosition.NONE), Symbol.named("y")),
            List.of(Symbol.named("z")),
            List.of(Symbol.named("p")),
            equations);
    Model again = model(ModPrinter.print(model));
    assertSameEquations(model, again);
    Function<Model, List<String>> declared =
        each -> each.symbols().stream().map(s -> s.name() + s.label() + s.unit()).toList();
    assertEquals(declared.apply(model), declared.apply(again));
  }
}
