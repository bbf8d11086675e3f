package org.dgep.stacking.choose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgep.stacking.nonlinear.Trace;
import org.dgep.stacking.util.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Sequential quadratic programming with a trust region. It minimises the objective plus a price
 * times the largest violation, and raises that price until steps approach the limits. A trial
 * without a solution shortens the step.
 */
public final class Chooser {
  private static final int MAX_ITERATIONS = 150;
  private static final int MAX_RESTARTS = 20;
  private static final double STATIONARY = 1e-8;
  private static final double SMALLEST_RADIUS = 1e-12;
  private static final double HIGHEST_PRICE = 1e9;

  /** Changes in the merit below this are the solves' own error, for each unit of the price. */
  private static final double NOISE = 1e-13;

  private final ChoiceProblem problem;
  private final int n;

  private final List<ChoiceProblem.Rule> rules;
  private final double tolerance;
  private final @Nullable Consumer<String> trace;
  private double radius = 0.5;
  private double price = 10;

  /** {@code tolerance} is how far a limit may be exceeded. */
  public Chooser(
      ChoiceProblem problem,
      List<ChoiceProblem.Rule> rules,
      double tolerance,
      @Nullable Consumer<String> trace) {
    this.problem = problem;
    this.tolerance = tolerance;
    this.trace = trace;
    this.rules = new ArrayList<>(rules);
    n = problem.names().size();

    for (int j = 0; j < n; j++) {
      this.rules.add(new ChoiceProblem.Rule(Step.unit(n, j, -1), 0, false));
      this.rules.add(new ChoiceProblem.Rule(Step.unit(n, j, 1), 1, false));
    }
  }

  /** The nearest point that meets the rules, if any does. It must meet the equalities already. */
  public Optional<double[]> nearest(double[] x) {
    List<ChoiceProblem.Rule> loose = rules.stream().filter(rule -> !rule.isEquality()).toList();
    double[] values =
        DoubleStream.concat(DoubleStream.of(0), loose.stream().mapToDouble(rule -> rule.excess(x)))
            .toArray();
    double[][] gradients =
        Stream.concat(Stream.of(new double[n]), loose.stream().map(ChoiceProblem.Rule::slopes))
            .toArray(double[][]::new);
    double[][] identity = new double[n][];
    Arrays.setAll(identity, j -> Step.unit(n, j, 1));
    List<ChoiceProblem.Rule> exact = rules.stream().filter(ChoiceProblem.Rule::isEquality).toList();
    Step step = new Step(x, values, gradients, identity, exact, 2, 1e4);
    return step.excess > 1e-14 ? Optional.empty() : Optional.of(moved(x, step));
  }

  /** From a point that meets the rules, and its trial. */
  public Choice search(double[] start, ChoiceProblem.Trial first) {
    Choice end = descend(start, first);
    int iterations = end.iterations();
    for (int restart = 0; end.ending() == Choice.Ending.STATIONARY; restart++) {
      Neighbourhood around = neighbourhood(end);
      if (around.better.isEmpty() || restart == MAX_RESTARTS) {
        return end.judged(Optional.of(around.verdict), iterations);
      }
      radius = around.better.get().length();
      end = descend(around.better.get().x(), around.better.get().trial());
      iterations += end.iterations();
    }
    return end.judged(Optional.empty(), iterations);
  }

  private Choice descend(double[] start, ChoiceProblem.Trial first) {
    double[] x = start;
    ChoiceProblem.Trial trial = first;
    double[] weights = Step.unit(trial.values().length, 0, 1);
    double[][] hessian = trial.hessian(weights);
    for (int iteration = 0; ; iteration++) {
      double violation = Step.violation(trial.values());
      Step step = steered(x, trial, hessian);
      double[] residuals = residuals(trial, step);
      double error = error(x, trial, step, residuals);
      double expected = expectedGain(trial, hessian, step);
      report(step, Math.max(error, violation), residuals);
      boolean isStationary =
          violation <= tolerance && error <= STATIONARY && expected <= STATIONARY;
      boolean isInfeasible =
          violation > tolerance
              && violation - leastExcess(x, trial, 1)
                  <= Math.max(1e-7 * violation, 0.01 * tolerance);
      if (isStationary || isInfeasible || iteration == MAX_ITERATIONS || radius < SMALLEST_RADIUS) {
        return new Choice(
            isStationary
                ? Choice.Ending.STATIONARY
                : isInfeasible ? Choice.Ending.INFEASIBLE : Choice.Ending.STALLED,
            x,
            trial,
            step.weights,
            step.multipliers,
            residuals,
            Optional.empty(),
            iteration);
      }
      double[] next = moved(x, step);
      Optional<ChoiceProblem.Trial> tried = problem.at(next);
      double noise = NOISE * price + 0.01 * tolerance;
      if (tried.isPresent() && gain(trial, tried.get()) + noise < 0.1 * expected) {
        next = moved(x, corrected(x, trial, hessian, step, tried.get()));
        tried = problem.at(next);
      }
      double gain = tried.isPresent() ? gain(trial, tried.get()) + noise : Double.NaN;
      if (gain >= 0.1 * expected) {
        radius = gain >= 0.7 * expected ? Math.min(1, Math.max(radius, 3 * step.length())) : radius;
        x = next;
        trial = tried.orElseThrow();
        hessian = trial.hessian(step.weights);
      } else {
        radius = step.length() / 4;
      }
    }
  }

  /** The step at a price that makes it gain on the limits, as far as the box allows. */
  private Step steered(double[] x, ChoiceProblem.Trial trial, double[][] hessian) {
    double violation = Step.violation(trial.values());
    Step step = new Step(x, trial.values(), trial.gradients(), hessian, rules, radius, price);
    if (step.excess <= 0.01 * tolerance) {
      return step;
    }
    double least = leastExcess(x, trial, radius);
    double wanted = 0.01 * tolerance + (least <= 0.01 * tolerance ? 0 : (violation + least) / 2);
    while (step.excess > wanted && price < HIGHEST_PRICE) {
      price *= 10;
      step = new Step(x, trial.values(), trial.gradients(), hessian, rules, radius, price);
    }
    return step;
  }

  private double leastExcess(double[] x, ChoiceProblem.Trial trial, double within) {
    double[][] gradients = trial.gradients().clone();
    gradients[0] = new double[n];
    return new Step(x, trial.values(), gradients, new double[n][n], rules, within, 1).excess;
  }

  /** The step again, allowing for how the limits curved along it. */
  private Step corrected(
      double[] x,
      ChoiceProblem.Trial trial,
      double[][] hessian,
      Step step,
      ChoiceProblem.Trial end) {
    double[] values = end.values().clone();
    Arrays.setAll(values, i -> values[i] - Vectors.dot(trial.gradients()[i], step.move, 0, n));
    return new Step(x, values, trial.gradients(), hessian, rules, radius, price);
  }

  private double expectedGain(ChoiceProblem.Trial trial, double[][] hessian, Step step) {
    double rise = Vectors.dot(trial.gradients()[0], step.move, 0, n);
    for (int j = 0; j < n; j++) {
      rise += step.move[j] * Vectors.dot(hessian[j], step.move, 0, n) / 2;
    }
    return price * (counted(Step.violation(trial.values())) - counted(step.excess)) - rise;
  }

  private double gain(ChoiceProblem.Trial from, ChoiceProblem.Trial to) {
    return from.values()[0]
        - to.values()[0]
        + price * (counted(Step.violation(from.values())) - counted(Step.violation(to.values())));
  }

  private double counted(double violation) {
    return Math.max(0, violation - 0.01 * tolerance);
  }

  private double[] residuals(ChoiceProblem.Trial trial, Step step) {
    double[] residuals = new double[n];
    for (int i = 0; i < step.weights.length; i++) {
      Vectors.addMultiple(residuals, step.weights[i], trial.gradients()[i], 0);
    }
    for (int i = 0; i < rules.size(); i++) {
      Vectors.addMultiple(residuals, step.multipliers[i], rules.get(i).slopes(), 0);
    }
    return residuals;
  }

  /** The largest residual, or the largest slack of a constraint that has a multiplier. */
  private double error(double[] x, ChoiceProblem.Trial trial, Step step, double[] residuals) {
    double error = Vectors.maxAbs(residuals);
    for (int i = 1; i < step.weights.length; i++) {
      error = Math.max(error, step.weights[i] > STATIONARY ? -100 * trial.values()[i] : 0);
    }
    for (int i = 0; i < rules.size(); i++) {
      error = Math.max(error, step.multipliers[i] > STATIONARY ? -100 * rules.get(i).excess(x) : 0);
    }
    return error;
  }

  private Neighbourhood neighbourhood(Choice end) {
    double[][] gradients = end.trial().gradients();
    List<double[]> normals = new ArrayList<>();
    for (int i = 1; i < gradients.length; i++) {
      if (end.weights()[i] * Vectors.norm(gradients[i]) > STATIONARY) {
        normals.add(gradients[i]);
      }
    }
    for (int i = 0; i < rules.size(); i++) {
      if (rules.get(i).isEquality() || end.multipliers()[i] > STATIONARY) {
        normals.add(rules.get(i).slopes());
      }
    }
    return new Neighbourhood(
        problem,
        end,
        new Directions(n, normals.subList(0, Math.min(n, normals.size()))),
        new Directions(
            n,
            rules.stream()
                .filter(ChoiceProblem.Rule::isEquality)
                .map(ChoiceProblem.Rule::slopes)
                .toList()),
        this::nearest,
        tolerance);
  }

  /** A choice within rounding of its bound is put on it. */
  private static double[] moved(double[] x, Step step) {
    return IntStream.range(0, x.length)
        .mapToDouble(j -> x[j] + step.move[j])
        .map(value -> value < 1e-14 ? 0 : value > 1 - 1e-14 ? 1 : value)
        .toArray();
  }

  private void report(Step step, double error, double[] residuals) {
    if (trace != null) {
      int worst = Vectors.indexOfMaxAbs(residuals);
      trace.accept(Trace.line("choices", step.length(), error, problem.names().get(worst)));
    }
  }
}
