package org.dgep.core.choose;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.dgep.core.response.Moves;
import org.dgep.model.Numbers;
import org.dgep.results.report.Figures;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.choose.Choice;
import org.dgep.stacking.optimise.Infeasibility;
import org.dgep.stacking.secondorder.Verdict;

/** Requires that a search's last point is an optimum, and says why if it is not. */
record OptimumCheck(Goal goal, PolicyProblem problem) {
  private static final int MOST_SHOWN = 5;

  /** The second-order verdict on a point that is an optimum. */
  Verdict requireOptimum(Choice choice, int iterations) {
    if (choice.ending() != Choice.Ending.STATIONARY) {
      throw new NoSolutionException(
          choice.ending() == Choice.Ending.INFEASIBLE
              ? infeasible(choice)
              : stalled(choice, iterations));
    }
    Verdict found = choice.verdict().orElseThrow();
    Verdict verdict =
        new Verdict(found.shape(), goal.maximises(), found.freeDirections(), found.movers());
    if (!verdict.isOptimum()) {
      throw new NoSolutionException(
          "No optimum. "
              + verdict.describe().orElseThrow()
              + " Start from another carbon.tax, or narrow the choices' bounds.");
    }
    return verdict;
  }

  /** The one of these functions that is nearest to its bound, or furthest beyond it. */
  static int tightest(Choice choice, IntStream functions) {
    double[] values = choice.trial().values();
    return functions.reduce((a, b) -> values[b] > values[a] + 1e-12 ? b : a).orElseThrow();
  }

  private String infeasible(Choice choice) {
    Map<String, String> missed = new LinkedHashMap<>();
    double[] values = choice.trial().values();
    for (int i = 1; i < values.length; i++) {
      Goal.Limit limit = goal.limits().get(i - 1);
      if (values[i] >= (1 - 1e-3) * choice.violation()) {
        missed.putIfAbsent(
            limit.name(),
            limit.output().name()
                + " is at best "
                + Figures.significant(problem.output(i, values[i]), 5)
                + " ("
                + limit.describe()
                + ")");
      }
    }
    List<String> held =
        goal.levers().all().stream()
            .flatMap(lever -> lever.atBounds(goal.levers().values(lever, choice.x())).stream())
            .toList();
    boolean isCapped = held.stream().anyMatch(text -> text.startsWith(Moves.TAX + " at its max"));
    return Infeasibility.HEADLINE
        + String.join(", while ", missed.values())
        + (held.isEmpty() ? "" : ", with " + String.join(" and ", held))
        + (isCapped
            ? ". Try a higher max, or a looser limit."
            : ". Try a looser limit, or more choices.");
  }

  private String stalled(Choice choice, int iterations) {
    StringBuilder text =
        new StringBuilder(
            "No optimum: the search stalled after "
                + iterations
                + " steps. The worst first-order conditions:");
    List<String> names = goal.levers().names();
    double[] values =
        goal.levers().all().stream()
            .flatMapToDouble(lever -> Arrays.stream(goal.levers().values(lever, choice.x())))
            .toArray();
    IntStream.range(0, names.size())
        .boxed()
        .sorted(Comparator.comparingDouble(j -> -Math.abs(choice.residuals()[j])))
        .limit(MOST_SHOWN)
        .forEach(
            j ->
                text.append(
                    String.format(
                        Locale.ROOT,
                        "\n  %.1e  %s = %s",
                        Math.abs(choice.residuals()[j]),
                        names.get(j),
                        Numbers.brief(values[j]))));
    return text
        + "\nThe objective still improves towards choices that have no equilibrium, or it has a kink here, as where investment reaches zero. Narrow the choices' bounds, or add a limit.";
  }
}
