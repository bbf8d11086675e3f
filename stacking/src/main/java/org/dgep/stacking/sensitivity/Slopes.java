package org.dgep.stacking.sensitivity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import org.dgep.model.Differentiator;
import org.dgep.model.Expr;
import org.dgep.model.Graph;
import org.dgep.stacking.kernel.Program;
import org.dgep.stacking.kernel.Program.Cell;
import org.dgep.stacking.kernel.Program.Output;
import org.dgep.stacking.system.Paths;
import org.dgep.stacking.util.Parallel;

/** Functions of one period, with their exact derivatives by any chosen references. Thread-safe. */
public final class Slopes {
  /** A derivative that is not always zero: of which function, and by which of {@link #leaves}. */
  public record Entry(int function, int leaf) {}

  /** Every reference that the functions have. */
  public final List<Expr> leaves = new ArrayList<>();

  public final List<Entry> entries = new ArrayList<>();
  private final Program program;
  final int functions;
  private final int[] firstEntries;

  public Slopes(List<Expr> exprs, Predicate<Expr> isVariable) {
    Graph graph = new Graph();
    int[] roots = exprs.stream().mapToInt(graph::add).toArray();
    functions = roots.length;
    Map<Integer, Cell> inputs = new HashMap<>();
    for (int node = 0; node < graph.size(); node++) {
      if (graph.isLeaf(node)) {
        inputs.put(node, new Cell(0, leaves.size()));
        leaves.add(graph.leaf(node));
      }
    }
    Differentiator differentiator =
        new Differentiator(graph, leaf -> isVariable.test(graph.leaf(leaf)));
    List<Output> outputs = new ArrayList<>();
    firstEntries = new int[roots.length + 1];
    for (int i = 0; i < roots.length; i++) {
      for (Differentiator.Partial partial : differentiator.gradient(roots[i])) {
        outputs.add(new Output(partial.derivative(), new Cell(1, entries.size())));
        entries.add(new Entry(i, Objects.requireNonNull(inputs.get(partial.leaf())).index()));
      }
      firstEntries[i + 1] = entries.size();
    }
    Arrays.stream(roots)
        .forEach(root -> outputs.add(new Output(root, new Cell(1, outputs.size()))));
    program = new Program(graph, inputs::get, outputs);
  }

  /** For each period, the entries' values and then the functions'. */
  public double[][] at(Paths paths) {
    return at(paths.periods(), paths::reader);
  }

  /** The same, where {@code readers} gives each reference's value by period, from 1. */
  public double[][] at(int periods, Function<Expr, IntToDoubleFunction> readers) {
    List<IntToDoubleFunction> sources = leaves.stream().map(readers).toList();
    double[][] values = new double[periods][entries.size() + functions];
    Parallel.forRanges(
        periods,
        (long) periods * program.size(),
        (from, to) -> {
          double[] scratch = new double[program.size()];
          double[] inputs = new double[leaves.size()];
          for (int t = from; t < to; t++) {
            for (int k = 0; k < inputs.length; k++) {
              inputs[k] = sources.get(k).applyAsDouble(t + 1);
            }
            program.run(new double[][] {inputs, values[t]}, new int[2], scratch);
          }
        });
    return values;
  }

  /** A function's entries run from its first to the next one's. */
  public int firstEntry(int function) {
    return firstEntries[function];
  }

  /** Where a function's own value is in a row of {@link #at}. */
  public int placeOf(int function) {
    return entries.size() + function;
  }
}
