package org.dgep.core.choose;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.dgep.core.policy.Carbon;
import org.dgep.core.policy.Experiment;
import org.dgep.core.response.Moves;
import org.dgep.core.text.ModelText;
import org.dgep.model.Numbers;
import org.dgep.scenario.Scenario;
import org.dgep.scenario.Settings;
import org.dgep.scenario.TimePath;
import org.dgep.stacking.choose.ChoiceProblem;
import org.dgep.stacking.system.Paths;
import org.dgep.stacking.util.Wording;

/**
 * A chosen tax: linear between its years, and the scenario's own outside them.
 *
 * @param years none for one level in all years
 * @param maxStep the largest change from year to year between them
 */
record TaxPath(
    List<Integer> years,
    double min,
    double max,
    double maxStep,
    TimePath own,
    int firstYear,
    int lastYear)
    implements Lever {
  private static final int MOST_YEARS = 200;

  static TaxPath read(Settings table, Experiment plain) {
    table.allow("years", "min", "max", "max_step");
    if (!table.has("max")) {
      throw table.error("max", "is missing: a chosen tax needs an upper bound, in EUR/t");
    }
    double min = table.number("min", 0);
    if (!(table.number("max") > min)) {
      throw table.error("max", "must be above min, which is " + Numbers.brief(min));
    }
    List<Integer> years = table.has("years") ? years(table, plain) : List.of();
    if (table.number("max_step", 0) < 0 || (table.has("max_step") && years.size() < 2)) {
      throw table.error("max_step", "cannot be negative, and needs at least two years");
    }
    return new TaxPath(
        years,
        min,
        table.number("max"),
        table.number("max_step", Double.POSITIVE_INFINITY),
        plain.policies().get(0).carbon() instanceof Carbon.Tax tax
            ? tax.path()
            : TimePath.constant(0),
        plain.start(),
        plain.lastYear());
  }

  private static List<Integer> years(Settings table, Experiment plain) {
    List<Double> years;
    if (table.get("years") instanceof String range) {
      Matcher ends = Pattern.compile("(\\d{1,5})\\.\\.(\\d{1,5})").matcher(range);
      if (!ends.matches()) {
        throw table.error("years", "must be a list of years, or a range such as \"2010..2050\"");
      }
      years =
          IntStream.rangeClosed(Integer.parseInt(ends.group(1)), Integer.parseInt(ends.group(2)))
              .mapToObj(year -> (double) year)
              .toList();
    } else {
      years = table.numbers("years");
    }
    double before = plain.start() - 1;
    for (double year : years) {
      before = year > before && year == Math.rint(year) ? year : Double.NaN;
    }
    if (years.isEmpty() || years.size() > MOST_YEARS || !(before <= plain.lastYear())) {
      throw table.error(
          "years",
          "must be 1 to "
              + MOST_YEARS
              + " whole years that ascend, from "
              + plain.start()
              + " to at most "
              + plain.lastYear());
    }
    return years.stream().map(Double::intValue).toList();
  }

  @Override
  public List<String> names() {
    return years.isEmpty()
        ? List.of(Moves.TAX)
        : years.stream().map(year -> Moves.TAX + "@" + year).toList();
  }

  @Override
  public List<String> labels(ModelText text) {
    return names().stream()
        .map(name -> name.replace(Moves.TAX, "Carbon tax").replace("@", " in ") + ", EUR/t")
        .toList();
  }

  @Override
  public double[] start() {
    return (years.isEmpty() ? List.of(lastYear) : years)
        .stream().mapToDouble(year -> Math.max(min, Math.min(max, own.at(year, 0)))).toArray();
  }

  @Override
  public List<ChoiceProblem.Rule> rules() {
    List<ChoiceProblem.Rule> rules = new ArrayList<>();
    for (int k = 1; k < years.size() && Double.isFinite(maxStep); k++) {
      for (int sign : new int[] {1, -1}) {
        double[] slopes = new double[years.size()];
        slopes[k] = sign;
        slopes[k - 1] = -sign;
        rules.add(
            new ChoiceProblem.Rule(slopes, maxStep * (years.get(k) - years.get(k - 1)), false));
      }
    }
    return rules;
  }

  @Override
  public Paths move(Moves moves, int k) {
    return moves.tax(year -> weight(k, year));
  }

  /** How much of one choice is in a year's tax. */
  double weight(int k, int year) {
    if (years.isEmpty() || year == years.get(k)) {
      return 1;
    }
    int other = year < years.get(k) ? k - 1 : k + 1;
    return other < 0 || other == years.size()
        ? 0
        : Math.max(0, (year - years.get(other)) / (double) (years.get(k) - years.get(other)));
  }

  @Override
  public Scenario applied(Scenario scenario, double[] values) {
    if (years.isEmpty()) {
      return scenario.with(Moves.TAX, values[0]);
    }
    int first = years.get(0);
    int last = years.get(years.size() - 1);
    Set<Integer> corners = new HashSet<>(own.points().keySet());
    corners.addAll(List.of(firstYear, first - 1, last + 1));
    if (!own.isConstant()) {
      corners.addAll(
          List.of(own.points().firstKey() - 1, Math.min(lastYear, own.points().lastKey())));
    }
    NavigableMap<Integer, Double> points = new TreeMap<>();
    corners.stream()
        .filter(year -> year >= firstYear && year <= lastYear && (year < first || year > last))
        .forEach(year -> points.put(year, own.at(year, 0)));
    if (points.headMap(first).values().stream().allMatch(value -> value == 0)) {
      points.headMap(first).clear();
    }
    IntStream.range(0, values.length).forEach(k -> points.put(years.get(k), values[k]));
    Map<String, Object> table = new LinkedHashMap<>();
    points.forEach((year, value) -> table.put(year.toString(), value));
    return scenario.with(Moves.TAX, table);
  }

  @Override
  public Optional<String> atBounds(double[] values) {
    for (double bound : new double[] {max, min}) {
      List<Integer> at =
          IntStream.range(0, values.length).filter(k -> values[k] == bound).boxed().toList();
      if (!at.isEmpty()) {
        return Optional.of(
            Moves.TAX
                + (bound == max ? " at its max in " : " at its min in ")
                + (at.size() == values.length
                    ? "every year"
                    : Wording.list(at.stream().map(k -> years.get(k).toString()).toList())));
      }
    }
    return Optional.empty();
  }
}
