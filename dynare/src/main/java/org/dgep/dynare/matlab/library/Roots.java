package org.dgep.dynare.matlab.library;

import java.util.Arrays;
import java.util.Map;
import org.dgep.dynare.matlab.value.Matrix;
import org.dgep.dynare.matlab.value.NotUnderstood;
import org.dgep.dynare.matlab.value.Struct;
import org.dgep.dynare.matlab.value.Value;

/** {@code fsolve} and {@code fzero}. Their options are ignored: each goes on to the last digits. */
public final class Roots {
  static final String NAMES = "any: fsolve fzero optimset optimoptions";

  private static final int MOST_UNKNOWNS = 2000;

  /** MATLAB's and Octave's flags. */
  private static final int STALLED = -2;

  private static final int SINGULAR_POINT = -5;
  private static final int NO_CHANGE_OF_SIGN = -6;

  private Roots() {}

  static Value call(Call c) {
    if (c.name.startsWith("optim")) {
      return Struct.of(Map.of(), Struct.Kind.PARTIAL);
    }
    return c.name.equals("fsolve") ? fsolve(c) : fzero(c);
  }

  /** Dynare's own solvers, whose second result is 0 on success. */
  public static Value forDynare(Call c, int moreArguments) {
    Sought sought = new Sought(c, "root", moreArguments, c.matrix(1));
    RootSearch search = search(sought);
    boolean isRoot = search.findsRoot();
    sought.at(search.best());
    return c.results(sought.point(search.best(), isRoot, c.wanted > 1), Matrix.of(isRoot ? 0 : 1));
  }

  private static Value fsolve(Call c) {
    Sought sought = new Sought(c, "root", 3, c.matrix(1));
    RootSearch search = search(sought);
    int flag = search.findsRoot() ? 1 : STALLED;
    return sought.results(search.best(), flag);
  }

  private static RootSearch search(Sought sought) {
    int size = sought.start().length;
    if (sought.count != size || size == 0 || size > MOST_UNKNOWNS) {
      throw new NotUnderstood(
          "a root is sought only for as many equations as unknowns, from 1 to 2,000");
    }
    return new RootSearch(sought, false);
  }

  private static Value fzero(Call c) {
    double[] start = c.matrix(1).values;
    if (start.length < 1 || start.length > 2 || !Arrays.stream(start).allMatch(Double::isFinite)) {
      throw new NotUnderstood("fzero needs a point or an interval");
    }
    Sought sought = new Sought(c, "root", 3, Matrix.of(start[0]));
    sought.requireOneValue();
    SignChange search = new SignChange(sought);
    SignChange.Found found = start.length == 1 ? search.around() : search.upTo(start[1]);
    return sought.results(
        new double[] {found.x()},
        found.isRoot() ? 1 : Double.isNaN(found.x()) ? NO_CHANGE_OF_SIGN : SINGULAR_POINT);
  }
}
