package org.dgep.core.text;

import org.dgep.model.token.Source;
import org.dgep.scenario.Bundle;

/** The files that ship with DGEP. */
public final class Bundled {
  public static final Bundle FILES =
      new Bundle(
          Bundled.class,
          scenario -> "model = \"../model/dgep.mod\"\ndata = \"../data/portugal.csv\"\n");

  private Bundled() {}

  public static Source model(String name) {
    return Source.bundled(Bundled.class, "bundle/model", name).orElseThrow();
  }
}
