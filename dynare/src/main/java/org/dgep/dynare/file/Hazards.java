package org.dgep.dynare.file;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.dgep.dynare.matlab.data.MatFiles;
import org.dgep.dynare.matlab.value.Budget;
import org.dgep.dynare.matlab.value.NotUnderstood;
import org.dgep.model.mod.MatlabLines;

/**
 * Finds how a MATLAB statement may solve again or write to the result: by itself, through text that
 * it evaluates, or through the files that it calls or loads. A function that is nowhere to be found
 * is taken for one of MATLAB's own, which know nothing of Dynare.
 */
final class Hazards {
  private static final int MAX_DEPTH = 30;
  private static final Pattern SOLVER =
      Pattern.compile(
          "dynare|simul|sim1(_lbj|_linear|_purely_\\w+)?|perfect_foresight_(\\w*solver\\w*|simulation)"
              + "|solve_(stacked|block_decomposed)\\w*_problem|simul_(backward|static)\\w*_model"
              + "|(reversed_)?extended_path|det_cond_forecast");
  private static final Pattern RESULT =
      Pattern.compile(
          "oo_(\\.((endo|exo)_simul\\b.*|\\w*U\\w*.*)?)?|U\\.(endo|exo)_simul"
              .replace("U", MatlabScope.UNKNOWN));

  /** Code whose {@code oo_} is the real one, or else a function's own variable of that name. */
  private record Context(MatlabScope scope, boolean seesResult, int depth) {
    Context deeper(boolean inCaller) {
      return new Context(scope, seesResult || inCaller, depth + 1);
    }
  }

  private final MatlabFiles files;
  private final MatlabScope base;
  private final Map<Path, Optional<String>> ofFiles = new HashMap<>();

  Hazards(MatlabFiles files, MatlabScope base) {
    this.files = files;
    this.base = base;
  }

  /** What the statement may do, as a phrase such as "calls sim1". */
  Optional<String> of(String line) {
    return of(new MatlabText(line), new Context(base, true, 0));
  }

  private Optional<String> of(MatlabText line, Context context) {
    if (context.depth() > MAX_DEPTH) {
      return Optional.of("nests calls beyond the limit of " + MAX_DEPTH + " levels");
    }
    if (line.head().equals("function")) {
      return Optional.empty();
    }
    return line.targets().stream()
        .filter(target -> context.seesResult() && RESULT.matcher(target).matches())
        .findFirst()
        .map(target -> "writes to " + (target.endsWith("_simul") ? target : "oo_"))
        .or(() -> first(line.names(), name -> ofCall(name, line, context)));
  }

  private Optional<String> ofCall(MatchResult call, MatlabText line, Context context) {
    String name = call.group();
    if (context.scope().hasVariable(name)) {
      return Optional.empty();
    }
    if (SOLVER.matcher(name).matches()) {
      return Optional.of("calls " + name);
    }
    Function<Integer, List<String>> argument =
        k ->
            line.arguments(call.end()).stream()
                .skip(k)
                .limit(1)
                .flatMap(text -> context.scope().texts(text).stream())
                .toList();
    return switch (name) {
      case "eval", "evalc" ->
          first(List.of(0, 1), k -> ofTexts(argument.apply(k), "", context.deeper(false)));
      case "feval", "str2func", "cellfun", "arrayfun" ->
          ofTexts(argument.apply(0), "", context.deeper(false));
      case "evalin" -> ofTexts(argument.apply(1), "", context.deeper(true));
      case "assignin" -> ofTexts(argument.apply(1), " = 0", context.deeper(true));
      case "run", "source" -> first(argument.apply(0), path -> ofRun(path, context));
      case "load" ->
          context.seesResult()
                  && line.targets().isEmpty()
                  && line.outline.startsWith(name, call.start())
              ? ofLoad(line.arguments(call.end()), context.scope())
              : Optional.empty();
      default -> first(files.matching(name), code -> ofFile(code, context));
    };
  }

  private Optional<String> ofTexts(List<String> texts, String ending, Context context) {
    return first(
        texts,
        text ->
            text.startsWith(MatlabScope.EXTERNAL) && ending.isEmpty()
                ? Optional.of("evaluates text that it has read")
                : first(
                    MatlabLines.of("", text + ending),
                    line -> of(new MatlabText(line.text()), context)));
  }

  private Optional<String> ofRun(String path, Context context) {
    String name = path.replaceFirst("\\.m$", "").replaceAll(".*\\W", "");
    List<MatlabFiles.Source> found =
        files.at(path).map(List::of).orElseGet(() -> files.matching(name));
    return found.isEmpty() && path.contains(MatlabScope.UNKNOWN)
        ? Optional.of("runs a script whose name is computed")
        : first(found, code -> ofFile(code, context));
  }

  private Optional<String> ofFile(MatlabFiles.Source code, Context caller) {
    Optional<String> known = ofFiles.get(code.file());
    if (known != null) {
      return known;
    }
    // A call back into this file adds nothing.
    ofFiles.put(code.file(), Optional.empty());
    boolean seesResult =
        !code.isFunction()
            || code.lines().anyMatch(line -> line.code.matches("global\\b.*\\boo_\\b.*"));
    Context context =
        new Context(
            new MatlabScope(code.statements(), code.isFunction() ? Set.of() : base.variables()),
            seesResult,
            caller.depth() + 1);
    Optional<String> found =
        first(
            code.statements(),
            line ->
                of(new MatlabText(line.text()), context)
                    .map(
                        hazard ->
                            "reaches " + line.position().fileAndLine() + ", which " + hazard));
    ofFiles.put(code.file(), found);
    return found;
  }

  private Optional<String> ofLoad(List<MatlabText> arguments, MatlabScope scope) {
    List<List<String>> words =
        arguments.stream()
            .map(scope::texts)
            .filter(texts -> !texts.get(0).matches("-(?!regexp).*"))
            .toList();
    boolean mayReplace =
        words.size() > 1
            ? words.stream().skip(1).flatMap(List::stream).anyMatch(Hazards::mayNameResult)
            : words.isEmpty() || words.get(0).stream().anyMatch(this::mayNameSavedResult);
    return mayReplace
        ? Optional.of("loads variables that may include oo_, which s = load(...) would not")
        : Optional.empty();
  }

  private static boolean mayNameResult(String variable) {
    return !variable.matches("\\w+")
        || variable.equals("oo_")
        || variable.equals(MatlabScope.UNKNOWN);
  }

  /** A table of numbers becomes one variable, named after its file. */
  private boolean mayNameSavedResult(String file) {
    return !file.matches("(?i).*\\.(txt|csv|dat|asc|tsv)")
        && files
            .locate(file)
            .or(() -> files.locate(file + ".mat"))
            .map(found -> mayHoldResult(found))
            .orElse(true);
  }

  private static boolean mayHoldResult(Path file) {
    try {
      return MatFiles.read(file, new Budget()).containsKey("oo_");
    } catch (NotUnderstood | Budget.Exceeded e) {
      return true;
    }
  }

  private static <T> Optional<String> first(List<T> items, Function<T, Optional<String>> hazard) {
    for (T item : items) {
      Optional<String> found = hazard.apply(item);
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }
}
