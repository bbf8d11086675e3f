package org.dgep.model.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.IntStream;

/** Suggests what a misspelt name may have meant. */
public final class Spelling {
  private static final int LISTED = 24;
  private static final int LONGEST = 60;

  private Spelling() {}

  /** A sentence, with a leading space, that offers the nearest known name and lists a few. */
  public static String suggest(String name, Collection<String> known) {
    String nearest =
        known.stream().min(Comparator.comparingInt(other -> distance(name, other))).orElse(null);
    if (nearest == null) {
      return "";
    }
    boolean isClose = distance(name, nearest) <= Math.max(2, name.length() / 2);
    String guess = " Did you mean '" + nearest + "'?";
    if (isClose || known.size() > LISTED) {
      return guess;
    }
    return " The choices are: " + String.join(", ", known) + ".";
  }

  private static int distance(String first, String second) {
    String a = first.substring(0, Math.min(LONGEST, first.length())).toLowerCase(Locale.ROOT);
    String b = second.substring(0, Math.min(LONGEST, second.length())).toLowerCase(Locale.ROOT);
    int[] row = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= b.length(); j++) {
        int replaced = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, 1 + Math.min(row[j], row[j - 1]));
      }
    }
    return row[b.length()];
  }
}
