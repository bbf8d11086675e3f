package org.dgep.dynare.run;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.dgep.model.SourcePosition;

/** A run's warnings. A loop may raise one again and again with new numbers; the last one stands. */
public final class Warnings {
  /** {@code solve} counts from 1, and is 0 for a warning that is not about one. */
  private record Entry(String text, int count, int solve) {}

  private final Map<String, Entry> byKind = new LinkedHashMap<>();
  private final Set<SourcePosition> skipped = new LinkedHashSet<>();
  private final Map<SourcePosition, String> notRun = new LinkedHashMap<>();

  public void noteSkipped(SourcePosition line) {
    skipped.add(line);
  }

  public void noteNotRun(SourcePosition line, String reason) {
    notRun.putIfAbsent(line, reason);
  }

  /** Once the answer is known not to depend on the noted lines: one warning for each kind. */
  public void sumUpLines() {
    if (!notRun.isEmpty()) {
      Map.Entry<SourcePosition, String> first = notRun.entrySet().iterator().next();
      add(
          notRun.size()
              + " line(s) could not be run, and the answer does not depend on them. The first is "
              + first.getKey().fileAndLine()
              + ": "
              + first.getValue()
              + ".");
    }
    if (!skipped.isEmpty()) {
      add(
          "Skipped "
              + skipped.size()
              + " line(s) that print, plot or follow the last solve, from "
              + skipped.iterator().next().fileAndLine()
              + " on.");
    }
  }

  public void add(String text) {
    byKind.put(text, new Entry(text, 1, 0));
  }

  public void add(SourcePosition line, String text) {
    add(line.fileAndLine() + ": " + text);
  }

  public void add(String kind, SourcePosition line, String text) {
    add(kind, line.fileAndLine() + ": " + text);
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
