package org.dgep.scenario.sheet;

import java.util.Optional;
import java.util.regex.Pattern;

/** Numbers as people write them. Which mark is the decimal one is decided for a whole table. */
public final class NumberText {
  /** No mark is known. */
  public static final char UNKNOWN = '?';

  private static final Pattern PLAIN =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
  private static final Pattern GROUPED_BY_COMMAS =
      Pattern.compile("[-+]?[1-9]\\d{0,2}(,\\d{3})+(\\.\\d*)?");
  private static final Pattern GROUPED_BY_SPACES =
      Pattern.compile("[-+]?[1-9]\\d{0,2}([ '’]\\d{3})+([.,]\\d*)?");
  private static final Pattern DECORATION = Pattern.compile("^([-+]?) ?[€$£] ?| ?[€$£%]$");

  private NumberText() {}

  static boolean isNumber(String text) {
    return !Double.isNaN(parse(text, '.')) || !Double.isNaN(parse(text, ','));
  }

  public static boolean hasPercentSign(String text) {
    return narrow(text).contains("%");
  }

  /** The code of the currency whose sign it has. */
  public static Optional<String> currency(String text) {
    return Optional.ofNullable(
        text.contains("€")
            ? "EUR"
            : text.contains("$") ? "USD" : text.contains("£") ? "GBP" : null);
  }

  /** Whether a number that reveals no decimal mark has a mark all the same. */
  public static boolean isAmbiguous(String text, boolean pointIsLikely) {
    return narrow(text).contains(",") || (narrow(text).contains(".") && !pointIsLikely);
  }

  /** The only decimal mark with which the text is a number, or {@link #UNKNOWN}. */
  public static char revealedMark(String text) {
    if (isDigits(text) || !isAmbiguous(text, false)) {
      return UNKNOWN;
    }
    boolean withPoint = !Double.isNaN(parse(text, '.'));
    return withPoint == !Double.isNaN(parse(text, ',')) ? UNKNOWN : withPoint ? '.' : ',';
  }

  /**
   * The value, without regard to a percent sign; not a number if the text is none with this mark.
   */
  public static double parse(String text, char decimalMark) {
    if (isDigits(text) || (decimalMark != ',' && PLAIN.matcher(text).matches())) {
      return Double.parseDouble(text);
    }
    String bare = narrow(text).replace('−', '-').replace('–', '-').replace('\u2009', ' ');
    if (bare.startsWith("(") && bare.endsWith(")")) {
      bare = "-" + bare.substring(1, bare.length() - 1);
    }
    bare = DECORATION.matcher(bare).replaceAll("$1");
    if (GROUPED_BY_SPACES.matcher(bare).matches()) {
      bare = bare.replaceAll("[ '’]", "");
    }
    if (decimalMark == ',') {
      bare = bare.replace('.', '\n').replace(',', '.').replace('\n', ',');
    }
    if (GROUPED_BY_COMMAS.matcher(bare).matches()) {
      bare = bare.replace(",", "");
    }
    return PLAIN.matcher(bare).matches() ? Double.parseDouble(bare) : Double.NaN;
  }

  private static boolean isDigits(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < '0' || text.charAt(i) > '9') {
        return false;
      }
    }
    return !text.isEmpty();
  }

  /** Replaces the full-width digits and signs of East Asian keyboards. */
  public static String narrow(String text) {
    char[] chars = text.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      chars[i] = chars[i] >= '！' && chars[i] <= '～' ? (char) (chars[i] - '！' + '!') : chars[i];
    }
    return new String(chars);
  }
}
