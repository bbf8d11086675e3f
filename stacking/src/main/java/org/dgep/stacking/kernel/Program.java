package org.dgep.stacking.kernel;

import java.util.Arrays;
import java.util.List;
import org.dgep.model.Graph;
import org.dgep.model.Op;
import org.dgep.stacking.util.IntList;
import org.jspecify.annotations.Nullable;

/**
 * Straight-line code that reads and writes cells in banks of numbers. Step {@code i} defines value
 * {@code i}. Run as it is, it is a flat tape; {@link BytecodeCompiler} makes it faster.
 */
public final class Program implements Kernel {
  /** A place in a bank. */
  public record Cell(int bank, int index) {}

  /** A graph node to compute, and where it goes. */
  public record Output(int node, Cell cell) {}

  /** Says which nodes are read instead of computed. */
  public interface Inputs {
    @Nullable Cell cellOf(int node);
  }

  /** Reads cell (a, b). */
  static final int LOAD = -1;

  /** Writes value a to the cell {@code stores[b]}. */
  static final int STORE = -2;

  /** The number whose bits are a and b. */
  static final int CONSTANT = -3;

  private static final Op[] OPS = Op.values();

  final int[] code;
  final int[] a;
  final int[] b;
  final Cell[] stores;

  /** Orders the steps depth first, output by output, which keeps values short-lived. */
  @SuppressWarnings("EnumOrdinal") // Never stored.
  public Program(Graph graph, Inputs inputs, List<Output> outputs) {
    IntList codes = new IntList();
    IntList firsts = new IntList();
    IntList seconds = new IntList();
    int[] stepOf = new int[graph.size()];
    Arrays.fill(stepOf, -1);
    IntList pending = new IntList();
    stores = new Cell[outputs.size()];
    for (int k = 0; k < stores.length; k++) {
      pending.add(outputs.get(k).node());
      while (pending.size() > 0) {
        int node = pending.removeLast();
        if (stepOf[node] >= 0) {
          continue;
        }
        Cell cell = inputs.cellOf(node);
        if (cell == null && graph.isConstant(node)) {
          long bits = Double.doubleToLongBits(graph.value(node));
          stepOf[node] = codes.size();
          codes.add(CONSTANT);
          firsts.add((int) (bits >>> 32));
          seconds.add((int) bits);
          continue;
        }
        if (cell == null && (stepOf[graph.left(node)] < 0 || stepOf[graph.right(node)] < 0)) {
          pending.add(node);
          pending.add(graph.right(node));
          pending.add(graph.left(node));
          continue;
        }
        stepOf[node] = codes.size();
        codes.add(cell == null ? graph.op(node).ordinal() : LOAD);
        firsts.add(cell == null ? stepOf[graph.left(node)] : cell.bank());
        seconds.add(cell == null ? stepOf[graph.right(node)] : cell.index());
      }
      stores[k] = outputs.get(k).cell();
      codes.add(STORE);
      firsts.add(stepOf[outputs.get(k).node()]);
      seconds.add(k);
    }
    code = codes.toArray();
    a = firsts.toArray();
    b = seconds.toArray();
  }

  /** The number of steps, which is also the length of scratch that any of its kernels needs. */
  public int size() {
    return code.length;
  }

  double constant(int step) {
    return Double.longBitsToDouble((long) a[step] << 32 | (b[step] & 0xFFFFFFFFL));
  }

  Op op(int step) {
    return OPS[code[step]];
  }

  @Override
  public void run(double[][] banks, int[] offsets, double[] v) {
    for (int i = 0; i < code.length; i++) {
      if (code[i] == LOAD) {
        v[i] = banks[a[i]][offsets[a[i]] + b[i]];
      } else if (code[i] == STORE) {
        Cell cell = stores[b[i]];
        banks[cell.bank()][offsets[cell.bank()] + cell.index()] = v[a[i]];
      } else {
        v[i] = code[i] == CONSTANT ? constant(i) : apply(op(i), v[a[i]], v[b[i]]);
      }
    }
  }

  private static double apply(Op op, double x, double y) {
    if (op == Op.MUL) {
      return x * y;
    }
    return op == Op.ADD
        ? x + y
        : op == Op.SUB ? x - y : op == Op.POW ? Intrinsics.pow(x, y) : op.apply(x, y);
  }
}
