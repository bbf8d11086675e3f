package org.dgep.stacking.nonlinear;

import org.dgep.stacking.util.Vectors;
import org.jspecify.annotations.Nullable;

/** How a problem is written for a local method, and how it is made easier. Immutable. */
public final class Deformation {
  /** The problem itself, with complementarity as a minimum: fast, but unforgiving. */
  public static final Deformation NONE = new Deformation(false, 0, null, null, 0);

  /** The problem itself, with complementarity as Fischer-Burmeister's function. */
  public static final Deformation ROUNDED = new Deformation(true, 0, null, null, 0);

  final boolean isRounded;
  final double smoothing;
  final double @Nullable [] offsets;
  final double @Nullable [] centre;
  final double pull;

  private Deformation(
      boolean isRounded,
      double smoothing,
      double @Nullable [] offsets,
      double @Nullable [] centre,
      double pull) {
    this.isRounded = isRounded;
    this.smoothing = smoothing;
    this.offsets = offsets;
    this.centre = centre;
    this.pull = pull;
  }

  /** Asks for slack times residual, each over its size, to equal this product and not zero. */
  public static Deformation smoothed(double product) {
    return new Deformation(true, product, null, null, 0);
  }

  /** Takes a share of the misfit from the residuals. */
  public static Deformation offset(double[] misfit, double share) {
    double[] offsets = misfit.clone();
    Vectors.scale(offsets, share);
    return new Deformation(true, 0, offsets, null, 0);
  }

  /** Pulls each bounded unknown toward its value in the centre. */
  public static Deformation pulled(double[] centre, double pull) {
    return new Deformation(true, 0, null, centre.clone(), pull);
  }
}
