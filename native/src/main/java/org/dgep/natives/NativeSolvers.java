package org.dgep.natives;

import com.sun.jna.Library;
import com.sun.jna.Native;
import java.util.function.Supplier;
import org.dgep.model.InputException;
import org.dgep.stacking.RootFinder;

/**
 * The optional solvers. Each loads its library when asked for, and says what to install if it
 * cannot.
 */
public final class NativeSolvers {
  private NativeSolvers() {}

  /** Newton's method on SuiteSparse's KLU. */
  public static Supplier<RootFinder> klu() {
    KluLibrary library = load("klu", KluLibrary.class, "libsuitesparse-dev");
    return () -> RootFinder.newton(new Klu(library));
  }

  public static Supplier<RootFinder> ipopt() {
    IpoptLibrary library = load("ipopt", IpoptLibrary.class, "coinor-libipopt-dev");
    return () -> new Ipopt(library);
  }

  static <T extends Library> T load(String name, Class<T> type, String debianPackage) {
    try {
      return Native.load(name, type);
    } catch (LinkageError e) {
      throw new InputException(
          "--solver "
              + name
              + " needs a library that was not found. On Debian or Ubuntu: apt-get install "
              + debianPackage
              + ". The default solver needs nothing.");
    }
  }
}
