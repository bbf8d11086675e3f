package org.dgep.core.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dgep.core.policy.Experiment;
import org.dgep.core.policy.Policy;
import org.dgep.core.run.Simulation;
import org.dgep.core.text.ModelText;
import org.dgep.model.Bounds;
import org.dgep.model.Equation;
import org.dgep.model.Expr;
import org.dgep.model.Model;
import org.dgep.model.Op;
import org.dgep.model.Symbol;
import org.dgep.model.mod.ModPrinter;
import org.dgep.stacking.system.Paths;

/** Writes a closed, calibrated scenario as one file that Dynare solves to the same paths. */
public final class DynareExport {
  /** Dynare reserves this word, so the parameter gets the free name in {@link #growth}. */
  private static final String GROWTH = "growth";

  private final String growth;
  private final Simulation simulation;
  private final Model model;
  private final Experiment experiment;
  private final Paths solved;
  private final StringBuilder out = new StringBuilder();

  public DynareExport(Simulation simulation, Paths solved) {
    this.simulation = simulation;
    Model closed = simulation.model.model();
    // Dynare refuses an exogenous variable that no equation uses.
    Set<String> used = closed.references().stream().map(Expr.Ref::name).collect(Collectors.toSet());
    model =
        new Model(
            closed.endogenous(),
            closed.exogenous().stream().filter(symbol -> used.contains(symbol.name())).toList(),
            closed.parameters(),
            closed.equations());
    experiment = simulation.experiment;
    this.solved = simulation.fromStart(solved);
    growth =
        Stream.iterate("growth_rate", name -> name + "_")
            .filter(name -> !simulation.text.declares(name))
            .findFirst()
            .orElseThrow();
  }

  public String text() {
    line("// " + experiment.title().replaceAll("[\\p{Cntrl}@]", " "));
    line(
        "// Exported by dgep. Period 1 is "
            + experiment.start()
            + ". Quantities are divided by (1+"
            + growth
            + ")^(year-"
            + experiment.baseYear()
            + "), and stocks are dated");
    line(
        "// at the end of the period. The last lines put the reported levels into the structure 'levels'.\n");
    line(
        ModPrinter.print(
            model
                .withEquations(model.equations().stream().map(this::enforced).toList())
                .renamed(Map.of(GROWTH, growth))));
    Paths baseline = simulation.baselinePaths();
    Paths first = simulation.problem(experiment.policies().get(0), baseline);
    model.parameters().forEach(symbol -> assign("", symbol, first.parameter(symbol.name())));
    line("\ninitval;");
    int end = first.periods() + 1;
    model.endogenous().forEach(symbol -> assign("  ", symbol, first.get(symbol.name(), 0)));
    model.exogenous().forEach(symbol -> assign("  ", symbol, first.get(symbol.name(), end)));
    line("end;");
    line(ModPrinter.shocks(model.exogenous(), name -> first.get(name, 1, end)));
    line("perfect_foresight_setup(periods=" + first.periods() + ");");
    boolean allowsNetZero = simulation.experiment.rules().objectionTo(0).isEmpty();
    if (allowsNetZero && simulation.shape.solvesForTax()) {
      roughStart();
    }
    solve();
    surprises(baseline, first);
    levels();
    return out.toString();
  }

  /**
   * A condition that binds somewhere is written as a minimum, beside its tag. Dynare's Newton
   * method then enforces it exactly, where its lmmcp solver takes minutes and stops short.
   */
  private Equation enforced(Equation equation) {
    return equation
        .bounds()
        .map(Bounds::variable)
        .filter(
            variable ->
                variable.equals("carbon_tax")
                    || Arrays.stream(solved.get(variable, 1, solved.periods()))
                        .anyMatch(value -> value == 0))
        .map(
            variable ->
                equation.withSides(
                    Expr.ref(variable).apply(Op.MIN, equation.left().minus(equation.right())),
                    Expr.of(0)))
        .orElse(equation);
  }

  /** From the baseline, Dynare's undamped Newton method does not find a path to net zero. */
  private void roughStart() {
    line("// The start is dgep's solution, rounded to four digits.");
    for (int i = 0; i < model.endogenous().size(); i++) {
      double[] path = solved.get(model.endogenous().get(i).name(), 1, solved.periods());
      Arrays.setAll(path, t -> new BigDecimal(path[t], new MathContext(4)).doubleValue());
      line("oo_.endo_simul(" + (i + 1) + ", 2:end-1) = " + vector(path) + "';");
    }
  }

  private void solve() {
    // Dynare's tolerance is absolute, and rounding alone leaves 1e-14 of the largest variable.
    double largest =
        model.endogenous().stream()
            .mapToDouble(symbol -> Math.abs(solved.get(symbol.name(), 0)))
            .max()
            .orElseThrow();
    String tolerance = "1e" + (Math.round(Math.log10(largest)) - 12);
    line("perfect_foresight_solver(tolf=" + tolerance + ", tolx=" + tolerance + ");");
  }

  /** Each surprise drops the periods that have passed, and solves the rest again. */
  private void surprises(Paths baseline, Paths first) {
    Paths before = first;
    for (Policy policy : experiment.policies().subList(1, experiment.policies().size())) {
      Paths problem = simulation.problem(policy, baseline);
      int passed = before.periods() - problem.periods();
      line("\n// Learnt in " + policy.year() + ".");
      line(
          "past_paths = ["
              + (before == first ? "" : "past_paths, ")
              + "oo_.endo_simul(:, 1:"
              + passed
              + ")];");
      line("oo_.endo_simul = oo_.endo_simul(:, " + (passed + 1) + ":end);");
      line("oo_.exo_simul = oo_.exo_simul(" + (passed + 1) + ":end, :);");
      line("options_.periods = " + problem.periods() + ";");
      for (Symbol symbol : model.parameters()) {
        if (problem.parameter(symbol.name()) != before.parameter(symbol.name())) {
          assign("", symbol, problem.parameter(symbol.name()));
        }
      }
      for (int j = 0; j < model.exogenous().size(); j++) {
        String name = model.exogenous().get(j).name();
        double[] values = problem.get(name, 1, problem.periods() + 1);
        if (!Arrays.equals(values, before.get(name, passed + 1, before.periods() + 1))) {
          line("oo_.exo_simul(2:end, " + (j + 1) + ") = " + vector(values) + "; % " + name);
        }
      }
      solve();
      before = problem;
    }
    if (before != first) {
      line("oo_.endo_simul = [past_paths, oo_.endo_simul];");
    }
  }

  private static String vector(double[] values) {
    int steadyFrom = values.length - 1;
    while (steadyFrom > 0 && values[steadyFrom - 1] == values[values.length - 1]) {
      steadyFrom--;
    }
    String changing =
        Arrays.stream(values, 0, steadyFrom)
            .mapToObj(value -> ModPrinter.number(value) + "; ")
            .collect(Collectors.joining());
    return "["
        + changing
        + ModPrinter.number(values[steadyFrom])
        + "*ones("
        + (values.length - steadyFrom)
        + ", 1)]";
  }

  private void levels() {
    int horizon = solved.periods();
    line("\nlevels.year = " + experiment.start() + " + (0:" + (horizon - 1) + ");");
    line("levels.trend = (1 + " + growth + ").^(levels.year - " + experiment.baseYear() + ");");
    for (Symbol symbol : simulation.text.reported()) {
      int row = model.endogenous().indexOf(symbol) + 1;
      int first = simulation.text.isStock(symbol) ? 1 : 2;
      if (row > 0) {
        line(
            "levels."
                + symbol.name()
                + " = oo_.endo_simul("
                + row
                + ", "
                + first
                + ":"
                + (first + horizon - 1)
                + ")"
                + (ModelText.isTrending(symbol) ? ".*levels.trend;" : ";"));
      }
    }
  }

  private void line(String text) {
    out.append(text).append('\n');
  }

  private void assign(String indent, Symbol symbol, double value) {
    String name = symbol.name().equals(GROWTH) ? growth : symbol.name();
    line(indent + name + " = " + ModPrinter.number(value) + ";");
  }
}
