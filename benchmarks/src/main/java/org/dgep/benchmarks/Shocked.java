package org.dgep.benchmarks;

import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Makes a perfect-foresight file of a stochastic one, since few large public models are the former.
 */
final class Shocked {
  private static final Pattern COMMENT = Pattern.compile("(?s)/\\*.*?\\*/|//[^\\n]*|%[^\\n]*");
  private static final Pattern STOCHASTIC =
      Pattern.compile("(?m)^\\s*(stoch_simul|estimation|estimated_params|varobs)\\b");
  private static final Pattern SIZE =
      Pattern.compile("\\bvar\\s+(\\w+)\\s*(?:;\\s*stderr\\s+([^;]+)|=\\s*([^;]+));");

  private Shocked() {}

  /**
   * Each shock gets a tenth of its standard deviation in period 1, at most 0.01, over 200 periods.
   */
  static String of(String original) {
    String text = COMMENT.matcher(original).replaceAll("");
    if (Dynare.SOLVE.matcher(text).find()) {
      return original;
    }
    text = STOCHASTIC.split(text, 2)[0];
    return text
        + SIZE.matcher(text.substring(Math.max(0, text.lastIndexOf("shocks;"))))
            .results()
            .map(
                size ->
                    "var "
                        + size.group(1)
                        + "; periods 1; values (min(0.01, 0.1*"
                        + (size.group(2) == null ? "sqrt(" + size.group(3) : "(" + size.group(2))
                        + ")));\n")
            .collect(Collectors.joining("", "\nshocks;\n", "end;\nsimul(periods=200);\n"));
  }
}
