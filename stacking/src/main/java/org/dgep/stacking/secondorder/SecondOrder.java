package org.dgep.stacking.secondorder;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgep.model.Expr;
import org.dgep.model.Symbol;
import org.dgep.stacking.secondorder.TangentSpace.Row;
import org.dgep.stacking.secondorder.Verdict.Shape;
import org.dgep.stacking.sensitivity.Slopes;
import org.dgep.stacking.system.CompiledModel;
import org.dgep.stacking.system.Paths;
import org.dgep.stacking.system.Sizes;
import org.dgep.stacking.system.StackedSystem;
import org.dgep.stacking.util.Vectors;

/** Checks the second-order conditions of a discounted sum over the stacked horizon. Thread-safe. */
public final class SecondOrder {
  private static final int MAX_DIRECTIONS = 2000;
  private static final int NAMED = 4;

  /** Says yes or no of a variable or a restriction, by its number and its period from 1. */
  public interface Cells {
    boolean has(int index, int period);
  }

  private final List<Symbol> variables;
  private final int restrictions;
  public final Slopes slopes;

  /** For each entry of the slopes, the variable that it is by, and its shift. */
  public final int[] columns;

  public final int[] shifts;
  private final int[] start;

  /** {@code gradient} is the Lagrangian's derivative by each of the variables, in current value. */
  public SecondOrder(List<Symbol> variables, List<Expr> gradient, List<Expr> restrictions) {
    this.variables = variables;
    this.restrictions = restrictions.size();
    List<String> names = variables.stream().map(Symbol::name).toList();
    Set<String> known = Set.copyOf(names);
    slopes =
        new Slopes(
            Stream.concat(gradient.stream(), restrictions.stream()).toList(),
            leaf -> leaf instanceof Expr.Ref ref && known.contains(ref.name()));
    List<Expr.Ref> refs =
        slopes.entries.stream().map(entry -> (Expr.Ref) slopes.leaves.get(entry.leaf())).toList();
    columns = refs.stream().mapToInt(ref -> names.indexOf(ref.name())).toArray();
    shifts = refs.stream().mapToInt(Expr.Ref::shift).toArray();
    start = new int[names.size() + restrictions.size() + 1];
    slopes.entries.forEach(entry -> start[entry.function() + 1]++);
    Arrays.parallelPrefix(start, Integer::sum);
  }

  /**
   * Judges a point at which the first-order conditions hold.
   *
   * @param model any model that the point solves, whose first unknowns are the variables
   * @param isMaximum empty to take whichever sense fits
   * @param isHeld the variables that a bound holds
   * @param binds the restrictions that bind
   */
  public Verdict check(
      CompiledModel model,
      Paths point,
      double discount,
      Optional<Boolean> isMaximum,
      Cells isHeld,
      Cells binds) {
    StackedSystem system = new StackedSystem(model, point.periods());
    system.evaluate(system.load(point));
    Sizes sizes = new Sizes(system);
    sizes.measure();
    Point at = new Point(point, discount, isHeld, binds);
    TangentSpace space = at.space((t, j) -> sizes.typical[j] < 1e99 ? sizes.typical[j] : 1);
    if (space.directions() > MAX_DIRECTIONS || !space.isAffordable()) {
      return new Verdict(Shape.NOT_CHECKED, isMaximum.orElse(false), space.directions(), List.of());
    }
    // A variable that grows manifold is better measured by each period's own value.
    for (Supplier<TangentSpace> measured :
        List.<Supplier<TangentSpace>>of(
            () -> space,
            () -> at.space((t, j) -> sizes.typical[j] < 1e99 ? sizes.working(t, j) : 1))) {
      TangentSpace each = measured.get();
      for (boolean sense : isMaximum.map(List::of).orElse(List.of(false, true))) {
        if (each.isProvedStrict(sense ? -1 : 1)) {
          return new Verdict(Shape.STRICT, sense, space.directions(), List.of());
        }
      }
    }
    return at.byEigenvalues(space, isMaximum);
  }

  private final class Point {
    private final Paths paths;
    private final double[][] values;
    private final double discount;
    private final Cells binds;
    private final int n = variables.size();

    /** Each cell's number among the free ones; -1 if it is held. */
    private final int[] numbers;

    Point(Paths paths, double discount, Cells isHeld, Cells binds) {
      this.paths = paths;
      this.discount = discount;
      this.binds = binds;
      values = slopes.at(paths);
      numbers = new int[n * paths.periods()];
      for (int cell = 0, next = 0; cell < numbers.length; cell++) {
        numbers[cell] = isHeld.has(cell % n, cell / n + 1) ? -1 : next++;
      }
    }

    TangentSpace space(ToDoubleBiFunction<Integer, Integer> size) {
      double[] sizes =
          IntStream.range(0, numbers.length)
              .mapToDouble(cell -> size.applyAsDouble(cell / n, cell % n))
              .toArray();
      double[] discounting =
          Arrays.stream(shifts).mapToDouble(shift -> Math.pow(discount, -shift / 2.0)).toArray();
      List<Row> hessian = new ArrayList<>();
      List<Row> gradients = new ArrayList<>();
      for (int t = 0; t < paths.periods(); t++) {
        for (int j = 0; j < n; j++) {
          if (numbers[t * n + j] >= 0) {
            hessian.add(row(j, t, sizes, discounting));
            Vectors.scale(hessian.get(hessian.size() - 1).values(), sizes[t * n + j]);
          }
        }
        for (int i = 0; i < restrictions; i++) {
          Row row = row(n + i, t, sizes, discounting);
          double length = Vectors.norm(row.values());
          if (length != 0 && binds.has(i, t + 1)) {
            Vectors.scale(row.values(), 1 / length);
            gradients.add(row);
          }
        }
      }
      return new TangentSpace(hessian, gradients);
    }

    private Row row(int function, int t, double[] sizes, double[] discounting) {
      int[] at = new int[start[function + 1] - start[function]];
      double[] scaled = new double[at.length];
      int count = 0;
      for (int k = start[function]; k < start[function + 1]; k++) {
        int cell = (t + shifts[k]) * n + columns[k];
        if (cell >= 0 && cell < numbers.length && numbers[cell] >= 0) {
          at[count] = numbers[cell];
          scaled[count++] = values[t][k] * sizes[cell] * discounting[k];
        }
      }
      return new Row(Arrays.copyOf(at, count), Arrays.copyOf(scaled, count));
    }

    Verdict byEigenvalues(TangentSpace space, Optional<Boolean> sense) {
      double[][] basis = space.basis();
      Spectrum spectrum = space.spectrum(basis);
      boolean isMaximum = sense.orElse(Arrays.stream(spectrum.values).sum() < 0);
      double zero = Math.max(Verdict.ZERO * spectrum.largest(), space.noise());
      int worst = isMaximum ? basis.length - 1 : 0;
      double margin =
          basis.length == 0
              ? Double.POSITIVE_INFINITY
              : (isMaximum ? -1 : 1) * spectrum.values[worst];
      if (margin > zero) {
        return new Verdict(Shape.STRICT, isMaximum, basis.length, List.of());
      }
      double[] direction = new double[basis[0].length];
      IntStream.range(0, basis.length)
          .forEach(k -> Vectors.addMultiple(direction, spectrum.vectors[worst][k], basis[k], 0));
      return new Verdict(
          margin < -zero ? Shape.SADDLE : Shape.FLAT, isMaximum, basis.length, movers(direction));
    }

    /** The variables that move most, each in the period in which it does. */
    private List<String> movers(double[] direction) {
      IntToDoubleFunction move = cell -> numbers[cell] < 0 ? 0 : Math.abs(direction[numbers[cell]]);
      List<Integer> cells =
          IntStream.range(0, numbers.length)
              .boxed()
              .sorted(Comparator.comparingDouble(cell -> -move.applyAsDouble(cell)))
              .toList();
      Set<Integer> named = new HashSet<>();
      return cells.stream()
          .filter(
              cell ->
                  move.applyAsDouble(cell) > 0.05 * move.applyAsDouble(cells.get(0))
                      && named.add(cell % n))
          .limit(NAMED)
          .map(
              cell ->
                  variables.get(cell % n).name()
                      + (paths.periodName(cell / n + 1).isEmpty()
                          ? ""
                          : " in " + paths.periodName(cell / n + 1)))
          .toList();
    }
  }
}
