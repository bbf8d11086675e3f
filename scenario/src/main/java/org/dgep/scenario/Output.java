package org.dgep.scenario;

import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.dgep.model.InputException;
import org.dgep.scenario.Results.Reading;

/**
 * One number of a result: a plain one such as {@code co2@2020}, or the sum of some, perhaps as a
 * percent change from the baseline.
 *
 * @param terms the plain outputs that it adds up
 */
public record Output(String name, List<String> terms, boolean isPercent) {
  public static final String PERCENT = ":pct";

  private static final String SUM = ":sum";
  private static final int MAX_YEARS = 20_000;
  private static final Pattern RANGE = Pattern.compile("(.+@)(\\d{1,8})\\.\\.(\\d{1,8})");

  /**
   * One for each year of a range such as {@code co2@2010..2050}, unless {@code :sum} follows it.
   */
  public static List<Output> parse(String text) {
    boolean isPercent = text.endsWith(PERCENT);
    String level = isPercent ? text.substring(0, text.length() - PERCENT.length()) : text;
    boolean isSum = level.endsWith(SUM);
    Matcher range =
        RANGE.matcher(isSum ? level.substring(0, level.length() - SUM.length()) : level);
    if (!range.matches()) {
      if (isSum) {
        throw new InputException(
            "The output '" + text + "' must be written like co2@2010..2050:sum, with :pct last");
      }
      return List.of(new Output(text, List.of(level), isPercent));
    }
    int first = Integer.parseInt(range.group(2));
    int last = Integer.parseInt(range.group(3));
    if (last < first || last - first > MAX_YEARS) {
      throw new InputException(
          "The years of the output '" + text + "' must ascend, and are limited to 20,000");
    }
    List<String> terms =
        IntStream.rangeClosed(first, last).mapToObj(year -> range.group(1) + year).toList();
    return isSum
        ? List.of(new Output(text, terms, isPercent))
        : terms.stream()
            .map(term -> new Output(term + (isPercent ? PERCENT : ""), List.of(term), isPercent))
            .toList();
  }

  public static Output single(String text) {
    List<Output> outputs = parse(text);
    if (outputs.size() > 1) {
      throw new InputException(
          "'"
              + text
              + "' is one output for each year, and one number is needed here. Name one year, or add :sum.");
    }
    return outputs.get(0);
  }

  /** The level and its baseline, given those of the plain outputs. */
  public Reading total(Function<String, Reading> plain) {
    return terms.stream()
        .map(plain)
        .reduce((a, b) -> new Reading(a.level() + b.level(), a.baseline() + b.baseline()))
        .orElseThrow();
  }

  public double value(Function<String, Reading> plain) {
    Reading total = total(plain);
    return isPercent ? (total.level() - total.baseline()) * percentPerUnit(total) : total.level();
  }

  /** Its derivative, given those of the plain outputs' levels and baselines. */
  public double slope(Function<String, Reading> plain, Function<String, Reading> slopes) {
    Reading move = total(slopes);
    if (!isPercent) {
      return move.level();
    }
    Reading total = total(plain);
    return (move.level() - total.level() / total.baseline() * move.baseline())
        * percentPerUnit(total);
  }

  /** What a unit more of a term's level adds to it. */
  public double weight(Function<String, Reading> plain) {
    return isPercent ? percentPerUnit(total(plain)) : 1;
  }

  /** In words, with its unit. */
  public String label(Results results) {
    Results.Label first = results.label(terms.get(0));
    String last = terms.get(terms.size() - 1);
    String when =
        terms.size() == 1
            ? first.when()
            : "summed from "
                + terms.get(0).replaceFirst(".*@", "")
                + " to "
                + last.replaceFirst(".*@", "");
    String unit = isPercent ? "% change" : first.unit();
    return first.what() + (when.isEmpty() ? "" : " " + when) + (unit.isEmpty() ? "" : ", " + unit);
  }

  private double percentPerUnit(Reading total) {
    if (!(Math.abs(total.baseline()) > 0)) {
      throw new InputException(
          "The output '"
              + name
              + "' has no percent change, since its baseline is zero or absent. Leave out :pct.");
    }
    return 100 / Math.abs(total.baseline());
  }
}
