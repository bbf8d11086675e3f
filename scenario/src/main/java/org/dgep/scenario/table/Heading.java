package org.dgep.scenario.table;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.dgep.scenario.table.UnitWord.Role;

/**
 * Finds the unit in a column's name or a title, such as "Carbon tax (USD/t)" or "cap_kt". Most of
 * its words are no unit, and some only look like one, as in "Scenario B" or "20% cut".
 */
final class Heading {
  private static final Pattern BRACKET = Pattern.compile("(?=[(\\[])|(?<=[)\\]])");

  /** A figure in a name, a letter that numbers a column, and time as in tax(t). */
  private static final Pattern LABEL =
      Pattern.compile("(?<![\\d.])\\d{1,3}([.,]\\d+)? ?%|\\([a-jA-J1]\\)|(?<!\\s)\\(t\\)");

  /** Outside brackets these are more often part of a name, such as transfers_share. */
  private static final Set<String> NAMELIKE =
      Set.of(
          "share",
          "ratio",
          "proportion",
          "number",
          "factor",
          "coefficient",
          "elasticity",
          "anteil",
          "pc",
          "bp");

  private static final Set<Role> SCALED = Set.of(Role.MONEY, Role.MASS, Role.ENERGY, Role.PER);

  private static final UnitWord UNCERTAIN = new UnitWord(Role.UNCERTAIN, BigDecimal.ONE, "");

  /** As in "% of exports". */
  private static final UnitWord SOMETHING_ELSE = new UnitWord(Role.WHOLE, BigDecimal.ONE, "");

  private Heading() {}

  static Unit unit(String heading) {
    List<UnitWord> words = new ArrayList<>();
    Set<Integer> bracketed = new HashSet<>();
    for (String part : BRACKET.split(UnitWord.plain(LABEL.matcher(heading).replaceAll(" ")), -1)) {
      List<UnitWord> own = UnitWord.in(part);
      boolean isUnit =
          (part.startsWith("(") || part.startsWith("[") || part.strip().equals("t"))
              && own.stream().noneMatch(word -> word.role() == Role.UNKNOWN);
      String previous = "";
      for (UnitWord word : own) {
        if (word.role() != Role.FILLER) {
          if (isUnit) {
            bracketed.add(words.size());
          }
          words.add(word.role() == Role.UNKNOWN && previous.equals("of") ? SOMETHING_ELSE : word);
        }
        previous = word.name();
      }
    }
    List<UnitWord> kept = new ArrayList<>();
    boolean followsUnit = false;
    for (int i = 0; i < words.size(); i++) {
      UnitWord word = words.get(i);
      Role before = followsUnit ? kept.get(kept.size() - 1).role() : Role.UNKNOWN;
      Role after = i + 1 < words.size() ? words.get(i + 1).role() : Role.UNKNOWN;
      followsUnit = bracketed.contains(i) || isPartOfUnit(word, before, after);
      if (followsUnit) {
        kept.add(word);
      } else if (before == Role.PER || (word.name().matches("10+") && after == Role.SCALE)) {
        kept.add(UNCERTAIN);
      }
    }
    return Unit.of(kept);
  }

  private static boolean isPartOfUnit(UnitWord word, Role before, Role after) {
    boolean isLetter = word.name().matches("\\w");
    boolean followsUnit = before != Role.UNKNOWN;
    return switch (word.role()) {
      case INDEX, UNCERTAIN -> true;
      case MONEY -> !word.name().equals(UnitWord.ANY_CURRENCY);
      case RATIO -> !isLetter && !NAMELIKE.contains(word.name());
      case MASS, ENERGY -> !isLetter || followsUnit || after == Role.CARBON || after == Role.PER;
      case SCALE ->
          !(isLetter || word.name().matches("\\d+|ct"))
              || before == Role.MONEY
              || (!word.name().equals("b") && SCALED.contains(after));
      case PER -> followsUnit || after == Role.MASS || after == Role.ENERGY;
      case PEOPLE -> before == Role.SCALE || before == Role.PER;
      case CARBON, FUEL -> before == Role.MASS;
      case GDP, CHANGE, WHOLE -> before == Role.RATIO;
      case PRICE_YEAR -> before == Role.MONEY || after == Role.MONEY;
      default -> false;
    };
  }
}
