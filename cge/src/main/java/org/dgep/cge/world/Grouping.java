package org.dgep.cge.world;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.dgep.model.text.Spelling;
import org.dgep.scenario.Settings;

/** Merges regions or sectors as a scenario's table asks. What is not listed stays as it is. */
final class Grouping {
  final Codes groups = new Codes();

  /** Each original code's group. */
  final int[] groupOf;

  private final Codes original;
  private final String kind;

  Grouping(Codes original, Settings table, String kind) {
    this.original = original;
    this.kind = kind;
    Map<Integer, String> listed = new HashMap<>();
    for (String group : table.keys()) {
      for (String member : table.texts(group)) {
        int code = original.find(member);
        if (code < 0) {
          throw table.error(group, unknown(member, original));
        }
        if (listed.put(code, group) != null) {
          throw table.error(group, "lists '" + member + "', which is in a group already");
        }
      }
    }
    for (String group : table.keys()) {
      boolean isTaken =
          groups.find(group) >= 0
              || (original.find(group) >= 0 && !listed.containsKey(original.find(group)));
      if (isTaken || table.texts(group).isEmpty()) {
        throw table.error(group, isTaken ? "is the name of another " + kind : "has no members");
      }
      groups.add(group);
    }
    groupOf =
        IntStream.range(0, original.size())
            .map(code -> groups.add(listed.getOrDefault(code, original.name(code))))
            .toArray();
  }

  /** The groups that a key names. */
  Set<Integer> named(Settings table, String key) {
    Set<Integer> found = new LinkedHashSet<>();
    for (String name : table.texts(key)) {
      if (groups.find(name) < 0) {
        int code = original.find(name);
        throw table.error(
            key,
            code >= 0
                ? "names '" + name + "', which is merged into '" + groups.name(groupOf[code]) + "'"
                : unknown(name, groups));
      }
      found.add(groups.find(name));
    }
    return found;
  }

  private String unknown(String name, Codes known) {
    return "names the unknown " + kind + " '" + name + "'." + Spelling.suggest(name, known.names());
  }
}
