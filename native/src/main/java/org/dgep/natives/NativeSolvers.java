package org.dgep.natives;

import com.sun.jna.Library;
import com.sun.jna.Native;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dgep.model.InputException;
import org.dgep.stacking.nonlinear.RootFinder;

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
              + " needs a library that could not be loaded. The loader says:\n  "
              + reasons(e)
              + "\nIf the library is missing, on Debian or Ubuntu: apt-get install "
              + debianPackage
              + ". If the temporary folder may not hold programs (noexec), name another with DGEP_JAVA_OPTS=-Djna.tmpdir=DIR. The default solver needs nothing.");
    }
  }

  /** JNA tries many places, and its first lines say the most. */
  private static String reasons(Throwable failure) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
        .map(Throwable::getMessage)
        .filter(Objects::nonNull)
        .flatMap(String::lines)
        .map(line -> line.replaceFirst(" not found in resource path.*", " not found"))
        .distinct()
        .limit(3)
        .collect(Collectors.joining("\n  "));
  }
}
