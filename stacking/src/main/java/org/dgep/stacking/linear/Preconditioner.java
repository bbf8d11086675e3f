package org.dgep.stacking.linear;

import org.dgep.stacking.matrix.StackedMatrix;

/** Factors of a Jacobian, exact or approximate, that Newton's method solves with. */
public interface Preconditioner extends AutoCloseable {
  /** Factorises the matrix; false if it is singular. All calls pass the same pattern. */
  boolean factor(StackedMatrix matrix);

  /** Replaces a right-hand side with the solution. */
  void solve(double[] vector);

  /** Whether the last factors are those of the matrix itself, and not an approximation. */
  default boolean isExact() {
    return true;
  }

  /** Switches to a slower and safer way of factorising; false if there is none left. */
  default boolean escalate() {
    return false;
  }

  /** Whether factorising again reuses so much that stale factors are never worth trying. */
  default boolean updatesCheaply() {
    return false;
  }

  /** Returns to the fastest way. */
  default void relax() {}

  /**
   * How many solves a factorisation costs, which decides whether stale factors are worth keeping.
   */
  default double solvesPerFactorisation() {
    return 1;
  }

  @Override
  default void close() {}
}
