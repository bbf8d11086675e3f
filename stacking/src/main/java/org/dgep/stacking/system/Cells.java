package org.dgep.stacking.system;

import java.util.Arrays;
import org.dgep.model.Expr;
import org.dgep.model.Graph;
import org.dgep.stacking.kernel.Program.Cell;
import org.dgep.stacking.util.IntList;
import org.jspecify.annotations.Nullable;

/** Says where each input of a model's kernels is stored. */
final class Cells {
  static final int UNKNOWNS = 0;
  static final int EXOGENOUS = 1;

  /** Values that depend on no variable, computed once for a problem. */
  static final int HOISTED = 2;

  /** Powers and the like, which the residual pass leaves for the Jacobian pass. */
  static final int SAVED = 3;

  static final int RESIDUALS = 4;
  static final int TERMS = 5;
  static final int JACOBIAN = 6;
  static final int BANKS = 7;

  private final Graph graph;
  private final Layout layout;
  private final boolean[] varies;
  private final @Nullable Cell[] cells;
  private final IntList hoisted = new IntList();

  /** For a finished graph. */
  Cells(Graph graph, Layout layout) {
    this.graph = graph;
    this.layout = layout;
    varies = new boolean[graph.size()];
    cells = new Cell[graph.size()];
    for (int node = 0; node < varies.length; node++) {
      if (graph.isOperation(node)) {
        varies[node] = varies[graph.left(node)] || varies[graph.right(node)];
      } else if (graph.isLeaf(node)
          && graph.leaf(node) instanceof Expr.Ref ref
          && !layout.isParameter(ref.name())) {
        varies[node] = true;
        cells[node] = cellOf(ref);
      }
    }
  }

  /** The cell that a node is read from, or null if a kernel must compute it. */
  @Nullable Cell cellOf(int node) {
    if (cells[node] == null && !varies[node]) {
      cells[node] = new Cell(HOISTED, hoisted.size());
      hoisted.add(node);
    }
    return cells[node];
  }

  private Cell cellOf(Expr.Ref ref) {
    int unknown = layout.unknown(ref.name());
    if (unknown >= 0) {
      return new Cell(UNKNOWNS, ref.shift() * layout.size() + unknown);
    }
    int index = layout.series(ref.name()) - layout.declared.endogenous().size();
    return new Cell(EXOGENOUS, ref.shift() * layout.declared.exogenous().size() + index);
  }

  boolean varies(int node) {
    return varies[node];
  }

  /** From now on the node is read from the cell. */
  void assign(int node, Cell cell) {
    cells[node] = cell;
  }

  /** Computes the bank of hoisted values. */
  double[] hoist(Paths paths) {
    double[] values = new double[varies.length];
    for (int node = 0; node < values.length; node++) {
      if (!varies[node]) {
        values[node] = evaluate(node, values, paths);
      }
    }
    double[] bank = new double[hoisted.size()];
    Arrays.setAll(bank, i -> values[hoisted.get(i)]);
    return bank;
  }

  /** The value of a node that is not a variable, from the values of the nodes before it. */
  private double evaluate(int node, double[] values, Paths paths) {
    if (graph.isOperation(node)) {
      return graph.op(node).apply(values[graph.left(node)], values[graph.right(node)]);
    }
    return graph.isConstant(node) ? graph.value(node) : paths.constant(graph.leaf(node));
  }
}
