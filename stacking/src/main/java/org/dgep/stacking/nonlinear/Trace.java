package org.dgep.stacking.nonlinear;

import java.util.Locale;
import java.util.function.Consumer;
import org.dgep.model.Verdict;
import org.dgep.stacking.system.Sizes;
import org.jspecify.annotations.Nullable;

/** Writes a line for each iteration of one strategy, if anyone listens. */
public record Trace(@Nullable Consumer<String> listener, String strategy) {
  public static final Trace NONE = new Trace(null, "");

  public Trace of(String otherStrategy) {
    return new Trace(listener, otherStrategy);
  }

  /** The length is the share of the full step that led to the point; 0 for a starting point. */
  void iteration(Sizes sizes, double[] residuals, double length) {
    if (listener == null || !Progress.isHeard(listener)) {
      return;
    }
    int worst = 0;
    double largest = 0;
    for (int row = 0; row < residuals.length; row++) {
      double relative = Math.abs(residuals[row]) * sizes.weights[row];
      if (Double.compare(relative, largest) > 0) {
        largest = relative;
        worst = row;
      }
    }
    listener.accept(line(strategy, length, largest, sizes.system.place(worst)));
  }

  /** Writes a line for a point that the verifier has refused. */
  public void refusal(Verdict verdict) {
    if (listener != null && !verdict.passes() && Progress.isHeard(listener)) {
      listener.accept(
          String.format(
              Locale.ROOT,
              "%-18s %-12s %7.1e above %7.1e  %s",
              "refused",
              verdict.rule().key(),
              verdict.value(),
              verdict.threshold(),
              verdict.place()));
    }
  }

  /** One iteration of any method, as {@code --trace} shows it. */
  public static String line(String strategy, double length, double residual, String place) {
    return String.format(
        Locale.ROOT,
        "%-18s %-12s residual %7.1e  %s",
        strategy,
        length == 0 ? "start" : String.format(Locale.ROOT, "step %.4f", length),
        residual,
        place);
  }
}
