package org.dgep.dynare.run;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A run's warnings. A loop may raise one again and again with new numbers; the last one stands. */
public final class Warnings {
  /** {@code solve} counts from 1, and is 0 for a warning that is not about one. */
  private record Entry(String text, int count, int solve) {}

  private final Map<String, Entry> byKind = new LinkedHashMap<>();

  public void add(String text) {
    byKind.put(text, new Entry(text, 1, 0));
  }

  /** Replaces an earlier warning of the same kind. */
  public void add(String kind, String text) {
    add(kind, text, 0);
  }

  void add(String kind, String text, int solve) {
    byKind.merge(
        kind, new Entry(text, 1, solve), (old, unused) -> new Entry(text, old.count() + 1, solve));
  }

  void withdraw(String kind) {
    byKind.remove(kind);
  }

  /** The warnings of a run that has come to this solve. */
  public List<String> list(int lastSolve) {
    return byKind.values().stream()
        .map(
            entry ->
                (entry.solve() > 0 && entry.solve() < lastSolve
                        ? "Solve " + entry.solve() + " of " + lastSolve + ": "
                        : "")
                    + entry.text()
                    + (entry.count() == 1
                        ? ""
                        : (entry.text().contains("\n") ? "\n" : " ")
                            + "(The last of "
                            + entry.count()
                            + " such warnings.)"))
        .toList();
  }
}
