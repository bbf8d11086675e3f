package org.dgep.dynare.file;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.dgep.model.mod.Statement;

/** The variables of some MATLAB code that is not run, and the texts that they may hold. */
final class MatlabScope {
  /** Stands for a part of a text that is known only when the code runs. */
  static final String UNKNOWN = "unknown__";

  /** Stands for a text that is read from a file or typed. */
  static final String EXTERNAL = "external__";

  private static final Set<String> READERS =
      Set.of("fileread", "fgetl", "fgets", "fscanf", "textscan", "textread", "readlines", "input");
  private static final Pattern PART = Pattern.compile("\" *\"|(?<![\\w.])[A-Za-z_][\\w.]*");
  private static final Pattern LIST = Pattern.compile("\\{|(char|strvcat|cellstr)\\b");
  private static final Pattern FORMAT = Pattern.compile("%[-\\d.]*[sdiufge]");
  private static final int MAX_DEPTH = 20;
  private static final int MAX_LENGTH = 5000;
  private static final int MAX_TEXTS = 1000;

  private final Map<String, List<MatlabText>> assigned = new HashMap<>();
  private final Map<String, List<String>> texts = new HashMap<>();

  /** {@code given} are variables that the statements need not assign. */
  MatlabScope(List<Statement.Matlab> statements, Set<String> given) {
    given.forEach(name -> assigned.put(name, new ArrayList<>()));
    for (Statement.Matlab matlab : statements) {
      MatlabText line = new MatlabText(matlab.text());
      if (line.head().equals("function")) {
        new MatlabText("(" + line.text + ")").names().forEach(name -> values(name.group()));
      } else {
        line.targets().forEach(target -> values(Structures.root(target)).add(line.value()));
      }
    }
  }

  Set<String> variables() {
    return assigned.keySet();
  }

  boolean hasVariable(String name) {
    return assigned.containsKey(name);
  }

  /**
   * The texts that an expression may build from strings and variables. Each value of a variable
   * occurs in one of them, though not in every combination with the others.
   */
  List<String> texts(MatlabText expression) {
    return texts(expression, 0);
  }

  private List<String> texts(MatlabText expression, int depth) {
    List<List<String>> parts = parts(expression, depth);
    if (parts.isEmpty()) {
      return List.of(UNKNOWN);
    }
    if (LIST.matcher(expression.code).lookingAt()) {
      return parts.stream().flatMap(List::stream).toList();
    }
    return IntStream.range(0, parts.stream().mapToInt(List::size).max().orElseThrow())
        .mapToObj(
            k ->
                parts.stream()
                    .map(part -> part.get(k % part.size()))
                    .reduce("", MatlabScope::append))
        .toList();
  }

  private List<List<String>> parts(MatlabText expression, int depth) {
    List<List<String>> parts = new ArrayList<>();
    Matcher part = PART.matcher(expression.code);
    for (int from = 0; part.find(from); ) {
      from = part.end();
      String root = Structures.root(part.group());
      if (root.startsWith("\"")) {
        parts.add(
            List.of(expression.text.substring(part.start() + 1, from - 1).replace("''", "'")));
      } else if (hasVariable(root) || Structures.isStructure(root)) {
        parts.add(textsOf(root, depth));
        from = afterIndex(expression.code, from);
      } else if (READERS.contains(root)) {
        parts.add(List.of(EXTERNAL));
      }
    }
    return parts;
  }

  private List<String> textsOf(String variable, int depth) {
    List<MatlabText> values = assigned.getOrDefault(variable, List.of());
    if (!texts.containsKey(variable) && !values.isEmpty() && depth < MAX_DEPTH) {
      // A value may be built from the variable's earlier one.
      texts.put(variable, List.of(UNKNOWN));
      texts.put(
          variable,
          values.stream()
              .flatMap(value -> texts(value, depth + 1).stream())
              .distinct()
              .limit(MAX_TEXTS)
              .toList());
    }
    return texts.getOrDefault(variable, List.of(UNKNOWN));
  }

  /** Fills the next place of a format, as sprintf does, or else joins. */
  private static String append(String start, String part) {
    Matcher place = FORMAT.matcher(start);
    return start.length() > MAX_LENGTH
        ? start
        : place.find() ? place.replaceFirst(Matcher.quoteReplacement(part)) : start + part;
  }

  private static int afterIndex(String code, int nameEnd) {
    int i = nameEnd;
    for (int depth = 0; i < code.length() && (depth > 0 || "({".indexOf(code.charAt(i)) >= 0); ) {
      char c = code.charAt(i++);
      depth += c == '(' || c == '{' ? 1 : c == ')' || c == '}' ? -1 : 0;
    }
    return i;
  }

  private List<MatlabText> values(String variable) {
    return assigned.computeIfAbsent(variable, unused -> new ArrayList<>());
  }
}
