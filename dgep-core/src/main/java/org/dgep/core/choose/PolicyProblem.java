package org.dgep.core.choose;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.dgep.core.response.Moves;
import org.dgep.core.run.Attempt;
import org.dgep.core.run.Levels;
import org.dgep.core.run.Simulation;
import org.dgep.core.run.Welfare;
import org.dgep.model.Expr;
import org.dgep.scenario.Output;
import org.dgep.scenario.Results;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.SolverOptions;
import org.dgep.stacking.choose.ChoiceProblem;
import org.dgep.stacking.sensitivity.Curvature;
import org.dgep.stacking.sensitivity.SidedTangents;
import org.dgep.stacking.sensitivity.Slopes;
import org.dgep.stacking.sensitivity.Tangents;
import org.dgep.stacking.solve.Solution;
import org.dgep.stacking.solve.Solver;
import org.dgep.stacking.solve.Start;
import org.dgep.stacking.system.Paths;
import org.dgep.stacking.util.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * A goal as functions of the choices alone. Each trial is a verified equilibrium. Its gradients
 * cost one solve with its factors for each choice, and its Hessian one transposed solve.
 */
final class PolicyProblem implements ChoiceProblem {
  private final Simulation simulation;
  private final Goal goal;
  private final SolverOptions options;
  private final Levels levels;
  private final List<Output> outputs;
  private final List<Paths> moves;
  private final Slopes slopes;
  private final Curvature curvature;

  /** What turns each output, less its bound, into a function of size 1 that should be low. */
  private final double[] factors;

  /** How far each limit is eased, so that one at a kink leaves room on its smooth side. */
  private final double ease;

  private Equilibrium latest;

  /** The solver's, over all trials. */
  int iterations;

  /** {@code solved} is the outcome of the simulation, whose choices are {@code x}. */
  PolicyProblem(
      Simulation simulation,
      Goal goal,
      double[] x,
      Attempt.Solved solved,
      SolverOptions options,
      double ease) {
    this.simulation = simulation;
    this.goal = goal;
    this.options = options;
    this.ease = ease;
    levels = new Levels(simulation);
    outputs = goal.outputs();
    moves = goal.levers().moves(new Moves(simulation));
    Predicate<Expr> isChosen =
        leaf ->
            leaf instanceof Expr.Ref ref
                && moves.stream().anyMatch(move -> changes(move, ref.name()));
    slopes = Tangents.slopes(simulation.model, isChosen);
    curvature =
        new Curvature(
            simulation.model.model(),
            isChosen.or(
                leaf ->
                    leaf instanceof Expr.Ref ref
                        && simulation.model.layout.unknown(ref.name()) >= 0));
    iterations = solved.effort().iterations();
    latest = new Equilibrium(x, solved.plans().get(0));
    factors = IntStream.range(0, outputs.size()).mapToDouble(this::factor).toArray();
  }

  Trial first() {
    return latest;
  }

  @Override
  public List<String> names() {
    return goal.levers().names();
  }

  @Override
  public Optional<Trial> at(double[] x) {
    Paths problem = latest.paths.copy();
    for (int k = 0; k < x.length; k++) {
      problem.addMultiple(x[k] - latest.x[k], moves.get(k));
    }
    try {
      Solution solution =
          Solver.solve(simulation.model, problem, Start.anchoredAt(latest.paths), options);
      iterations += solution.iterations();
      if (!simulation.isEquilibrium(solution.paths(), options.tolerance())) {
        return Optional.empty();
      }
      latest = new Equilibrium(x.clone(), solution.paths());
      return Optional.of(latest);
    } catch (NoSolutionException e) {
      return Optional.empty();
    }
  }

  /** An output's own value, from its function's. The objective is number 0. */
  double output(int i, double scaled) {
    return i == 0
        ? scaled / factors[0]
        : (scaled + ease) / factors[i] + goal.limits().get(i - 1).bound();
  }

  /** The rise in the objective for a unit rise in a limit's bound, from its multiplier. */
  double marginal(int i, double multiplier) {
    return -multiplier * factors[i] / factors[0];
  }

  /** A percentage has no unit. It is judged as a limit by the level that it is a percentage of. */
  private double factor(int i) {
    Output output = outputs.get(i);
    double size;
    if (output.isPercent() || output.terms().contains(Welfare.OUTPUT)) {
      size = i == 0 ? Math.max(1, Math.abs(output.value(latest::read))) : 100;
    } else {
      Results.Reading reading = output.total(latest::read);
      size = Math.max(Math.abs(reading.level()), Math.abs(reading.baseline()));
      size = Math.max(size, i == 0 ? 0 : Math.abs(goal.limits().get(i - 1).bound()));
      double steepest = Arrays.stream(latest.slopesOf(output)).map(Math::abs).max().orElse(0);
      size = Math.max(size, 0.01 * steepest);
    }
    boolean isLow = i == 0 ? !goal.maximises() : goal.limits().get(i - 1).isMax();
    return (isLow ? 1 : -1) / (size > 0 ? size : 1);
  }

  private static boolean changes(Paths move, String name) {
    return move.has(name)
        ? Arrays.stream(move.get(name, 1, move.periods())).anyMatch(value -> value != 0)
        : move.parameter(name) != 0;
  }

  private final class Equilibrium implements Trial {
    final double[] x;
    final Paths paths;
    private final Paths traced;
    private @Nullable Tangents linear;
    private List<Paths> tangents = List.of();
    private double[] values = {};
    private double[][] gradients = {};

    Equilibrium(double[] x, Paths paths) {
      this.x = x;
      this.paths = paths;
      traced = Moves.withTraces(paths, goal.levers().uses());
    }

    Results.Reading read(String term) {
      return levels.read(paths, term);
    }

    @Override
    public double[] values() {
      if (values.length == 0) {
        values = new double[outputs.size()];
        Arrays.setAll(
            values,
            i ->
                i == 0
                    ? factors[0] * outputs.get(0).value(this::read)
                    : factors[i]
                            * (outputs.get(i).value(this::read) - goal.limits().get(i - 1).bound())
                        - ease);
      }
      return values;
    }

    @Override
    public double[][] gradients() {
      if (gradients.length == 0) {
        gradients = outputs.stream().map(this::slopesOf).toArray(double[][]::new);
        IntStream.range(0, gradients.length).forEach(i -> Vectors.scale(gradients[i], factors[i]));
      }
      return gradients;
    }

    @Override
    public double[][] hessian(double[] weights) {
      Paths gradient = paths.zero();
      double ofWelfare = 0;
      for (int i = 0; i < weights.length; i++) {
        double weight = weights[i] * factors[i] * outputs.get(i).weight(this::read);
        for (String term : weight == 0 ? List.<String>of() : outputs.get(i).terms()) {
          levels.addGradient(gradient, paths, term, weight);
          ofWelfare += term.equals(Welfare.OUTPUT) ? weight : 0;
        }
      }
      double[][] multipliers = linear().adjoint(gradient);
      double[][] hessian = curvature.on(traced, multipliers, tangents);
      double[][] own =
          ofWelfare == 0
              ? new double[x.length][x.length]
              : levels.welfareCurvature(paths, tangents);
      for (int j = 0; j < hessian.length; j++) {
        Vectors.scale(hessian[j], -1);
        Vectors.addMultiple(hessian[j], ofWelfare, own[j], 0);
      }
      return hessian;
    }

    @Override
    public boolean isAtKink() {
      SidedTangents sided = new SidedTangents(linear());
      return moves.stream().anyMatch(sided::movesTie);
    }

    double[] slopesOf(Output output) {
      linear();
      double weight = output.weight(this::read);
      return tangents.stream()
          .mapToDouble(
              tangent -> weight * output.total(term -> levels.slope(paths, tangent, term)).level())
          .toArray();
    }

    private Tangents linear() {
      if (linear == null) {
        linear = new Tangents(simulation.model, traced, slopes);
        tangents = linear.of(moves);
      }
      return linear;
    }
  }
}
