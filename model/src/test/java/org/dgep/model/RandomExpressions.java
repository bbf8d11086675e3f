package org.dgep.model;

import java.util.List;
import java.util.Random;

/** Seeded expressions over the variables x, y and z, with leads and lags, and the parameter p. */
public final class RandomExpressions {
  private RandomExpressions() {}

  public static Expr of(Random random, int depth, List<Op> operators) {
    if (depth == 0 || random.nextInt(8) == 0) {
      return switch (random.nextInt(5)) {
        case 0 -> Expr.of(random.nextBoolean() ? random.nextInt(7) - 3 : random.nextGaussian());
        case 1 -> Expr.ref("p");
        default -> Expr.ref(List.of("x", "y", "z").get(random.nextInt(3)), random.nextInt(3) - 1);
      };
    }
    Op op =
        random.nextBoolean()
            ? List.of(Op.ADD, Op.SUB, Op.MUL, Op.DIV).get(random.nextInt(4))
            : operators.get(random.nextInt(operators.size()));
    Expr first = of(random, depth - 1, operators);
    return op.arity() == 1
        ? first.apply(op)
        : first.apply(op, random.nextInt(5) == 0 ? first : of(random, depth - 1, operators));
  }
}
