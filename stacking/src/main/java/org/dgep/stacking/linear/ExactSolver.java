package org.dgep.stacking.linear;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.dgep.stacking.matrix.Equilibration;
import org.dgep.stacking.matrix.StackedMatrix;
import org.dgep.stacking.util.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * One factorisation of a stacked matrix, for any number of right sides, each solved to rounding.
 */
public final class ExactSolver {
  private static final double ACCURACY = 1e-12;
  private static final double USABLE = 1e-6;
  private static final int REFINEMENTS = 4;

  private final StackedLu lu = new StackedLu();
  private final Gmres gmres;
  private @Nullable StackedMatrix matrix;
  private double[] weights = {};

  /** It keeps its pivot orders, so all matrices must have one pattern and this size. */
  public ExactSolver(int size) {
    gmres = new Gmres(size);
  }

  /** False if the matrix is singular. It must not change while it is solved with. */
  public boolean factor(StackedMatrix newMatrix) {
    matrix = newMatrix;
    double[] rows = new Equilibration(newMatrix).rows;
    weights = new double[newMatrix.size()];
    for (int first = 0; first < weights.length; first += rows.length) {
      System.arraycopy(rows, 0, weights, first, rows.length);
    }
    return lu.factorExactly(newMatrix);
  }

  /** Empty if the factors turn out too poor, as those of a nearly singular matrix do. */
  public Optional<double[]> solve(double[] b) {
    StackedMatrix factored = Objects.requireNonNull(matrix);
    double size = Vectors.weightedNorm(b, weights);
    double[] x = new double[b.length];
    do {
      if (gmres.solve(factored, lu::solve, weights, b, x, ACCURACY * size, REFINEMENTS)
          <= USABLE * size) {
        return Optional.of(x);
      }
    } while (lu.escalate() && lu.factor(factored));
    return Optional.empty();
  }

  /** One solution for each column, or none at all. */
  public Optional<List<double[]>> solve(List<double[]> columns) {
    List<double[]> solved = columns.stream().flatMap(column -> solve(column).stream()).toList();
    return solved.size() == columns.size() ? Optional.of(solved) : Optional.empty();
  }
}
