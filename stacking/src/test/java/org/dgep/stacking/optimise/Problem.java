package org.dgep.stacking.optimise;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgep.model.Expr;
import org.dgep.model.Op;
import org.dgep.model.mod.ModFile;
import org.dgep.model.mod.Planner;
import org.dgep.stacking.SolverOptions;
import org.dgep.stacking.secondorder.SecondOrder;
import org.dgep.stacking.system.CompiledModel;
import org.dgep.stacking.system.Paths;
import org.jspecify.annotations.Nullable;

/**
 * A small control problem for tests. Its variables are those of x, y, z and w that occur, p and q
 * are parameters, d is the discount, and e is exogenous. A null text stands for none.
 */
public final class Problem {
  private final boolean maximises;
  private final String objective;
  private String equations = "";
  private String constraints = "";
  private String values = "";
  private List<String> instruments = List.of();
  private int periods = 1;
  private double discount = 1;
  private @Nullable OptimalityConditions conditions;

  private Problem(boolean maximises, String objective) {
    this.maximises = maximises;
    this.objective = objective;
  }

  public static Problem maximise(String objective) {
    return new Problem(true, objective);
  }

  public static Problem minimise(String objective) {
    return new Problem(false, objective);
  }

  public Problem given(@Nullable String text) {
    equations = text == null ? "" : "model; " + text + "; end;";
    return this;
  }

  public Problem subjectTo(@Nullable String text) {
    constraints = text == null ? "" : "constraints; " + text + "; end;";
    return this;
  }

  /** Such as "x=1 y@2=3 p=0.5", where m1 is the first multiplier. All else is zero. */
  public Problem at(@Nullable String text) {
    values = text == null ? "" : text;
    return this;
  }

  public Problem over(int horizon, double factor) {
    periods = horizon;
    discount = factor;
    return this;
  }

  Problem steeredBy(String... names) {
    instruments = List.of(names);
    return this;
  }

  Optimum solve() {
    return solve(SolverOptions.DEFAULT);
  }

  Optimum solve(SolverOptions options) {
    return optimiser().solve(guess(), options);
  }

  Optimiser optimiser() {
    return new Optimiser(stated());
  }

  OptimalityConditions conditions() {
    if (conditions == null) {
      conditions = new OptimalityConditions(stated());
    }
    return conditions;
  }

  /** The first-order conditions. */
  public CompiledModel model() {
    return conditions().compiled;
  }

  Paths guess() {
    Paths paths = model().newPaths(periods);
    paths.fill(Map.of("p", 0.0, "q", 0.0, "d", discount));
    return set(paths, values);
  }

  /** The guess, with the paths of the bounds. */
  public Paths point() {
    return new Limits(conditions(), guess(), 1e-10).paths;
  }

  public SecondOrder secondOrder() {
    OptimalityConditions own = conditions();
    return new SecondOrder(
        own.problem.model().endogenous(),
        Expr.ref(OptimalityConditions.WEIGHT).apply(Op.GATE, own.problem.objective()),
        own.gradient,
        IntStream.range(0, own.restrictions.size()).mapToObj(own::slack).toList(),
        IntStream.range(0, own.problem.model().equations().size())
            .mapToObj(OptimalityConditions::multiplier)
            .toList());
  }

  /** The second-order check of the guess. */
  public SecondOrder.Finding check() {
    return secondOrder().check(model(), point(), point(), discount, Optional.of(maximises));
  }

  /** The discounted sum of the objective. */
  public double value(Paths paths) {
    double[] each = paths.evaluate(conditions().problem.objective());
    return IntStream.range(0, periods).mapToDouble(t -> Math.pow(discount, t) * each[t]).sum();
  }

  public static Paths set(Paths paths, String values) {
    for (String each : values.isEmpty() ? List.<String>of() : List.of(values.split(" +", -1))) {
      String[] parts = each.replaceFirst("^m", "multiplier ").split("[@=]", -1);
      double value = Double.parseDouble(parts[parts.length - 1]);
      if (parts.length == 3) {
        paths.set(parts[0], Integer.parseInt(parts[1]), value);
      } else if (parts[0].startsWith("m")) {
        paths.set(parts[0], t -> t >= 1 && t <= paths.periods() ? value : 0);
      } else {
        paths.fill(parts[0], value);
      }
    }
    return paths;
  }

  private ControlProblem stated() {
    String body = equations + " planner_objective " + objective + "; " + constraints;
    String variables =
        Stream.of("x", "y", "z", "w")
            .filter(name -> Pattern.compile("\\b" + name + "\\b").matcher(body).find())
            .collect(Collectors.joining(" "));
    ModFile file =
        ModFile.parse(
            "m.mod",
            "var " + variables + "; varexo e; parameters p q d; " + body + " maximise(periods=1);");
    Planner planner = file.planner().orElseThrow();
    return new ControlProblem(
        file.model(),
        planner.objective(),
        planner.constraints(),
        maximises,
        Expr.ref("d"),
        instruments);
  }
}
