package org.dgep.core.text;

import java.util.List;
import java.util.stream.Stream;
import org.dgep.model.token.Source;
import org.dgep.scenario.Bundle;

/** The files that ship with DGEP and its variants. */
public final class Bundled {
  /** Each is a folder of {@code models}, a file NAME.mod there, and a scenario's {@code model}. */
  public static final List<String> MODELS = List.of("dgep", "country", "economy");

  public static final Bundle FILES =
      new Bundle(Stream.concat(Stream.of("shared"), MODELS.stream()).toList(), Bundled::linked);
  public static final String COUNTRIES = "data/countries/";
  public static final String DEFAULT_COUNTRY = "portugal-2024.csv";

  private Bundled() {}

  public static Source model(String name) {
    return FILES.source("model", name).orElseThrow();
  }

  /** The names of the countries' data files. */
  public static List<String> countries() {
    return FILES.files().stream()
        .filter(file -> file.startsWith(COUNTRIES))
        .map(file -> file.substring(COUNTRIES.length()))
        .toList();
  }

  /** Only DGEP's scenarios name no model. The others run on a country's data. */
  private static String linked(String scenario) {
    String named =
        scenario.replaceFirst(
            "(?m)^model = \"(.+)\"$",
            "model = \"../model/$1.mod\"\ndata = \"../" + COUNTRIES + DEFAULT_COUNTRY + "\"");
    return named.equals(scenario)
        ? "model = \"../model/dgep.mod\"\ndata = \"../data/portugal.csv\"\n" + scenario
        : named;
  }
}
