package org.dgep.dynare.matlab.value;

/** Counts work, so that no file can keep the program busy for long. */
public final class Budget {
  private static final long MAX_STEPS = 5_000_000;

  /** This many cells cost as much as one operation on single numbers. */
  private static final int CELLS_PER_STEP = 16;

  /** A stated limit is met. No code can catch it. */
  public static final class Exceeded extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Exceeded(String message) {
      super(message, null, false, false);
    }
  }

  private double cells;

  public void steps(double count) {
    cells(count * CELLS_PER_STEP);
  }

  public void cells(double count) {
    cells += count;
    if (cells > MAX_STEPS * CELLS_PER_STEP) {
      throw new Exceeded(
          "MATLAB code exceeds the limit of 5,000,000 steps between two solves. Does a loop never end?");
    }
  }

  public <T extends Value> T charge(T value) {
    cells(
        CELLS_PER_STEP
            + (value instanceof Struct struct
                ? 4.0 * struct.size() * struct.fieldCount()
                : value instanceof Grid grid
                    ? grid.size()
                    : value instanceof Unknown partly && partly.outline().isPresent()
                        ? partly.shape().size()
                        : 0));
    return value;
  }

  /** The share of the limit that has not been used. */
  public double left() {
    return 1 - cells / (MAX_STEPS * CELLS_PER_STEP);
  }

  public void renew() {
    cells = 0;
  }
}
