package org.dgep.cge.world;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Numbers the codes of regions or sectors, whatever their letter case, and keeps their first
 * spelling.
 */
final class Codes {
  private final Map<String, Integer> numbers = new HashMap<>();
  private final Map<String, Integer> spelt = new HashMap<>();
  private final List<String> names = new ArrayList<>();

  /** The form in which codes are compared: accents and full-width letters have two encodings. */
  static String key(String code) {
    return Normalizer.normalize(code, Normalizer.Form.NFKC).toUpperCase(Locale.ROOT);
  }

  int add(String code) {
    Integer known = spelt.get(code);
    return known != null
        ? known
        : numbers.computeIfAbsent(
            key(code),
            key -> {
              spelt.put(code, names.size());
              names.add(code);
              return names.size() - 1;
            });
  }

  /** The code's number, or -1. */
  int find(String code) {
    Integer known = spelt.get(code);
    return known != null ? known : numbers.getOrDefault(key(code), -1);
  }

  List<String> names() {
    return names;
  }

  String name(int number) {
    return names.get(number);
  }

  int size() {
    return names.size();
  }
}
