package org.dgep.dynare.file;

import static org.dgep.dynare.file.PossibleTexts.GAP;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dgep.dynare.matlab.data.Folder;
import org.dgep.dynare.matlab.data.MatFiles;
import org.dgep.dynare.matlab.data.Spreadsheets;
import org.dgep.dynare.matlab.syntax.Code;
import org.dgep.dynare.matlab.syntax.CodeReader;
import org.dgep.dynare.matlab.syntax.Node;
import org.dgep.dynare.matlab.value.Budget;
import org.dgep.dynare.matlab.value.NotUnderstood;
import org.dgep.model.mod.Planner;

/**
 * Follows code without running it, into the text that it evaluates and the files that it calls. It
 * finds whether the code may solve or write to the result, and notes each file that it names. A
 * function that is nowhere to be found is taken for one of MATLAB's own, which know nothing of
 * Dynare.
 */
final class Lookahead {
  private static final int MAX_DEPTH = 30;
  private static final List<String> ENDINGS = List.of("", ".mat", ".m", ".csv", ".xlsx", ".txt");
  private static final Pattern SOLVER =
      Pattern.compile(
          "dynare|simul|sim1(_lbj|_linear|_purely_\\w+)?|perfect_foresight_(\\w*solver\\w*|simulation)"
              + "|solve_(stacked|block_decomposed)\\w*_problem|simul_(backward|static)\\w*_model"
              + "|(reversed_)?extended_path|det_cond_forecast");
  private static final Pattern RESULT =
      Pattern.compile(
          "oo_(\\.((endo|exo)_simul\\b.*|\\w*U.*))?|U\\.(endo|exo)_simul".replace("U", GAP));

  /**
   * What code may do.
   *
   * @param hazard how it may solve or write to the result, as a phrase such as "calls sim1"
   * @param isGuess whether it evaluates computed text, so that only running it can tell
   */
  record Finding(Optional<String> hazard, boolean isGuess) {
    static final Finding NONE = new Finding(Optional.empty(), false);

    static Finding when(boolean holds, String hazard) {
      return holds ? new Finding(Optional.of(hazard), false) : NONE;
    }

    Finding and(Finding next) {
      return new Finding(hazard.or(next::hazard), isGuess || next.isGuess);
    }
  }

  /** A workspace, whose {@code oo_} is the real one or else a function's own variable. */
  private record Scope(PossibleTexts texts, boolean seesResult) {}

  /** Whether the code asks for files, or changes where they are looked for. */
  boolean searches;

  /** Whether a file's name is known only in part. */
  boolean computesFileNames;

  /** Whether a folder's name is, so that any call may be to the user's code. */
  boolean computesFolders;

  private final FileCode source;
  private final Budget budget = new Budget();
  private final Folder folder;
  private final Scope base;
  private final Map<String, Code> defined = new HashMap<>();
  private final Map<Object, Finding> followed = new HashMap<>();
  private int depth;

  Lookahead(FileCode source, Set<String> variables) {
    this.source = source;
    folder = new Folder(source.folder, budget, source::noteRead);
    base = new Scope(new PossibleTexts(source.statements, variables), true);
    for (Code code : source.statements) {
      if (code instanceof Code.Definition function) {
        defined.put(function.name(), function);
      }
    }
  }

  Finding of(Code code) {
    try {
      return of(code, base);
    } catch (StackOverflowError e) {
      return Finding.when(true, "nests beyond the limit of the stack");
    }
  }

  Finding ofFile(Path file) {
    return ofBody(file, source.read(file));
  }

  /** Notes the data files that a name may stand for, unless it would fit a run's own tables. */
  void noteData(String name) {
    computesFileNames |= name.contains(GAP);
    ENDINGS.stream()
        .map(ending -> name + ending)
        .filter(
            path -> !path.contains(GAP) || path.matches(".*\\.(mat|xlsx)|.*[^_]{3}\\.(?!m$)\\w+"))
        .forEach(this::find);
  }

  private Finding of(Code block, Scope scope) {
    return all(block.statements().toList(), code -> ofStatement(code, scope));
  }

  private Finding ofStatement(Code code, Scope scope) {
    if (code instanceof Code.Foreign) {
      String command = code.line().text();
      return Finding.when(
          SOLVER.matcher(command).matches() || command.equals(Planner.COMMAND), "calls " + command);
    }
    return all(code.targets(), target -> ofTarget(target, scope))
        .and(all(code.expressions(), node -> of(node, code.targets().isEmpty(), scope)));
  }

  private Finding ofTarget(Node.Access target, Scope scope) {
    String path =
        target.steps().stream()
            .filter(step -> step.kind() == '.')
            .map(step -> step.arguments().get(0))
            .map(field -> field instanceof Node.Constant ? scope.texts.of(field).get(0) : GAP)
            .reduce(target.name(), (start, field) -> start + "." + field);
    return Finding.when(
            scope.seesResult && RESULT.matcher(path).matches(),
            "writes to " + (path.endsWith("_simul") ? path : "oo_"))
        .and(all(target.parts(), part -> of(part, false, scope)));
  }

  private Finding of(Node node, boolean standsAlone, Scope scope) {
    Finding inside = all(node.parts(), part -> of(part, false, scope));
    String name =
        node instanceof Node.Access access
            ? access.name()
            : node instanceof Node.Named named ? named.name() : "";
    if (name.isEmpty()) {
      return inside;
    }
    // A variable's name may call a file until it is assigned, so the file is noted all the same.
    Optional<Finding> own = ofOwn(name);
    if (scope.texts.variables().contains(name)) {
      return inside;
    }
    if (own.isPresent()) {
      texts(node.parts(), scope).filter(text -> !text.contains(GAP)).forEach(this::noteData);
    }
    return Finding.when(SOLVER.matcher(name).matches(), "calls " + name)
        .and(ofBuiltIn(name, node.parts(), scope))
        .and(name.equals("load") && standsAlone ? ofLoad(node.parts(), scope) : Finding.NONE)
        .and(own.orElse(Finding.NONE))
        .and(inside);
  }

  private Finding ofBuiltIn(String name, List<Node> arguments, Scope scope) {
    List<Node> first = arguments.stream().limit(1).toList();
    List<Node> second = arguments.stream().skip(1).limit(1).toList();
    Scope caller = new Scope(scope.texts, true);
    switch (name) {
      case "eval", "evalc" -> {
        return ofText(arguments, "", scope);
      }
      case "feval", "str2func", "cellfun", "arrayfun" -> {
        return ofText(first.stream().filter(node -> !isHandle(node)).toList(), "", scope);
      }
      case "evalin", "assignin" -> {
        return ofText(second, name.equals("evalin") ? "" : " = 0", caller);
      }
      case "run", "source" -> {
        return all(texts(first, scope).toList(), this::ofRun).and(guess(first));
      }
      case "addpath", "cd" -> arguments.forEach(argument -> search(argument, scope));

      case "exist", "isfile" -> {
        searches = true;
        texts(first, scope).filter(text -> !text.contains(GAP)).forEach(this::find);
      }
      default -> {
        if (name.equals("load") || Spreadsheets.READERS.contains(name)) {
          texts(first, scope).forEach(this::noteData);
        }
      }
    }
    return Finding.NONE;
  }

  private Finding ofText(List<Node> arguments, String ending, Scope scope) {
    return all(
            texts(arguments, scope).toList(),
            text ->
                text.startsWith(PossibleTexts.EXTERNAL) && ending.isEmpty()
                    ? Finding.when(true, "evaluates text that it has read")
                    : once(
                        List.of(text + ending, scope),
                        () -> all(CodeReader.read("", text + ending), code -> of(code, scope))))
        .and(guess(arguments));
  }

  /** The user's function or script of this name, if there is one. */
  private Optional<Finding> ofOwn(String name) {
    Code function = defined.get(name);
    if (function != null) {
      return Optional.of(ofBody(name + "()", List.of(function)));
    }
    boolean isVague = name.contains(GAP) && !name.replace(GAP, "").matches("[A-Za-z].*");
    List<Path> files = isVague ? List.of() : find(name + ".m");
    return files.stream().map(this::ofFile).reduce(Finding::and);
  }

  private Finding ofRun(String path) {
    computesFileNames |= path.contains(GAP);
    String name = path.replaceFirst("\\.m$", "");
    // A folder that is computed is mostly the file's own.
    String near = name.replaceFirst(".*" + GAP + "[/\\\\]", "");
    List<Path> files = near.replace(GAP, "").isEmpty() ? List.of() : find(near + ".m");
    return Finding.when(
            files.isEmpty() && name.contains(GAP), "runs a script whose name is computed")
        .and(all(files, this::ofFile));
  }

  private Finding ofBody(Object key, List<Code> body) {
    return once(
        key,
        () -> {
          boolean isScript = body.isEmpty() || !(body.get(0) instanceof Code.Definition);
          List<Code> statements = body.stream().flatMap(Code::statements).toList();
          Scope scope =
              new Scope(
                  new PossibleTexts(body, isScript ? base.texts.variables() : Set.of()),
                  isScript
                      || statements.stream()
                          .anyMatch(
                              code ->
                                  code instanceof Code.Keyword global
                                      && global.names().contains("oo_")));
          return all(
              statements,
              code -> {
                Finding found = ofStatement(code, scope);
                String way = "reaches " + code.line().position().fileAndLine() + ", which ";
                return new Finding(found.hazard.map(way::concat), found.isGuess);
              });
        });
  }

  private Finding ofLoad(List<Node> arguments, Scope scope) {
    List<List<String>> words =
        arguments.stream()
            .map(scope.texts::of)
            .filter(texts -> !texts.get(0).matches("-(?!regexp).*"))
            .toList();
    boolean mayReplace =
        words.size() > 1
            ? words.stream()
                .skip(1)
                .flatMap(List::stream)
                .anyMatch(variable -> !variable.matches("(?!oo_$|(" + GAP + ")++$)\\w+"))
            : words.isEmpty() || words.get(0).stream().anyMatch(this::mayHoldResult);
    return Finding.when(
        scope.seesResult && mayReplace,
        "loads variables that may include oo_, which s = load(...) would not");
  }

  /** A table of numbers becomes one variable, named after its file. */
  private boolean mayHoldResult(String name) {
    if (name.matches("(?i).*\\.(txt|csv|dat|asc|tsv)")) {
      return false;
    }
    try {
      budget.renew();
      return MatFiles.read(folder.require(name, ".mat", ""), budget).containsKey("oo_");
    } catch (NotUnderstood | Budget.Exceeded e) {
      return true;
    }
  }

  private void search(Node argument, Scope scope) {
    boolean withSubfolders = argument instanceof Node.Access call && call.name().equals("genpath");
    boolean isComputed = guess(withSubfolders ? argument.parts() : List.of(argument)).isGuess;
    searches = true;
    for (String named : scope.texts.of(argument)) {
      // What is computed is mostly the way to the file's own folder.
      String path = named.contains(GAP) ? "./" + named.replace(GAP, "") : named;
      try {
        budget.renew();
        computesFolders |=
            isComputed && (named.contains(GAP) || !Files.isDirectory(folder.resolve(path)));
        folder.addToPath(withSubfolders ? folder.withSubfolders(path) : path);
      } catch (NotUnderstood | Budget.Exceeded e) {
        computesFolders = true;
      }
    }
  }

  private List<Path> find(String name) {
    try {
      budget.renew();
      return name.contains(GAP)
          ? folder.findAll(
              Pattern.compile(
                  Stream.of(name.split("(" + GAP + ")++", 4))
                      .map(Pattern::quote)
                      .collect(Collectors.joining(".*", "(?!(.*/)?results\\.xlsx$)", ""))))
          : folder.find(name).stream().toList();
    } catch (NotUnderstood | Budget.Exceeded e) {
      return List.of();
    }
  }

  /** A call back into what is being followed adds nothing. */
  private Finding once(Object key, Supplier<Finding> follow) {
    Finding known = followed.putIfAbsent(key, Finding.NONE);
    if (known != null) {
      return known;
    }
    Finding found = Finding.when(true, "nests calls beyond the limit of " + MAX_DEPTH + " levels");
    try {
      found = ++depth > MAX_DEPTH ? found : follow.get();
      return found;
    } finally {
      depth--;
      followed.put(key, found);
    }
  }

  private static Stream<String> texts(List<Node> arguments, Scope scope) {
    return arguments.stream().flatMap(argument -> scope.texts.of(argument).stream());
  }

  private static Finding guess(List<Node> arguments) {
    return new Finding(
        Optional.empty(), !arguments.stream().allMatch(Node.Constant.class::isInstance));
  }

  private static boolean isHandle(Node node) {
    return node instanceof Node.Named || node instanceof Node.Anonymous;
  }

  /** It goes on after a hazard, so that every file is noted. */
  private static <T> Finding all(List<T> items, Function<T, Finding> finding) {
    Finding found = Finding.NONE;
    for (T item : items) {
      found = found.and(finding.apply(item));
    }
    return found;
  }
}
