package org.dgep.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The multi-region models on the World Input-Output Database, at several sizes. */
record WorldSizes(DgepProcess dgep, Path data) {
  private static final String LARGEST = "DEU ESP FRA GBR ITA";
  private static final String OTHER_MEMBERS =
      "AUT BEL BGR CYP CZE DNK EST FIN GRC HUN IRL LTU LUX LVA MLT NLD POL PRT ROM SVK SVN SWE";
  private static final String EU = LARGEST + " " + OTHER_MEMBERS;
  private static final String SERVICES = "c19 c20 c21 c22 c27 c28 c29 c30 c31 c32 c33 c34 c35";

  private static final String TEN =
      key("policy.coalition", "EU")
          + key("regions.EU", EU)
          + key("regions.REST", "AUS IDN KOR TUR TWN RoW")
          + key("sectors.LIGHT", "c3 c4 c5 c6 c7 c10 c13 c14 c15 c16")
          + key("sectors.TRANSPORT", "c23 c24 c25 c26")
          + key("sectors.SERVICES", "c18 " + SERVICES);
  private static final String TWENTY =
      key("policy.coalition", LARGEST + " REU")
          + key("regions.REU", OTHER_MEMBERS)
          + key("sectors.LIGHT", "c4 c5 c6 c7")
          + key("sectors.SERVICES", SERVICES);
  private static final String WHOLE = key("policy.coalition", EU);

  void fixed() throws IOException {
    String policy = "model = 'multi-region'\npolicy.reduction = 0.2\n";
    solve("Static, 10 x 10", policy + TEN);
    solve("Static, 41 x 35", policy + WHOLE);
  }

  /** True if each size meets its target, and the whole table gives the reference results. */
  boolean dynamic() throws IOException {
    String policy =
        "model = 'multi-region-dynamic'\npolicy.reduction = { 2020 = 0.1, 2040 = 0.3 }\npolicy.border_from = 2026\n"
            + key("policy.border_adjustment", "c9 c11 c12");
    Measured ten = solve("Dynamic, 10 x 10", policy + TEN);
    Measured twenty = solve("Dynamic, 20 x 20", policy + TWENTY);
    Measured whole = solve("Dynamic, 41 x 35", policy + WHOLE);
    List<String> rows = Files.readAllLines(dgep.folder().resolve("out/results.csv"));
    long agreeing =
        Stream.of(
                agrees(rows, ",carbon_price,DEU,", ",2020", 23.204, 0.002),
                agrees(rows, ",carbon_price,DEU,", ",2040", 143.693, 0.002),
                agrees(rows, ",leakage_pct,", ",2040", 14.385, 0.002),
                agrees(rows, ",welfare_pct,DEU,", ",", 0.11771, 2e-5))
            .filter(agrees -> agrees)
            .count();
    System.out.println("Targets: 10 s; 60 s and 2 GB; 600 s and 6 GB.");
    return agreeing == 4
        && ten.seconds() <= 10
        && twenty.seconds() <= 60
        && twenty.megabytes() <= 2000
        && whole.seconds() <= 600
        && whole.megabytes() <= 6000;
  }

  private static boolean agrees(
      List<String> rows, String name, String year, double reference, double tolerance) {
    String[] cells =
        rows.stream()
            .filter(row -> row.contains(name) && row.endsWith(year))
            .findFirst()
            .orElseThrow()
            .split(",", -1);
    double value = Double.parseDouble(cells[cells.length - 3]);
    System.out.println(
        (name + year).replaceAll(",+", " ").strip() + ": " + value + ", against " + reference);
    return Math.abs(value - reference) <= tolerance;
  }

  private Measured solve(String name, String keys) throws IOException {
    Files.writeString(
        dgep.folder().resolve("world.toml"),
        "data = '"
            + data.toAbsolutePath()
            + "'\ngoods = { energy = ['c2', 'c8', 'c17'], fossil = ['c2'], electricity = 'c17' }\n"
            + keys);
    return new Scaling(dgep).solve(name, List.of("world.toml"));
  }

  private static String key(String name, String codes) {
    return name + " = ['" + codes.replace(" ", "', '") + "']\n";
  }
}
