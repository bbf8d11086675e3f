package org.dgep.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;

/** Draws one DGEP scenario from the whole range of its policy keys. */
final class MixGenerator {
  private static final List<String> USES =
      List.of(
          "lump_sum",
          "vat",
          "pit",
          "employer_ssc",
          "employee_ssc",
          "cit",
          "itc",
          "public_investment",
          "education");
  private static final List<String> TAX_INSTRUMENTS =
      List.of("vat", "pit", "cit", "employer_ssc", "employee_ssc", "lump_sum", "transfers");

  private record Shock(String key, double low, double high) {}

  private static final List<Shock> SHOCKS =
      List.of(
          new Shock("oil_price", 3, 18),
          new Shock("coal_price", 1, 6),
          new Shock("gas_price", 2, 12),
          new Shock("productivity", 0.9, 1.1),
          new Shock("energy_efficiency", 0.9, 1.5),
          new Shock("interest_rate", 0.024, 0.031),
          new Shock("vat", 0.12, 0.25),
          new Shock("pit", 0.05, 0.2),
          new Shock("cit", 0.07, 0.2),
          new Shock("employer_ssc", 0.08, 0.2),
          new Shock("employee_ssc", 0.1, 0.2),
          new Shock("itc", 0, 0.06),
          new Shock("wind_itc", 0, 0.3),
          new Shock("dividend_tax", 0.08, 0.16),
          new Shock("transfers", 13, 19),
          new Shock("remittances", 7, 10));

  private final SplittableRandom random;
  private final List<String> lines = new ArrayList<>();

  private MixGenerator(long seed) {
    random = new SplittableRandom(seed);
  }

  /** The text of a scenario file, which depends only on the seed and the number. */
  static String scenario(long seed, int number) {
    MixGenerator mix = new MixGenerator(new SplittableRandom(seed).nextLong() + number);
    mix.draw();
    return String.join("\n", mix.lines) + "\n";
  }

  private void draw() {
    boolean isFixed = chance(0.25);
    if (isFixed) {
      add("public.spending = \"fixed\"");
    }
    if (chance(0.1)) {
      add("parameters.wage_curve = %d", random.nextInt(1, 11));
    }
    if (chance(0.1)) {
      add("parameters.sigma = %.2f", random.nextDouble(0.5, 1.3));
    }
    if (chance(0.85)) {
      carbon(2008);
    }
    if (chance(0.5)) {
      debt(2008, isFixed);
    }
    if (chance(0.4)) {
      shocks(2008);
    }
    for (int year = 2008; year < 2030 && chance(0.25); ) {
      year += random.nextInt(2, 16);
      add("[[surprise]]\nyear = %d", year);
      switch (random.nextInt(7)) {
        case 0, 1 -> carbon(year);
        case 2, 3 -> debt(year, isFixed);
        case 4, 5 -> shocks(year);
        default -> {
          isFixed = !isFixed;
          add("public.spending = \"%s\"", isFixed ? "fixed" : "optimal");
          debt(year, isFixed);
        }
      }
    }
  }

  private void carbon(int from) {
    int first = from + random.nextInt(6);
    int last = first + random.nextInt(5, 26);
    switch (random.nextInt(5)) {
      case 0 -> add("carbon.tax = %d", tax());
      case 1, 2 -> add("carbon.tax = { %d = %d, %d = %d }", first, tax(), last, tax());
      case 3 ->
          add(
              "carbon.cap = { %d = %.1f, %d = %.1f }",
              first, emissions(first, 0.7), last, emissions(last, 0.4));
      default -> add("carbon.target = { year = %d, emissions = %.1f }", last, emissions(last, 0.4));
    }
    List<String> uses = new ArrayList<>(USES);
    List<String> shares = new ArrayList<>();
    int tenthsLeft = 10;
    for (int count = random.nextInt(4); count > 0 && tenthsLeft > 0; count--) {
      int tenths = count == 1 && chance(0.6) ? tenthsLeft : random.nextInt(1, tenthsLeft + 1);
      shares.add(uses.remove(random.nextInt(uses.size())) + " = " + tenths / 10.0);
      tenthsLeft -= tenths;
    }
    if (!shares.isEmpty()) {
      add("carbon.recycling = { %s }", String.join(", ", shares));
    }
  }

  /** Up to 400 EUR/t, with low rates the more common. */
  private int tax() {
    return (int) (400 * Math.pow(random.nextDouble(), 2));
  }

  /** From this share of Portugal's baseline to just above it. */
  private double emissions(int year, double lowestShare) {
    return 58.3 * Math.pow(1.01763, year - 2008) * random.nextDouble(lowestShare, 1.02);
  }

  private void debt(int from, boolean isFixed) {
    add("debt.target = %d", random.nextInt(10, 151));
    add("debt.year = %d", from + (chance(0.3) ? random.nextInt(3, 16) : random.nextInt(16, 101)));
    add(
        "debt.instrument = \"%s\"",
        !isFixed && chance(0.2)
            ? "spending"
            : TAX_INSTRUMENTS.get(random.nextInt(TAX_INSTRUMENTS.size())));
  }

  private void shocks(int from) {
    List<Shock> left = new ArrayList<>(SHOCKS);
    for (int count = random.nextInt(1, 4); count > 0; count--) {
      Shock shock = left.remove(random.nextInt(left.size()));
      int first = from + random.nextInt(10);
      add(
          "shocks.%s = { %d = %.4f, %d = %.4f }",
          shock.key(),
          first,
          random.nextDouble(shock.low(), shock.high()),
          first + random.nextInt(1, 25),
          random.nextDouble(shock.low(), shock.high()));
    }
  }

  private boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  private void add(String format, Object... values) {
    lines.add(String.format(Locale.ROOT, format, values));
  }
}
