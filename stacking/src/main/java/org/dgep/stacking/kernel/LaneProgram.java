package org.dgep.stacking.kernel;

import java.util.Arrays;
import org.dgep.model.Op;
import org.dgep.stacking.util.IntList;

/**
 * Runs a {@link Program} for many periods at once. Each value is an array with a lane for each
 * period, so a step is one short loop that the JIT vectorises, and nothing needs compiling for the
 * model. Thread-safe; each thread brings its own {@link Workspace}.
 */
public final class LaneProgram {
  private static final int MOST_LANES = 256;
  private static final int FEWEST_LANES = 16;

  /** Beyond this many numbers in a workspace, lanes are fewer. */
  private static final int MOST_CELLS = 16_000_000;

  private static final Op[] OPS = Op.values();

  /** The values in flight. */
  public final class Workspace {
    private final double[][] slots;

    public Workspace(int periods) {
      int most = Math.max(FEWEST_LANES, Math.min(MOST_LANES, MOST_CELLS / slotCount));
      int rounds = (periods + most - 1) / most;
      slots = new double[slotCount][(periods + rounds - 1) / rounds];
    }
  }

  private final Program program;
  private final int uniformBank;

  /** Each step's slot. A value that is the same in all periods has none: -1 less its cell. */
  private final int[] places;

  /** The first two are for operands that are the same in all periods. */
  private int slotCount = 2;

  /** The program reads its constants from {@code uniformBank}, which all periods share. */
  public LaneProgram(Program program, int uniformBank) {
    this.program = program;
    this.uniformBank = uniformBank;
    places = new int[program.size()];
    int[] lastUse = new int[program.size()];
    for (int step = 0; step < lastUse.length; step++) {
      for (int k = 0; k < operands(step); k++) {
        lastUse[k == 0 ? program.a[step] : program.b[step]] = step;
      }
    }
    IntList free = new IntList();
    for (int step = 0; step < places.length; step++) {
      for (int k = 0; k < operands(step); k++) {
        int value = k == 0 ? program.a[step] : program.b[step];
        if (lastUse[value] == step && places[value] >= 0) {
          free.add(places[value]);
          lastUse[value] = -1;
        }
      }
      if (program.code[step] == Program.LOAD && program.a[step] == uniformBank) {
        places[step] = -1 - program.b[step];
      } else if (program.code[step] != Program.STORE) {
        places[step] = free.size() > 0 ? free.removeLast() : slotCount++;
      }
    }
  }

  /** In period t, bank k starts at {@code starts[k] + t strides[k]}. */
  public void run(
      double[][] banks, int[] starts, int[] strides, int from, int to, Workspace space) {
    int[] offsets = new int[banks.length];
    for (int first = from; first < to; first += space.slots[0].length) {
      for (int k = 0; k < offsets.length; k++) {
        offsets[k] = starts[k] + first * strides[k];
      }
      int count = Math.min(space.slots[0].length, to - first);
      for (int step = 0; step < places.length; step++) {
        step(step, banks, offsets, strides, space.slots, count);
      }
    }
  }

  private void step(
      int step, double[][] banks, int[] offsets, int[] strides, double[][] slots, int count) {
    int code = program.code[step];
    int a = program.a[step];
    int b = program.b[step];
    double[] uniform = banks[uniformBank];
    if (code == Program.LOAD) {
      if (places[step] >= 0) {
        Lanes.gather(slots[places[step]], banks[a], offsets[a] + b, strides[a], count);
      }
    } else if (code == Program.STORE) {
      int bank = program.stores[b].bank();
      Lanes.scatter(
          lanes(places[a], 0, uniform, slots),
          banks[bank],
          offsets[bank] + program.stores[b].index(),
          strides[bank],
          count);
    } else {
      Op op = OPS[code];
      double[] out = slots[places[step]];
      if (places[b] < 0
          && Lanes.withNumber(
              op, out, lanes(places[a], 0, uniform, slots), uniform[-1 - places[b]], count)) {
        return;
      }
      boolean commutes = op == Op.MUL || op == Op.ADD;
      if (places[a] < 0 && commutes) {
        Lanes.withNumber(op, out, slots[places[b]], uniform[-1 - places[a]], count);
      } else {
        Lanes.apply(
            op,
            out,
            lanes(places[a], 0, uniform, slots),
            lanes(places[b], 1, uniform, slots),
            count);
      }
    }
  }

  private static double[] lanes(int place, int spare, double[] uniform, double[][] slots) {
    if (place >= 0) {
      return slots[place];
    }
    Arrays.fill(slots[spare], uniform[-1 - place]);
    return slots[spare];
  }

  private int operands(int step) {
    return program.code[step] == Program.STORE ? 1 : program.code[step] < 0 ? 0 : 2;
  }
}
