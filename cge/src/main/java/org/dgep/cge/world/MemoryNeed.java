package org.dgep.cge.world;

import java.util.Locale;
import org.dgep.model.InputException;

/** The memory that a dynamic world needs, estimated from its size before anything is built. */
record MemoryNeed(int regions, int sectors, int years) {
  /** Bytes for each purchase or trade flow: once for its equations, and then in each year. */
  private static final double PER_FLOW = 7000;

  private static final double PER_FLOW_AND_YEAR = 110;

  /** Bytes for each pair of stocks, in all the dense matrices together. */
  private static final double PER_PAIR = 900;

  private static final double PER_STOCK_AND_YEAR = 6000;
  private static final double PROGRAM = 60e6;

  double bytes() {
    double stocks = (double) regions * sectors;
    return PROGRAM
        + stocks * (regions + sectors) * (PER_FLOW + PER_FLOW_AND_YEAR * years)
        + PER_PAIR * stocks * stocks
        + PER_STOCK_AND_YEAR * stocks * years;
  }

  /** Refuses a size that does not fit, and names one that does. */
  void require(long available) {
    if (bytes() <= available) {
      return;
    }
    MemoryNeed fits = this;
    while (fits.bytes() > available && fits.regions + fits.sectors > 4) {
      boolean hasMoreRegions = fits.regions > fits.sectors;
      fits =
          new MemoryNeed(
              fits.regions - (hasMoreRegions ? 1 : 0),
              fits.sectors - (hasMoreRegions ? 0 : 1),
              years);
    }
    throw new InputException(
        String.format(
            Locale.ROOT,
            "%d regions x %d sectors over %d years is about %,d unknowns, and needs about %.1f GB of memory. The limit is %.1f GB. %s, or raise the limit with DGEP_JAVA_OPTS=-Xmx%dg.",
            regions,
            sectors,
            years,
            9L * regions * sectors * years,
            bytes() / 1e9,
            available / 1e9,
            fits.bytes() > available
                ? "Shorten the horizon"
                : "An aggregation to "
                    + fits.regions
                    + " regions x "
                    + fits.sectors
                    + " sectors would fit: merge under [regions] and [sectors]",
            (long) Math.ceil(bytes() / 1e9)));
  }
}
