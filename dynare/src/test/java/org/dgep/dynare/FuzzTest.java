package org.dgep.dynare;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.dgep.model.InputException;
import org.dgep.stacking.NoSolutionException;
import org.junit.jupiter.api.Test;

/**
 * Damaged files must be solved or refused, and nothing else. DGEP_FUZZ gives their number, for a
 * long run.
 */
class FuzzTest extends ModTest {
  private static final String SEED =
      """
      @#define names = ["a", "b"]
      @#define f(n) = [i*2 for i in 1:n when i > 0]
      parameters g; g = 1.01; trend_var(growth_factor=g) T;
      @#for n in names
      var x_@{n} $x$ (long_name='X');
      @#endfor
      var(deflator=T) k; varexo e; parameters rho; predetermined_variables k;
      rho = 0.5; v = [1 2]'; w = zeros(2, 1); w(1:end) = v.^2;
      model(bytecode);
      # z = max(0, e(-1));
      [name='A', mcp='x_a > -1'] x_a = rho*x_a(-2) + z;
      @#if length(f(2)) == 2
      x_b = 0.2*x_b(+1) + STEADY_STATE(x_a) + log(1 + x_a^2);
      @#else
      x_b = 0;
      @#endif
      k(+1) = 0.5*k + T;
      end;
      steady_state_model; x_a = 0; x_b = 0; k = 1/(1 - 0.5/g); end;
      initval; e = 0; end; steady; histval; x_a(-1) = 1; end;
      s.a = {@(x) x + 1}; y = s.a{1}(2); eval(['z = ' num2str(y)]);
      for i = 1:2
      if i > 1, set_param_value('rho', 0.4); end
      end
      shocks; var e; periods 1:2 3; values (w) 0.1; end;
      perfect_foresight_setup(periods=6); perfect_foresight_solver(lmmcp);
      """;

  @Test
  void mutationsNeverCrashOrHang() {
    assertTrue(run(SEED).effort().iterations() > 0);
    List<String> tokens = List.of(SEED.split("(?<=\\W)|(?=\\W)"));
    List<String> extras =
        List.of(
            "1e400",
            "-1",
            "0",
            "99999999999",
            "NaN",
            "\0",
            "\\\\",
            "...",
            "/*",
            "⟂",
            "@{",
            "end",
            "[]",
            "''",
            "é",
            "{",
            "_|_");
    Random random = new Random(9);
    int trials = Integer.parseInt(System.getenv().getOrDefault("DGEP_FUZZ", "6000"));
    int refused = 0;
    for (int trial = 0; trial < trials; trial++) {
      List<String> damaged = new ArrayList<>(tokens);
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        int at = random.nextInt(damaged.size());
        List<String> pool = random.nextInt(3) == 0 ? extras : tokens;
        String other = pool.get(random.nextInt(pool.size()));
        damaged.set(at, List.of("", other, damaged.get(at) + other).get(random.nextInt(3)));
      }
      String text =
          String.join(
              "",
              random.nextInt(20) == 0
                  ? damaged.subList(0, random.nextInt(damaged.size()))
                  : damaged);
      try {
        assertFalse(run(text).report().toText().isEmpty());
      } catch (InputException | NoSolutionException e) {
        refused++;
      } catch (RuntimeException | StackOverflowError e) {
        throw new AssertionError(e + " on:\n" + text, e);
      }
    }
    assertTrue(refused > trials / 6 && refused < trials);
  }
}
