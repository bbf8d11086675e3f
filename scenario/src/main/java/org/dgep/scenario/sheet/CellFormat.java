package org.dgep.scenario.sheet;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoublePredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A workbook's number format, as far as it changes what the number means. Rounding, colours,
 * currencies and scaling to thousands do not.
 */
public final class CellFormat {
  public enum Kind {
    NUMBER,
    /** 0.2 is shown as 20%. */
    PERCENT,
    /** A quoted or escaped sign: 20 is shown as 20%. */
    PERCENT_LABEL,
    DATE,
    TIME,
    DURATION
  }

  static final CellFormat GENERAL = always(Kind.NUMBER);

  /** Quoted text, an escaped, padding or filling character, a bracket, or one character. */
  private static final Pattern TOKEN =
      Pattern.compile("\"[^\"]*\"?|[\\\\_*].|\\[[^\\]]*\\]|.", Pattern.DOTALL);

  private static final Pattern CONDITION =
      Pattern.compile("\\[(<>|<=|>=|<|>|=) *([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:e[-+]?\\d+)?) *\\]");

  /**
   * The part of a format between semicolons.
   *
   * @param kind absent if it shows only fixed text
   */
  private record Section(@Nullable DoublePredicate condition, @Nullable Kind kind) {}

  private final List<Section> sections;

  private CellFormat(List<Section> sections) {
    this.sections = sections;
  }

  /** A format that a workbook names only by number. From 27 on, they are East Asian and Thai. */
  static CellFormat builtIn(int id) {
    return always(
        switch (id) {
          case 9, 10, 67, 68 -> Kind.PERCENT;
          case 18, 19, 20, 21, 32, 33, 45, 47, 75, 76, 78, 80 -> Kind.TIME;
          case 46, 79 -> Kind.DURATION;
          case 14, 15, 16, 17, 22, 27, 28, 29, 30, 31, 34, 35, 36 -> Kind.DATE;
          case 50, 51, 52, 53, 54, 55, 56, 57, 58, 71, 72, 73, 74, 77, 81 -> Kind.DATE;
          default -> Kind.NUMBER;
        });
  }

  static CellFormat parse(String code) {
    List<Section> sections = new ArrayList<>();
    List<String> tokens = new ArrayList<>();
    for (Matcher token = TOKEN.matcher(code.toLowerCase(Locale.ROOT)); token.find(); ) {
      if (token.group().equals(";")) {
        sections.add(section(tokens));
        tokens.clear();
      } else {
        tokens.add(token.group());
      }
    }
    sections.add(section(tokens));
    // A fourth section is for text.
    return new CellFormat(sections.subList(0, Math.min(3, sections.size())));
  }

  Kind kindOf(double value) {
    for (int i = 0; i < sections.size(); i++) {
      Kind kind = sections.get(i).kind();
      if (kind != null && applies(i, value)) {
        return kind;
      }
    }
    // The value is hidden or shown as a dash, and is of the same kind as its neighbours.
    for (Section section : sections) {
      if (section.kind() != null) {
        return section.kind();
      }
    }
    return Kind.NUMBER;
  }

  /** Without conditions, the sections are for positive numbers, negative ones and zero. */
  private boolean applies(int index, double value) {
    DoublePredicate condition = sections.get(index).condition();
    if (condition != null) {
      return condition.test(value);
    }
    if (index == sections.size() - 1) {
      return true;
    }
    return index == 0 ? value > 0 || (value == 0 && sections.size() == 2) : value < 0;
  }

  private static CellFormat always(Kind kind) {
    return new CellFormat(List.of(new Section(null, kind)));
  }

  private static Section section(List<String> tokens) {
    StringBuilder codes = new StringBuilder();
    DoublePredicate condition = null;
    boolean hasPercentLabel = false;
    for (String token : tokens) {
      Matcher comparison = CONDITION.matcher(token);
      if (comparison.matches()) {
        condition = condition(comparison.group(1), Double.parseDouble(comparison.group(2)));
      } else if (token.matches("\\[(h+|m+|s+)\\]")) {
        return new Section(condition, Kind.DURATION);
      } else if (token.matches("\\[\\$-(f800|x-sysdate)\\]")) {
        codes.append('d');
      } else if (token.matches("\\[\\$-(f400|x-systime)\\]")) {
        codes.append('h');
      } else if (token.length() == 1 && !token.equals("％")) {
        codes.append(token);
      } else if (!token.startsWith("_") && !token.startsWith("*")) {
        hasPercentLabel |= token.contains("%") || token.contains("％");
      }
    }
    return new Section(condition, kind(codes.toString(), hasPercentLabel));
  }

  private static @Nullable Kind kind(String written, boolean hasPercentLabel) {
    String codes =
        written
            .replaceAll("general|standard|g/", "0")
            .replaceAll("s[.,]0+", "s")
            .replaceAll("am/pm|a/p", "h");
    if (hasAny(codes, "0#?")) {
      return codes.contains("%")
          ? Kind.PERCENT
          : hasPercentLabel ? Kind.PERCENT_LABEL : Kind.NUMBER;
    }
    // e, g, r and b are years and eras of other calendars, a is a weekday, and m alone a month.
    if (hasAny(codes, "ydegrba") || (hasAny(codes, "m") && !hasAny(codes, "hs"))) {
      return Kind.DATE;
    }
    return hasAny(codes, "hs") ? Kind.TIME : null;
  }

  private static boolean hasAny(String codes, String wanted) {
    return codes.chars().anyMatch(code -> wanted.indexOf(code) >= 0);
  }

  private static DoublePredicate condition(String operator, double limit) {
    return value -> operator.contains(value < limit ? "<" : value > limit ? ">" : "=");
  }
}
