package org.dgep.dynare.file;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.dgep.dynare.matlab.syntax.Code;
import org.dgep.dynare.matlab.syntax.Node;

/** The variables of some code that has not been run, and the texts that they may hold. */
final class PossibleTexts {
  /** Stands for a part of a text that is known only when the code runs. It reads as a name. */
  static final String GAP = "unknown__";

  /** Stands for a text that is read from a file or typed. */
  static final String EXTERNAL = "external__";

  private static final Set<String> READERS =
      Set.of("fileread", "fgetl", "fgets", "fscanf", "textscan", "textread", "readlines", "input");
  private static final Map<String, String> KNOWN = Map.of("filesep", "/", "pwd", ".");
  private static final Pattern FORMAT = Pattern.compile("%[-\\d.]*[sdiufge]");
  private static final int MAX_LENGTH = 5000;
  private static final int MAX_TEXTS = 1000;

  private final Map<String, List<Node>> assigned = new HashMap<>();
  private final Map<String, List<String>> ofVariables = new HashMap<>();

  /** {@code given} are variables that the code need not assign. */
  PossibleTexts(List<Code> script, Set<String> given) {
    given.forEach(this::values);
    for (Code code : script.stream().flatMap(Code::statements).toList()) {
      code.targets().forEach(target -> values(target.name()).addAll(code.expressions()));
      if (code instanceof Code.Definition function) {
        function.inputs().forEach(this::values);
      }
    }
  }

  Set<String> variables() {
    return assigned.keySet();
  }

  /**
   * The texts that an expression may build, where a function is taken to join its arguments. Each
   * value of a variable occurs in one of them, though not in every combination with the others.
   */
  List<String> of(Node node) {
    String name = node instanceof Node.Access access ? access.name() : "";
    if (node instanceof Node.Constant constant && constant.value().isText()) {
      return List.of(constant.value().text());
    }
    if (assigned.containsKey(name) || FileCode.STRUCTURES.contains(name)) {
      return ofVariable(name);
    }
    if (READERS.contains(name) || node.parts().isEmpty()) {
      return List.of(READERS.contains(name) ? EXTERNAL : KNOWN.getOrDefault(name, GAP));
    }
    List<List<String>> parts = node.parts().stream().map(this::of).toList();
    if (name.matches("char|strvcat|cellstr")
        || (node instanceof Node.Brackets list && (list.isCells() || list.rows().size() > 1))) {
      return parts.stream().flatMap(List::stream).toList();
    }
    String between = name.equals("fullfile") ? "/" : "";
    return IntStream.range(0, parts.stream().mapToInt(List::size).max().orElseThrow())
        .mapToObj(
            k ->
                parts.stream()
                    .map(part -> part.get(k % part.size()))
                    .reduce((start, part) -> append(start + between, part))
                    .orElseThrow())
        .toList();
  }

  private List<String> ofVariable(String name) {
    // A value may be built from the variable's earlier one.
    if (ofVariables.putIfAbsent(name, List.of(GAP)) == null
        && !assigned.getOrDefault(name, List.of()).isEmpty()) {
      ofVariables.put(
          name,
          values(name).stream()
              .flatMap(value -> of(value).stream())
              .distinct()
              .limit(MAX_TEXTS)
              .toList());
    }
    return ofVariables.getOrDefault(name, List.of(GAP));
  }

  /** Fills the next place of a format, as sprintf does, or else joins. */
  private static String append(String start, String part) {
    Matcher place = FORMAT.matcher(start);
    return start.length() > MAX_LENGTH
        ? start
        : place.find() ? place.replaceFirst(Matcher.quoteReplacement(part)) : start + part;
  }

  private List<Node> values(String variable) {
    return assigned.computeIfAbsent(variable, unused -> new ArrayList<>());
  }
}
