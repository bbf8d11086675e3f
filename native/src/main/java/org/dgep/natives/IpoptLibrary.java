package org.dgep.natives;

import com.sun.jna.Callback;
import com.sun.jna.Library;
import com.sun.jna.Pointer;
import org.jspecify.annotations.Nullable;

/**
 * Ipopt's C interface. Its Bool is an int in 3.11 and a bool in 3.14, so it is received as a byte
 * and returned as an int.
 */
interface IpoptLibrary extends Library {
  /** The objective, or its gradient. */
  interface Objective extends Callback {
    int invoke(int n, Pointer x, byte isNew, Pointer result, Pointer user);
  }

  /** The constraints' values. */
  interface Constraints extends Callback {
    int invoke(int n, Pointer x, byte isNew, int m, Pointer g, Pointer user);
  }

  /** The Jacobian's pattern if {@code values} is null, else its values. */
  interface Jacobian extends Callback {
    int invoke(
        int n,
        Pointer x,
        byte isNew,
        int m,
        int entries,
        Pointer rows,
        Pointer columns,
        @Nullable Pointer values,
        Pointer user);
  }

  /** The Hessian of the Lagrangian. */
  interface Hessian extends Callback {
    int invoke(
        int n,
        Pointer x,
        byte isNew,
        double factor,
        int m,
        Pointer lambda,
        byte isNewLambda,
        int entries,
        Pointer rows,
        Pointer columns,
        @Nullable Pointer values,
        Pointer user);
  }

  /** Called after each iteration; returns whether to go on. */
  interface Progress extends Callback {
    int invoke(
        int mode,
        int iteration,
        double objective,
        double primalInfeasibility,
        double dualInfeasibility,
        double mu,
        double stepNorm,
        double regularisation,
        double dualStep,
        double primalStep,
        int trials,
        Pointer user);
  }

  byte SetIntermediateCallback(Pointer problem, Progress progress);

  @Nullable Pointer CreateIpoptProblem(
      int n,
      double[] lower,
      double[] upper,
      int m,
      double @Nullable [] gLower,
      double @Nullable [] gUpper,
      int jacobianEntries,
      int hessianEntries,
      int firstIndex,
      Objective objective,
      Constraints constraints,
      Objective gradient,
      Jacobian jacobian,
      Hessian hessian);

  void FreeIpoptProblem(Pointer problem);

  byte AddIpoptStrOption(Pointer problem, String key, String value);

  byte AddIpoptNumOption(Pointer problem, String key, double value);

  byte AddIpoptIntOption(Pointer problem, String key, int value);

  int IpoptSolve(
      Pointer problem,
      double[] x,
      @Nullable Pointer g,
      @Nullable Pointer objective,
      double @Nullable [] multipliers,
      double @Nullable [] lowerMultipliers,
      double @Nullable [] upperMultipliers,
      @Nullable Pointer user);
}
