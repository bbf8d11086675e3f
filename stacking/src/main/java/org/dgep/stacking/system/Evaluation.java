package org.dgep.stacking.system;

import java.util.List;
import java.util.stream.Stream;
import org.dgep.stacking.kernel.BytecodeCompiler;
import org.dgep.stacking.kernel.Kernel;
import org.dgep.stacking.kernel.LaneProgram;
import org.dgep.stacking.kernel.Program;
import org.dgep.stacking.util.Parallel;
import org.jspecify.annotations.Nullable;

/** One of a model's two programs, in the form that suits a horizon. Thread-safe. */
final class Evaluation {
  /** With fewer periods, lanes are too short to pay. */
  private static final int FEWEST_LANES = 8;

  private final Program program;
  private final boolean isDynamic;
  private volatile @Nullable LaneProgram lanes;
  private volatile @Nullable Kernel kernel;

  Evaluation(Program program, boolean isDynamic) {
    this.program = program;
    this.isDynamic = isDynamic;
  }

  /** A task that runs it for every period, on the banks as they are then. Not thread-safe. */
  Runnable over(int periods, double[][] banks, int[] starts, int[] strides) {
    if (periods < FEWEST_LANES) {
      double[] scratch = new double[program.size()];
      int[] offsets = new int[starts.length];
      return () -> {
        for (int t = 0; t < periods; t++) {
          for (int k = 0; k < offsets.length; k++) {
            offsets[k] = starts[k] + t * strides[k];
          }
          kernel().run(banks, offsets, scratch);
        }
      };
    }
    long work = (long) periods * program.size() / 4;
    int parts = Math.min(periods / FEWEST_LANES, Parallel.parts(work));
    LaneProgram wide = lanes();
    List<LaneProgram.Workspace> spaces =
        Stream.generate(() -> wide.new Workspace((periods + parts - 1) / parts))
            .limit(parts)
            .toList();
    return () ->
        Parallel.forRanges(
            parts,
            work,
            (from, to) -> {
              for (int p = from; p < to; p++) {
                wide.run(
                    banks,
                    starts,
                    strides,
                    (int) ((long) periods * p / parts),
                    (int) (periods * (p + 1L) / parts),
                    spaces.get(p));
              }
            });
  }

  private LaneProgram lanes() {
    LaneProgram found = lanes;
    if (found == null) {
      found = new LaneProgram(program, Cells.HOISTED);
      lanes = found;
    }
    return found;
  }

  /** A static model runs too few times for the JIT to beat the tape. */
  private Kernel kernel() {
    Kernel found = kernel;
    if (found == null) {
      found = isDynamic ? BytecodeCompiler.compile(program, true) : program;
      kernel = found;
    }
    return found;
  }
}
