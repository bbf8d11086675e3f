package org.dgep.dynare.file;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.dgep.model.token.Lexer;

/** What a MATLAB statement names and assigns, read without evaluating it. Any text will do. */
final class MatlabText {
  private static final Pattern NAME = Pattern.compile("(?<![\\w.])[A-Za-z_]\\w*");
  private static final Pattern HEAD = Pattern.compile("\\w*");
  private static final Pattern ASSIGNS = Pattern.compile("(?<![=<>~!])=(?!=)");
  private static final Pattern WORDS = Pattern.compile("\\w++ ++[^=(][^=(]*");
  private static final Pattern KEYWORD =
      Pattern.compile("if|elseif|else|while|switch|case|otherwise|try|catch|for|parfor");

  final String text;

  /** The text with the insides of its strings blanked, and a quote at each end of them. */
  final String code;

  /** The code with the insides of its parentheses and braces blanked too. */
  final String outline;

  MatlabText(String text) {
    this.text = text;
    code = withoutStrings(text);
    char[] outer = code.toCharArray();
    for (int i = 0, depth = 0; i < outer.length; i++) {
      char c = outer[i];
      depth -= c == ')' || c == '}' ? 1 : 0;
      outer[i] = depth > 0 ? ' ' : c;
      depth += c == '(' || c == '{' ? 1 : 0;
    }
    outline = new String(outer);
  }

  /** The first word. */
  String head() {
    return HEAD.matcher(text).results().findFirst().orElseThrow().group();
  }

  /** Whether it is like {@code hold on}, where the words after the first are text. */
  boolean isWords() {
    return WORDS.matcher(code).matches() && !KEYWORD.matcher(head()).matches();
  }

  /** The variables and functions that it mentions, without fields. */
  List<MatchResult> names() {
    return NAME.matcher(code).results().limit(isWords() ? 1 : Long.MAX_VALUE).toList();
  }

  /** The variables that it assigns, with their fields. A computed field leaves a final dot. */
  List<String> targets() {
    int sign = equalsSign();
    String left =
        sign >= 0
            ? outline.substring(0, sign)
            : !isWords() && (outline.contains("++") || outline.contains("--")) ? outline : "";
    return Arrays.stream(left.replaceAll("\\( *\\)|\\{ *\\}", "").split("[^\\w.]+"))
        .filter(name -> !name.isEmpty())
        .toList();
  }

  /** What follows the equals sign. */
  MatlabText value() {
    return new MatlabText(text.substring(equalsSign() + 1).strip());
  }

  /** The arguments of the call whose name ends here. Bare words come back as strings. */
  List<MatlabText> arguments(int nameEnd) {
    MatlabText rest = new MatlabText(text.substring(nameEnd).strip());
    if (!rest.code.startsWith("(")) {
      return Arrays.stream(rest.text.replaceAll("['\"]", "").split("\\s+"))
          .filter(word -> !word.isEmpty())
          .map(word -> new MatlabText("'" + word + "'"))
          .toList();
    }
    List<MatlabText> arguments = new ArrayList<>();
    for (int i = 1, start = 1, depth = 1; i < rest.code.length() && depth > 0; i++) {
      char c = rest.code.charAt(i);
      depth += "([{".indexOf(c) >= 0 ? 1 : ")]}".indexOf(c) >= 0 ? -1 : 0;
      if (depth == 0 || (depth == 1 && c == ',')) {
        arguments.add(new MatlabText(rest.text.substring(start, i).strip()));
        start = i + 1;
      }
    }
    return arguments;
  }

  /** The last one, since a loop's head and its body may share a statement. */
  private int equalsSign() {
    return ASSIGNS.matcher(outline).results().mapToInt(MatchResult::start).max().orElse(-1);
  }

  private static String withoutStrings(String text) {
    char[] code = text.toCharArray();
    for (int i = 0; i < code.length; i++) {
      char quote = code[i];
      if (quote == '"' || (quote == '\'' && !Lexer.isTranspose(text, i))) {
        code[i++] = '"';
        while (i < code.length && (code[i] != quote || text.startsWith("" + quote, i + 1))) {
          if (code[i] == quote) {
            code[i++] = ' ';
          }
          code[i++] = ' ';
        }
        if (i < code.length) {
          code[i] = '"';
        }
      }
    }
    return new String(code);
  }
}
