package org.dgep.dynare.matlab;

import java.util.List;
import java.util.Random;
import java.util.Set;
import org.dgep.dynare.matlab.library.Library;
import org.dgep.dynare.matlab.library.Names;

/** Random MATLAB statements that set r, over variables of many shapes and kinds. */
final class RandomCode {
  static final String VARIABLES =
      "n = 2; h = -1.5; u = [3 1 2]; v = [0.5; -2; 2]; A = [4 1 0; 2 -3 1; 1 1 5]; B = [1 2 3; 0 2 -1]; m = [true false true]; E = []; "
          + "t = 'ab c'; c = {'k', 'ab', 'c'}; d = {1, 'x'; [2 3], 4}; s = struct('a', 1, 'b', [1 2]); f = @(x) x + 1;";

  private static final List<String> ATOMS =
      List.of(
          "n", "h", "u", "v", "A", "B", "m", "E", "t", "c", "d", "s", "1", "3", "0", "0.25", "'c'",
          "s.b", "c{2}", "NaN");
  private static final List<String> SIGNS =
      List.of(
          "+", "-", "*", "/", "\\", "^", ".*", "./", ".^", "==", "~=", "<", ">=", "&", "|", "&&",
          "||", ":");
  private static final List<String> PLACES =
      List.of(":", "1", "2", "end", "end+1", "end-1", "[2 1]", "[1; 3]", "m", "1:2", "[]", "4");

  /** Functions whose results cannot be compared, or that Octave lacks or gives another meaning. */
  private static final Set<String> APART =
      Set.copyOf(
          Names.words(
              """
          fsolve fzero fminsearch fminunc fminbnd optimset optimoptions string split join replace erase contains height width table2array istable isstring
          normcdf normpdf norminv sparse isa feval cellfun arrayfun structfun bsxfun fileparts fullfile
          """));

  private final Random random;
  private final List<String> functions;

  RandomCode(long seed, boolean isComparable) {
    random = new Random(seed);
    functions =
        Library.PURE.names().stream()
            .filter(name -> !isComparable || !APART.contains(name))
            .sorted()
            .toList();
  }

  String statement() {
    String variable = pick(List.of("u", "v", "A", "B", "m", "E", "c", "d", "s"));
    return switch (random.nextInt(12)) {
      case 0, 1 -> "r = " + variable + "; r(" + places() + ") = " + expression(1) + ";";
      case 2 -> "r = " + variable + "; r(" + places() + ") = [];";
      case 3 ->
          "r = 0; for k = "
              + expression(1)
              + ", if k(1) > 1.6, continue; end; r = [r, numel(k)]; end";
      default -> "r = " + expression(1 + random.nextInt(2)) + ";";
    };
  }

  private String expression(int depth) {
    if (depth == 0) {
      return pick(ATOMS);
    }
    String a = expression(random.nextInt(depth));
    String b = expression(depth - 1);
    return switch (random.nextInt(14)) {
      case 0, 1 -> a + " " + pick(SIGNS) + " " + b;
      case 2 -> "(" + pick(List.of("-", "~", "")) + a + pick(SIGNS) + b + ")";
      case 3 -> "(" + b + ")'";
      case 4 -> "[" + a + pick(List.of(" ", ", ", "; ", " -", " - ")) + b + "]";
      case 5, 6 ->
          pick(List.of("n", "u", "v", "A", "B", "m", "t", "c", "d")) + "(" + places() + ")";
      case 7, 8, 9, 10 -> pick(functions) + "(" + b + ")";
      case 11, 12 -> pick(functions) + "(" + a + ", " + b + ")";
      default -> pick(functions) + "(" + a + ", " + b + ", " + expression(0) + ")";
    };
  }

  private String places() {
    return pick(PLACES) + (random.nextBoolean() ? "" : ", " + pick(PLACES));
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
