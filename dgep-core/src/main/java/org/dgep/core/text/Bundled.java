package org.dgep.core.text;

import java.util.List;
import org.dgep.model.token.Source;
import org.dgep.scenario.Bundle;

/** The files that ship with DGEP and the country model. */
public final class Bundled {
  public static final Bundle FILES = new Bundle(Bundled.class, Bundled::linked);
  public static final String COUNTRIES = "data/countries/";
  public static final String DEFAULT_COUNTRY = "portugal-2024.csv";

  private Bundled() {}

  public static Source model(String name) {
    return Source.bundled(Bundled.class, "bundle/model", name).orElseThrow();
  }

  /** The names of the countries' data files. */
  public static List<String> countries() {
    return FILES.files().stream()
        .filter(file -> file.startsWith(COUNTRIES))
        .map(file -> file.substring(COUNTRIES.length()))
        .toList();
  }

  private static String linked(String scenario) {
    String country = "model = \"country\"\n";
    return scenario.contains(country)
        ? scenario.replace(
            country,
            "model = \"../model/country.mod\"\ndata = \"../" + COUNTRIES + DEFAULT_COUNTRY + "\"\n")
        : "model = \"../model/dgep.mod\"\ndata = \"../data/portugal.csv\"\n" + scenario;
  }
}
