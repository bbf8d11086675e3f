package org.dgep.scenario.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.dgep.scenario.table.UnitWord.Role;

/**
 * What a unit's words say together. What they leave unsaid has the role of a filler.
 *
 * @param of what it counts; only a scale, for "millions"
 * @param per what it divides by
 * @param base what a ratio is of
 * @param currency empty if it names none
 * @param priceYear empty if it names none
 */
record Unit(BigDecimal size, Role of, Role per, Role base, String currency, String priceYear) {
  private static final Role UNSAID = Role.FILLER;
  private static final Set<Role> BASES = Set.of(Role.GDP, Role.CHANGE, Role.WHOLE);
  private static final BigDecimal PERCENT = new BigDecimal("0.01");

  /** Above or below a unit's line. */
  private record Side(Role role, BigDecimal size) {
    static final Side UNCERTAIN = new Side(Role.UNCERTAIN, BigDecimal.ONE);

    static Side of(List<UnitWord> words) {
      Side side = new Side(UNSAID, BigDecimal.ONE);
      List<UnitWord> seen = new ArrayList<>();
      for (UnitWord word : words) {
        // A word may be said again, as in "PJ (petajoules)".
        if (seen.stream().noneMatch(other -> isSynonym(word, other))) {
          side = side.times(word, seen.stream().anyMatch(other -> other.role() == Role.SCALE));
          seen.add(word);
        }
      }
      return side;
    }

    private Side times(UnitWord word, boolean isScaled) {
      BigDecimal product = size.multiply(word.size());
      return switch (word.role()) {
        case SCALE -> isScaled ? UNCERTAIN : new Side(role == UNSAID ? Role.SCALE : role, product);
        case CARBON -> role == Role.MASS ? new Side(role, product) : UNCERTAIN;
        case FUEL -> role == Role.MASS ? new Side(Role.ENERGY, product) : UNCERTAIN;
        case GDP, CHANGE, WHOLE, PRICE_YEAR, FILLER -> this;
        default ->
            word.isDimension() && (role == UNSAID || role == Role.SCALE)
                ? new Side(word.role(), product)
                : UNCERTAIN;
      };
    }

    private static boolean isSynonym(UnitWord a, UnitWord b) {
      return a.role() == b.role()
          && a.size().compareTo(b.size()) == 0
          && (a.role() != Role.MONEY || a.name().equals(b.name()));
    }
  }

  /** A text that is meant as a unit, so that a word which is not known makes it uncertain. */
  static Unit parse(String text) {
    return of(UnitWord.in(UnitWord.plain(text)));
  }

  static Unit of(List<UnitWord> words) {
    int line = line(words);
    List<UnitWord> below = new ArrayList<>(words.subList(line, words.size()));
    boolean hasLine = !below.isEmpty();
    if (hasLine && below.get(0).role() == Role.PER) {
      below.remove(0);
    }
    Side top = Side.of(words.subList(0, line));
    Side bottom = Side.of(below);
    // In a price, mt is more often a metric tonne than a megatonne.
    boolean isUnclear =
        (hasLine && bottom.role == UNSAID)
            || bottom.role == Role.UNCERTAIN
            || below.stream().anyMatch(word -> word.name().equals("mt"));
    return new Unit(
        top.size.divide(bottom.size, MathContext.DECIMAL128),
        isUnclear ? Role.UNCERTAIN : top.role,
        bottom.role,
        words.stream().map(UnitWord::role).filter(BASES::contains).findFirst().orElse(UNSAID),
        first(words, Role.MONEY).replace(UnitWord.ANY_CURRENCY, ""),
        top.role == Role.MONEY ? first(words, Role.PRICE_YEAR) : "");
  }

  boolean saysNothing() {
    return of == UNSAID && per == UNSAID;
  }

  boolean isCertain() {
    return of != Role.UNCERTAIN && !saysNothing();
  }

  boolean isMoney() {
    return of == Role.MONEY;
  }

  boolean isOnlyCurrency() {
    return isMoney() && per == UNSAID && isOne();
  }

  boolean isPercent() {
    return of == Role.RATIO && size.compareTo(PERCENT) == 0;
  }

  /** Whether a cell that is itself a percentage, such as 2%, can stand beside it. */
  boolean admitsPercentage(Unit wanted) {
    return (of == Role.RATIO || of == Role.INDEX) && (isPercent() || isOne()) && isOfSame(wanted);
  }

  /** What turns its values into the other unit's, currencies apart, if that is certain. */
  Optional<BigDecimal> factorTo(Unit wanted) {
    boolean isPrice = wanted.of == Role.MONEY && wanted.per != UNSAID;
    if (isPrice && isOnlyCurrency()) {
      // "EUR" over a column of prices names only their currency.
      return Optional.of(BigDecimal.ONE);
    }
    boolean countsSame =
        of == wanted.of
            || (of == Role.SCALE && (wanted.isMoney() || wanted.of == Role.PEOPLE))
            || (of == Role.PEOPLE && wanted.of == Role.SCALE)
            || (of == UNSAID && isPrice)
            || (of == Role.RATIO && isOne() && wanted.of == Role.INDEX);
    return countsSame && isCertain() && per == wanted.per && isOfSame(wanted)
        ? Optional.of(size.divide(wanted.size, MathContext.DECIMAL128))
        : Optional.empty();
  }

  private boolean isOne() {
    return size.compareTo(BigDecimal.ONE) == 0;
  }

  /** A share of GDP is no tax rate, and a change is no level. */
  private boolean isOfSame(Unit wanted) {
    return base == UNSAID
        || base == wanted.base
        || (base == Role.WHOLE && wanted.base != Role.GDP)
        || (base == Role.GDP && of == Role.MONEY);
  }

  /** Where the divisor starts. Codes such as EUR_MWH leave out the "per". */
  private static int line(List<UnitWord> words) {
    for (int i = 0; i < words.size(); i++) {
      Role role = words.get(i).role();
      if (role == Role.PER
          || ((role == Role.MASS || role == Role.ENERGY)
              && !first(words.subList(0, i), Role.MONEY).isEmpty())) {
        return i;
      }
    }
    return words.size();
  }

  private static String first(List<UnitWord> words, Role role) {
    return words.stream()
        .filter(word -> word.role() == role)
        .map(UnitWord::name)
        .findFirst()
        .orElse("");
  }
}
