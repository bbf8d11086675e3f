package org.dgep.dynare.matlab;

import java.util.Optional;

/** What an expression needs from the program around it. */
public interface Variables {
  Optional<Object> find(String name);

  boolean isLogical(String name);

  /** Counts the work that a result took, and returns it. */
  Matrix charge(Matrix result);
}
