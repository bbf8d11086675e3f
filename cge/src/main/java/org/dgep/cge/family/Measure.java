package org.dgep.cge.family;

import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a reported number measures. Region and sector are empty where they do not apply. */
public record Measure(String variable, String region, String sector) {
  /** As a study names it, without a case or a year. */
  public String output() {
    return Stream.of(variable, region, sector)
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining("@"));
  }
}
