package org.dgep.dynare.run;

import java.util.Map;
import org.dgep.model.Equation;
import org.dgep.model.Expr;
import org.dgep.model.Folding;
import org.dgep.model.InputException;
import org.dgep.model.Op;

/** Under {@code model(linear)} Dynare solves the tangent, which is the model only if it is true. */
final class DeclaredLinear {
  private static final int NONLINEAR = 2;

  private DeclaredLinear() {}

  static void requireTrue(RunState state) {
    Map<String, String> options = state.loaded.file.modelOptions();
    double algorithm = state.number("stack_solve_algo", 0);
    boolean takesTangent =
        options.containsKey("linear")
            && !options.containsKey("block")
            && !options.containsKey("bytecode")
            && (algorithm == 0 || algorithm == 7)
            && !state.loaded.timing.led().isEmpty()
            && !state.loaded.timing.lagged().isEmpty();
    if (!takesTangent) {
      return;
    }
    Folding<Integer> degree =
        new Folding<>(
            (node, operands) -> {
              if (operands.isEmpty()) {
                return node instanceof Expr.Ref ref && !state.isParameter(ref.name()) ? 1 : 0;
              }
              int a = operands.get(0);
              int b = operands.get(operands.size() - 1);
              Op op = node instanceof Expr.Binary binary ? binary.op() : ((Expr.Unary) node).op();
              return switch (op) {
                case NEG, ADD, SUB -> Math.max(a, b);
                case MUL, GATE -> Math.min(NONLINEAR, a + b);
                case DIV -> b == 0 ? a : NONLINEAR;
                default -> a + b == 0 ? 0 : NONLINEAR;
              };
            });
    for (Equation equation : state.loaded.model.equations()) {
      if (Math.max(degree.apply(equation.left()), degree.apply(equation.right())) == NONLINEAR) {
        throw new InputException(
            equation.position(),
            "the model has the option linear, but \""
                + equation.name()
                + "\" is not linear. Remove the option to solve the equations as written, or give the solver linear_approximation to solve their tangent, as Dynare would.");
      }
    }
  }
}
