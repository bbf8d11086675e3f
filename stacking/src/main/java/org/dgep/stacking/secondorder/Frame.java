package org.dgep.stacking.secondorder;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.dgep.stacking.secondorder.Point.Kind;
import org.dgep.stacking.secondorder.Point.Limit;
import org.dgep.stacking.secondorder.TangentSpace.Row;
import org.dgep.stacking.util.Vectors;

/**
 * Coordinates around a point, in which the Hessian is symmetric and no unit matters: each cell that
 * is free counts over its size, times the root of its period's discount. A <em>move</em> is by
 * cell, over its size alone.
 */
final class Frame {
  private static final Set<Kind> BINDING = Set.of(Kind.EQUATION, Kind.BINDS);
  private static final Set<Kind> MET = Set.of(Kind.EQUATION, Kind.BINDS, Kind.TIGHT, Kind.KINK);

  /** A limit's gradient, of length 1, and what one unit along that adds to its function. */
  record Normal(Limit limit, Row row, double unit) {}

  final Point point;
  final double[] sizes;
  final List<Normal> normals = new ArrayList<>();

  /** The limits that have none. */
  final List<Limit> others = new ArrayList<>();

  final TangentSpace space;

  /** Each cell's coordinate; -1 if it is held. */
  private final int[] numbers;

  private final double[][] values;
  private final double[] roots;
  private final double[] discounting;

  /** With what binds held, and these values of the slopes. */
  static Frame binding(Point point, double[][] values, double[] sizes) {
    return new Frame(point, values, sizes, BINDING, BINDING);
  }

  /** With kinks, and limits that just bind, held too. */
  static Frame met(Point point) {
    return new Frame(point, point.values, point.sizes, MET, MET);
  }

  /** The same, but a variable can leave its bound, which has a normal like any other limit. */
  static Frame open(Point point) {
    return new Frame(point, point.values, point.sizes, MET, Set.of(Kind.EQUATION));
  }

  /**
   * @param kept the limits that get a normal
   * @param held those of them that, if they are bounds, take their cell out instead
   */
  private Frame(Point point, double[][] values, double[] sizes, Set<Kind> kept, Set<Kind> held) {
    this.values = values;
    this.point = point;
    this.sizes = sizes;
    int n = point.n;
    roots = new double[point.paths.periods()];
    Arrays.setAll(roots, t -> Math.pow(point.discount, t / 2.0));
    discounting =
        Arrays.stream(point.problem.shifts)
            .mapToDouble(shift -> Math.pow(point.discount, -shift / 2.0))
            .toArray();
    numbers = new int[sizes.length];
    for (Limit limit : point.limits) {
      if (limit.function() < n && held.contains(limit.kind())) {
        numbers[limit.t() * n + limit.function()] = -1;
      }
    }
    for (int cell = 0, next = 0; cell < numbers.length; cell++) {
      numbers[cell] = numbers[cell] < 0 ? -1 : next++;
    }
    List<Row> hessian = new ArrayList<>();
    for (int cell = 0; cell < numbers.length; cell++) {
      if (numbers[cell] >= 0) {
        hessian.add(row(cell % n, cell / n));
        Vectors.scale(hessian.get(hessian.size() - 1).values(), sizes[cell]);
      }
    }
    for (Limit limit : point.limits) {
      if (!kept.contains(limit.kind()) || !addNormal(limit)) {
        others.add(limit);
      }
    }
    space = new TangentSpace(hessian, normals.stream().map(Normal::row).toList());
  }

  boolean isFree(int cell) {
    return numbers[cell] >= 0;
  }

  /** The move that these coordinates stand for. */
  double[] move(double[] coordinates) {
    double[] move = new double[numbers.length];
    for (int cell = 0; cell < move.length; cell++) {
      move[cell] = numbers[cell] < 0 ? 0 : coordinates[numbers[cell]] / roots[cell / point.n];
    }
    return move;
  }

  /** Each cell's amount times the root of its discount: a move's coordinates, or a slope's. */
  double[] coordinates(double[] byCell) {
    double[] coordinates = new double[space.size];
    for (int cell = 0; cell < numbers.length; cell++) {
      if (numbers[cell] >= 0) {
        coordinates[numbers[cell]] = byCell[cell] * roots[cell / point.n];
      }
    }
    return coordinates;
  }

  /** False if it has no slope. */
  private boolean addNormal(Limit limit) {
    int cell = limit.t() * point.n + limit.function();
    Row row =
        limit.function() >= point.n
            ? row(limit.function(), limit.t())
            : numbers[cell] < 0
                ? new Row(new int[0], new double[0])
                : new Row(new int[] {numbers[cell]}, new double[] {sizes[cell]});
    double length = Vectors.norm(row.values());
    if (length != 0) {
      Vectors.scale(row.values(), 1 / length);
      normals.add(new Normal(limit, row, length / roots[limit.t()]));
    }
    return length != 0;
  }

  private Row row(int function, int t) {
    int first = point.problem.slopes.firstEntry(function);
    int[] at = new int[point.problem.slopes.firstEntry(function + 1) - first];
    double[] scaled = new double[at.length];
    int count = 0;
    for (int k = first; k < first + at.length; k++) {
      int cell = point.cell(k, t);
      if (cell >= 0 && numbers[cell] >= 0) {
        at[count] = numbers[cell];
        scaled[count++] = values[t][k] * sizes[cell] * discounting[k];
      }
    }
    return new Row(Arrays.copyOf(at, count), Arrays.copyOf(scaled, count));
  }
}
