package org.dgep.cli;

import java.io.PrintWriter;
import java.util.Iterator;
import org.dgep.catalog.Registry;
import org.dgep.stacking.SolverOptions;
import org.dgep.stacking.nonlinear.Progress;
import picocli.CommandLine.Option;

/** The flags that choose how to solve. */
final class SolverFlags {
  @Option(
      names = "--solver",
      paramLabel = "NAME",
      completionCandidates = Names.class,
      description = "${COMPLETION-CANDIDATES}. The first is the default.")
  String solver = "newton";

  @Option(
      names = "--tolerance",
      paramLabel = "X",
      description = "The largest relative residual allowed (default 1e-10).")
  double tolerance = SolverOptions.DEFAULT.tolerance();

  @Option(
      names = "--trace",
      description = "Prints a line for each iteration: strategy, step, and the largest residual.")
  boolean trace;

  SolverOptions options(int repeat, PrintWriter err) {
    return Registry.BUILT_IN
        .solver(solver, tolerance, repeat)
        .withTrace(trace ? line -> err.println(Main.printable(line)) : null);
  }

  /** The same, and without a trace a long solve shows its progress. */
  SolverOptions showingProgress(int repeat, PrintWriter err) {
    SolverOptions options = options(repeat, err);
    return trace
        ? options
        : options.withTrace(new Progress(line -> err.println(Main.printable(line))));
  }

  /** The registered solvers, for the help. */
  static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Registry.BUILT_IN.solverNames().iterator();
    }
  }
}
