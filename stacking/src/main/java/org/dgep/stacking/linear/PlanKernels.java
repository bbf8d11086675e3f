package org.dgep.stacking.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dgep.model.Expr;
import org.dgep.model.Graph;
import org.dgep.model.Op;
import org.dgep.stacking.kernel.BytecodeCompiler;
import org.dgep.stacking.kernel.Kernel;
import org.dgep.stacking.kernel.Program;
import org.dgep.stacking.kernel.Program.Cell;
import org.dgep.stacking.kernel.Program.Output;

/**
 * A small plan's elimination and substitutions as straight-line bytecode. Each does the operations
 * of its loop in {@link FrontFactors} in the same order, so which of the two runs changes no digit.
 */
record PlanKernels(Kernel factor, Kernel forward, Kernel backward, int scratch) {
  // The banks: what is read, the factors, and what is written.
  static final int IN = 0;
  static final int LU = 1;
  static final int OUT = 2;

  private static final double MAX_COST = 40_000;

  static boolean suits(PivotPlan plan) {
    return plan.tail() == 0 && plan.factorCost <= MAX_COST;
  }

  static PlanKernels compile(PivotPlan plan) {
    List<Program> programs =
        List.of(
            new Builder(plan).factor(), new Builder(plan).forward(), new Builder(plan).backward());
    List<Kernel> kernels =
        programs.stream().map(program -> BytecodeCompiler.compile(program, false)).toList();
    return new PlanKernels(
        kernels.get(0),
        kernels.get(1),
        kernels.get(2),
        programs.stream().mapToInt(Program::size).max().orElseThrow());
  }

  private static final class Builder {
    private final PivotPlan plan;
    private final Graph g = new Graph();
    private final Map<Integer, Cell> inputs = new HashMap<>();
    private final List<Output> outputs = new ArrayList<>();
    private final int upper;
    private final int inverses;

    Builder(PivotPlan plan) {
      this.plan = plan;
      upper = plan.lowerColumn.length;
      inverses = upper + plan.upperColumn.length;
    }

    /**
     * Writes the factors, and to OUT the largest ratio of a row to its pivot and then the border's
     * corner by rows.
     */
    Program factor() {
      int[] lu = new int[plan.sparseStorage()];
      int zero = g.constant(0);
      int ratio = zero;
      int border = plan.front.nextColumn.length;
      for (int i = 0; i < plan.front.height(); i++) {
        int[] work = new int[plan.front.width()];
        Arrays.fill(work, zero);
        for (int k = plan.entryStart[i]; k < plan.entryStart[i + 1]; k++) {
          work[plan.entryColumn[k]] =
              g.apply(Op.ADD, work[plan.entryColumn[k]], read(IN, plan.entryIndex[k]));
        }
        for (int k = plan.lowerStart[i]; k < plan.lowerStart[i + 1]; k++) {
          int pivot = plan.lowerColumn[k];
          lu[k] = write(LU, k, g.apply(Op.MUL, work[pivot], lu[inverses + pivot]));
          for (int u = plan.upperStart[pivot]; u < plan.upperStart[pivot + 1]; u++) {
            work[plan.upperColumn[u]] = subtract(work[plan.upperColumn[u]], lu[k], lu[upper + u]);
          }
        }
        if (i < plan.sparse) {
          ratio = g.apply(Op.MAX, ratio, gather(i, work, lu));
        }
        for (int j = 0; i >= plan.sparse && j < border; j++) {
          write(OUT, 1 + (i - plan.sparse) * border + j, work[plan.sparse + j]);
        }
      }
      write(OUT, 0, ratio);
      return program();
    }

    private int gather(int i, int[] work, int[] lu) {
      int others = g.constant(0);
      for (int k = plan.upperStart[i]; k < plan.upperStart[i + 1]; k++) {
        lu[upper + k] = write(LU, upper + k, work[plan.upperColumn[k]]);
        others =
            plan.upperColumn[k] < plan.front.m
                ? g.apply(Op.ADD, others, g.apply(Op.ABS, lu[upper + k]))
                : others;
      }
      lu[inverses + i] = write(LU, inverses + i, g.apply(Op.DIV, g.constant(1), work[i]));
      return g.apply(
          Op.MUL,
          g.apply(Op.ADD, others, g.constant(FrontFactors.LEAST_ROW)),
          g.apply(Op.ABS, lu[inverses + i]));
    }

    Program forward() {
      int[] y = new int[plan.front.height()];
      for (int i = 0; i < y.length; i++) {
        y[i] = read(IN, plan.rowOrder[i]);
        for (int k = plan.lowerStart[i]; k < plan.lowerStart[i + 1]; k++) {
          y[i] = subtract(y[i], read(LU, k), y[plan.lowerColumn[k]]);
        }
        write(OUT, i, y[i]);
      }
      return program();
    }

    Program backward() {
      int[] y = new int[plan.front.width()];
      Arrays.setAll(y, j -> read(IN, j));
      for (int i = plan.sparse - 1; i >= 0; i--) {
        for (int k = plan.upperStart[i]; k < plan.upperStart[i + 1]; k++) {
          y[i] = subtract(y[i], read(LU, upper + k), y[plan.upperColumn[k]]);
        }
        y[i] = write(OUT, plan.columnOrder[i], g.apply(Op.MUL, y[i], read(LU, inverses + i)));
      }
      return program();
    }

    private int subtract(int from, int a, int b) {
      return g.apply(Op.SUB, from, g.apply(Op.MUL, a, b));
    }

    private int read(int bank, int index) {
      int node = g.add(Expr.ref("bank" + bank, index));
      inputs.put(node, new Cell(bank, index));
      return node;
    }

    private int write(int bank, int index, int node) {
      outputs.add(new Output(node, new Cell(bank, index)));
      return node;
    }

    private Program program() {
      return new Program(g, inputs::get, outputs);
    }
  }
}
