package org.dgep.stacking.optimise;

import java.util.List;
import org.dgep.model.Constraint;
import org.dgep.model.Expr;
import org.dgep.model.Model;

/**
 * The best discounted sum of an objective over periods 1 to T, subject to a model's equations and
 * to constraints in those periods. The end is free.
 *
 * @param discount an expression of parameters
 * @param instruments variables to hold at their guesses while the others find a starting point
 */
public record ControlProblem(
    Model model,
    Expr objective,
    List<Constraint> constraints,
    boolean maximises,
    Expr discount,
    List<String> instruments) {
  /** 1 or -1: what to multiply the objective by, to have one that is minimised. */
  int sign() {
    return maximises ? -1 : 1;
  }
}
