package org.dgep.stacking.system;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.dgep.stacking.kernel.BytecodeCompiler;
import org.dgep.stacking.kernel.Kernel;
import org.dgep.stacking.kernel.LaneProgram;
import org.dgep.stacking.kernel.Program;
import org.dgep.stacking.util.Parallel;
import org.jspecify.annotations.Nullable;

/**
 * One of a model's two programs, in the form that suits a horizon. All forms give the same digits.
 * Thread-safe.
 */
final class Evaluation {
  /** With fewer periods, lanes are too short to pay. */
  private static final int FEWEST_LANES = 8;

  /** Bytecode beats lanes by a fifth once the JIT has seen it, if it fits the instruction cache. */
  private static final int MOST_COMPILED_STEPS = 4000;

  private static final long PERIODS_IN_LANES = 50_000;

  /** A diagnosis, like a static model, runs too few times for the JIT to beat the tape. */
  private static final long PERIODS_ON_TAPE = 5000;

  private final AtomicLong onTape = new AtomicLong();
  private final AtomicLong inLanes = new AtomicLong();
  private final Program program;
  private final boolean isDynamic;
  private volatile @Nullable LaneProgram lanes;
  private @Nullable Kernel kernel;

  Evaluation(Program program, boolean isDynamic) {
    this.program = program;
    this.isDynamic = isDynamic;
  }

  /** A task that runs it for every period, on the banks as they are then. Not thread-safe. */
  Runnable over(int periods, double[][] banks, int[] starts, int[] strides) {
    long work = (long) periods * program.size() / 4;
    int parts = Math.max(1, Math.min(periods / FEWEST_LANES, Parallel.parts(work)));
    List<Part> all =
        IntStream.range(0, parts)
            .mapToObj(
                p ->
                    new Part(
                        (int) ((long) periods * p / parts), (int) (periods * (p + 1L) / parts)))
            .toList();
    return () -> {
      long run = (periods < FEWEST_LANES ? onTape : inLanes).addAndGet(periods);
      boolean compiles =
          periods < FEWEST_LANES
              ? isDynamic && run > PERIODS_ON_TAPE
              : program.size() <= MOST_COMPILED_STEPS && run > PERIODS_IN_LANES;
      Parallel.forRanges(
          parts,
          work,
          (from, to) -> {
            for (Part part : all.subList(from, to)) {
              if (compiles || periods < FEWEST_LANES) {
                part.oneByOne(compiles ? kernel() : program, banks, starts, strides);
              } else {
                part.inLanes(banks, starts, strides);
              }
            }
          });
    };
  }

  /** The periods that one thread takes, with its scratch space. */
  private final class Part {
    private final int from;
    private final int to;
    private LaneProgram.@Nullable Workspace space;
    private double[] scratch = {};

    Part(int from, int to) {
      this.from = from;
      this.to = to;
    }

    void inLanes(double[][] banks, int[] starts, int[] strides) {
      if (space == null) {
        space = lanes().new Workspace(to - from);
      }
      lanes().run(banks, starts, strides, from, to, space);
    }

    void oneByOne(Kernel form, double[][] banks, int[] starts, int[] strides) {
      scratch = scratch.length == 0 ? new double[program.size()] : scratch;
      int[] offsets = new int[starts.length];
      for (int t = from; t < to; t++) {
        for (int k = 0; k < offsets.length; k++) {
          offsets[k] = starts[k] + t * strides[k];
        }
        form.run(banks, offsets, scratch);
      }
    }
  }

  private LaneProgram lanes() {
    LaneProgram found = lanes;
    if (found == null) {
      found = new LaneProgram(program, Cells.HOISTED);
      lanes = found;
    }
    return found;
  }

  private synchronized Kernel kernel() {
    Kernel found = kernel;
    if (found == null) {
      found = BytecodeCompiler.compile(program, true);
      kernel = found;
    }
    return found;
  }
}
