package org.dgep.dynare.file;

import java.util.Set;

/** The MATLAB variables in which Dynare keeps its state. */
public final class Structures {
  public static final Set<String> NAMES = Set.of("oo_", "M_", "options_", "ys0_", "ex0_");

  private Structures() {}

  public static boolean isStructure(String name) {
    return NAMES.contains(root(name));
  }

  public static String root(String name) {
    return name.contains(".") ? name.substring(0, name.indexOf('.')) : name;
  }
}
