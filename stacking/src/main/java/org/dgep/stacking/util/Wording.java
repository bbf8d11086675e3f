package org.dgep.stacking.util;

import java.util.ArrayList;
import java.util.List;

/** Lists for messages, cut short where they would bury the point. */
public final class Wording {
  private static final int MOST = 15;

  private Wording() {}

  public static String list(List<String> items) {
    return String.join(", ", shorten(items));
  }

  public static String lines(List<String> items) {
    return "\n    " + String.join("\n    ", shorten(items));
  }

  private static List<String> shorten(List<String> items) {
    if (items.size() <= MOST) {
      return items;
    }
    List<String> shown = new ArrayList<>(items.subList(0, MOST));
    shown.add("and " + (items.size() - MOST) + " more");
    return shown;
  }
}
