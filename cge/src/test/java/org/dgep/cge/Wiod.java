package org.dgep.cge;

import static org.junit.jupiter.api.Assumptions.abort;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;

/** The World Input-Output Database for 2009, where a test can find it. */
public final class Wiod {
  private Wiod() {}

  /** The keys of a scenario with four regions and six sectors, and the EU as its coalition. */
  public static String fourBySix() {
    return "data = '"
        + wiod()
        + "'\n"
        + """
        goods = { energy = ['c2', 'c8', 'c17'], fossil = ['c2'], electricity = 'c17' }
        regions.EU = ['AUT', 'BEL', 'BGR', 'CYP', 'CZE', 'DEU', 'DNK', 'ESP', 'EST', 'FIN', 'FRA', 'GBR', 'GRC', 'HUN',
          'IRL', 'ITA', 'LTU', 'LUX', 'LVA', 'MLT', 'NLD', 'POL', 'PRT', 'ROM', 'SVK', 'SVN', 'SWE']
        regions.REST = ['AUS', 'BRA', 'CAN', 'IDN', 'IND', 'JPN', 'KOR', 'MEX', 'RUS', 'TUR', 'TWN', 'RoW']
        sectors.HEAVY = ['c9', 'c11', 'c12']
        sectors.GOODS = ['c1', 'c3', 'c4', 'c5', 'c6', 'c7', 'c10', 'c13', 'c14', 'c15', 'c16', 'c18']
        policy.coalition = ['EU']
        """
        + "sectors.SERVICES = "
        + IntStream.rangeClosed(19, 35).mapToObj(k -> "'c" + k + "'").toList()
        + "\n";
  }

  /**
   * The table may not be shipped, so it is where DGEP_WIOD says, or in the folder {@code shared}
   * beside the checkout. Where either promises it, its absence is a failure and not a skip.
   */
  private static Path wiod() {
    Path checkout = Path.of("").toAbsolutePath();
    while (!Files.isDirectory(checkout.resolve(".mvn"))) {
      checkout = checkout.getParent();
    }
    String named = System.getenv("DGEP_WIOD");
    Path shared = checkout.resolveSibling("shared");
    Path data = named != null ? checkout.resolve(named) : shared.resolve("data/wiod-2009");
    boolean isPromised =
        named != null || (System.getenv("DGEP_ALL_TESTS") != null && Files.isDirectory(shared));
    if (!isPromised && !Files.isDirectory(data)) {
      System.err.println("Skipping the WIOD test: there is no " + data + ". See DGEP_WIOD.");
      abort("the WIOD table is not at hand");
    }
    return data;
  }
}
