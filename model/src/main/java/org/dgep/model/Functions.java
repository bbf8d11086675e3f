package org.dgep.model;

import java.util.List;
import java.util.Optional;

/** The functions that a model or a macro may call by name. */
public final class Functions {
  private Functions() {}

  /** A built-in function applied to arguments, if there is one that takes so many. */
  public static Optional<Expr> call(String name, List<Expr> arguments, SourcePosition at) {
    return Op.function(name)
        .flatMap(
            op -> {
              if (arguments.size() == 3 && (op == Op.NORMCDF || op == Op.NORMPDF)) {
                Expr standard =
                    new Expr.Unary(
                        op, arguments.get(0).minus(arguments.get(1)).over(arguments.get(2)), at);
                return Optional.of(op == Op.NORMCDF ? standard : standard.over(arguments.get(2)));
              }
              if (arguments.size() != op.arity()) {
                return Optional.empty();
              }
              return Optional.of(
                  op.arity() == 1
                      ? new Expr.Unary(op, arguments.get(0), at)
                      : new Expr.Binary(op, arguments.get(0), arguments.get(1), at));
            });
  }
}
