package org.dgep.cge.models;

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
  private final List<String> names = new ArrayList<>();

  int add(String code) {
    return numbers.computeIfAbsent(
        code.toUpperCase(Locale.ROOT),
        key -> {
          names.add(code);
          return names.size() - 1;
        });
  }

  /** The code's number, or -1. */
  int find(String code) {
    return numbers.getOrDefault(code.toUpperCase(Locale.ROOT), -1);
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
