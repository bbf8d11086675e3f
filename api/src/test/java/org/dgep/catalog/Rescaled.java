package org.dgep.catalog;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A small .mod file with each variable and each equation multiplied by a random constant. */
final class Rescaled {
  final Map<String, Double> units = new LinkedHashMap<>();
  final String text;
  private final Random random;

  /** Each equation and each other block has a line of its own. */
  Rescaled(String original, Random random) {
    this.random = random;
    Pattern.compile("(?m)(?:^var|varexo) ([^;]*);")
        .matcher(original)
        .results()
        .flatMap(declared -> Pattern.compile(" ").splitAsStream(declared.group(1)))
        .forEach(name -> units.put(name, factor()));
    StringBuilder lines = new StringBuilder();
    boolean inModel = false;
    for (String line : original.lines().toList()) {
      inModel &= !line.equals("end;");
      lines.append(inModel ? equation(line) : values(line)).append('\n');
      inModel |= line.equals("model;");
    }
    text = lines.toString();
  }

  private double factor() {
    return Math.pow(10, random.nextDouble(-12, 12));
  }

  private String equation(String line) {
    int start = line.indexOf(']') + 1;
    String tag =
        replace(
            line.substring(0, start),
            "(\\w+) > ([\\d.]+)",
            bound -> bound.group(1) + " > " + Double.parseDouble(bound.group(2)) * unit(bound));
    String[] sides = inOldUnits(line.substring(start, line.length() - 1)).split(" = ", 2);
    double factor = factor();
    return tag
        + (random.nextBoolean()
            ? factor + "*(" + sides[0] + ") = " + factor + "*(" + sides[1] + ");"
            : factor + "*(" + sides[0] + " - (" + sides[1] + ")) = 0;");
  }

  private String values(String line) {
    if (!line.endsWith("end;")) {
      return line;
    }
    if (line.startsWith("shocks")) {
      return replace(
          line,
          "var (\\w+); (periods [^;]*); values ([^;]*);",
          shock ->
              shock
                  .group()
                  .replace(
                      "values " + shock.group(3),
                      "values (" + unit(shock) + "*(" + shock.group(3) + "))"));
    }
    return replace(
        line,
        "(\\w+)(\\(0\\))? = ([^;]*);",
        set ->
            set.group().split(" = ", 2)[0]
                + " = "
                + unit(set)
                + "*("
                + inOldUnits(set.group(3))
                + ");");
  }

  private String inOldUnits(String expression) {
    return replace(
        expression,
        "\\b(" + String.join("|", units.keySet()) + ")\\b(\\([+-]\\d\\))?",
        name -> "(" + name.group() + "/" + unit(name) + ")");
  }

  private double unit(MatchResult name) {
    return units.get(name.group(1));
  }

  private static String replace(String text, String pattern, Function<MatchResult, String> with) {
    return Pattern.compile(pattern)
        .matcher(text)
        .replaceAll(match -> Matcher.quoteReplacement(with.apply(match)));
  }
}
