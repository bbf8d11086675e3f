package org.dgep.model.mod;

import java.util.List;
import java.util.Optional;
import org.dgep.model.Bounds;
import org.dgep.model.Constraint;
import org.dgep.model.Equation;
import org.dgep.model.Expr;
import org.dgep.model.SourcePosition;

/**
 * What a file says of a planner. Predetermined variables are dated at the end of the period.
 *
 * @param objective dated like the model
 * @param goals one for each {@code maximise} or {@code minimise}, whose command gives its place in
 *     this list
 * @param reports named expressions to evaluate at the optimum
 */
public record Planner(
    Expr objective,
    List<Constraint> constraints,
    List<Equation> reports,
    List<Goal> goals,
    Optional<Ramsey> ramsey,
    SourcePosition position) {
  /** The name of every command that optimises over a finite horizon. */
  public static final String COMMAND = "maximise";

  public static final String DISCOUNT = "optimal_policy_discount_factor";

  /** Starts the name of a reference to an equation's or a constraint's marginal. */
  public static final String MARGINAL = "marginal of ";

  /** Those options of the command that are part of the problem. */
  public record Goal(boolean maximises, Expr discount, List<String> instruments) {}

  /** Dynare's {@code ramsey_model}. Its objective is as it was written, with no change of dates. */
  public record Ramsey(Expr objective, List<String> instruments, List<Bounds> bounds) {}
}
