package org.dgep.dynare.host;

import java.util.List;
import java.util.stream.Stream;
import org.dgep.dynare.file.LoadedFile;
import org.dgep.model.Expr;
import org.dgep.model.InputException;
import org.dgep.model.mod.Statement;

/** The refusal of a command for stochastic models, with what can be done with the file instead. */
final class StochasticFiles {
  private StochasticFiles() {}

  static InputException refusal(Statement.Command command, LoadedFile loaded, boolean hasSolve) {
    String name = command.name();
    return new InputException(
        command.position(),
        name
            + " is not supported: dgep solves deterministic models under perfect foresight."
            + "\n'dgep steady' and 'dgep check' work on this file as it is."
            + (hasSolve
                ? "\n"
                    + "To run the perfect-foresight solve that follows, with its deterministic"
                    + " shocks, remove "
                    + name
                    + "."
                : "\nFor the response to a deterministic shock, put these lines in place of "
                    + name
                    + ", and of any code that uses its results:\n  steady"
                    + (allowsTrends(command) ? "(nocheck)" : "")
                    + ";\n"
                    + shock(loaded)
                    + "  perfect_foresight_setup(periods=200);\n  perfect_foresight_solver;"));
  }

  /** With a diffuse filter, Dynare does not check the steady state that the file gives. */
  static boolean allowsTrends(Statement.Command command) {
    return command.options().containsKey("diffuse_filter");
  }

  /** A shock sets a level, so it starts from the variable's own value unless that is zero. */
  private static String shock(LoadedFile loaded) {
    List<String> used = loaded.model.references().stream().map(Expr.Ref::name).toList();
    return loaded.exogenous.stream()
        .filter(used::contains)
        .findFirst()
        .map(
            name ->
                "  shocks; var "
                    + name
                    + "; periods 1; values "
                    + (assigned(loaded, name).allMatch(Expr.of(0)::equals)
                        ? "0.01"
                        : "(" + name + " + 0.01)")
                    + "; end;\n")
        .orElse("");
  }

  private static Stream<Expr> assigned(LoadedFile loaded, String name) {
    return loaded.file.statements().stream()
        .flatMap(
            each ->
                each instanceof Statement.Values block
                    ? block.assignments().stream()
                    : Stream.empty())
        .filter(set -> set.name().equals(name))
        .map(Statement.Assignment::value);
  }
}
