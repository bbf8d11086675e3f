package org.dgep.dynare.file;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dgep.dynare.matlab.MatlabText;
import org.dgep.model.InputException;
import org.dgep.model.Symbol;
import org.dgep.model.mod.ModFile;
import org.dgep.model.mod.Statement;
import org.dgep.model.mod.Statement.Command;
import org.dgep.model.mod.Statement.Matlab;

/**
 * A file's statements as they are run: scripts stand in place of their calls, and MATLAB's calls of
 * Dynare's solvers are commands.
 */
public final class Program {
  private static final int MAX_SCRIPT_DEPTH = 20;
  private static final int MAX_SCRIPT_STATEMENTS = 300_000;

  /** The calls that mean the same as a command, in Dynare 5 and 6, without their spaces. */
  private static final Pattern COMMAND =
      Pattern.compile(
          "(steady|perfect_foresight_(?:setup|solver))(?:\\(\\))?"
              + "|(?:oo_|\\[oo_,[\\w~]+\\])=(perfect_foresight_(?:setup|solver))\\(M_,options_,oo_\\)"
              + "|(?:oo_\\.endo_simul|\\[oo_\\.endo_simul(?:,oo_\\.deterministic_simulation|,~)?\\])="
              + "(sim1)\\(oo_\\.endo_simul,oo_\\.exo_simul,oo_\\.steady_state,M_,options_\\)");

  private static final Pattern RUN =
      Pattern.compile("run(?: *\\( *| +)(?:['\"]([^'\"]+)['\"] *\\)?|(?<= )([\\w./]+))");

  public final List<Statement> statements = new ArrayList<>();

  /** Every file on disk that the statements depend on. */
  public final List<Path> files;

  private final MatlabFiles matlabFiles;
  private final MatlabScope scope;
  private final Map<Matlab, String> hazards = new HashMap<>();
  private final Set<Matlab> opaque = new HashSet<>();
  private int scriptStatements;

  Program(Path path, ModFile file) {
    matlabFiles = new MatlabFiles(path);
    Set<String> declared =
        file.model().symbols().stream().map(Symbol::name).collect(Collectors.toSet());
    scope = new MatlabScope(file.statements(), declared);
    add(file.statements(), List.of());
    Hazards finder = new Hazards(matlabFiles, new MatlabScope(statements, declared));
    for (Statement statement : statements) {
      if (statement instanceof Matlab line) {
        finder.of(line).ifPresent(hazard -> hazards.put(line, hazard));
        if (finder.isOpaque(line)) {
          opaque.add(line);
        }
      } else if (statement instanceof Command command && command.name().startsWith("load_params")) {
        matlabFiles.locate(fileName(command));
      }
    }
    files = Stream.concat(file.files().stream(), matlabFiles.used.stream()).distinct().toList();
  }

  /** The argument of {@code load_params_and_steady_state} or its counterpart. */
  public static String fileName(Command command) {
    return command.arguments().replaceAll("^[(\\s]*['\"]?|['\"]?[)\\s]*$|\\x00", "");
  }

  /** How the line may solve again or write to the result, as a phrase such as "calls sim1". */
  public Optional<String> hazard(Matlab line) {
    return Optional.ofNullable(hazards.get(line));
  }

  /** Whether it may set variables that it does not name, or decide which lines run. */
  public boolean isOpaque(Matlab line) {
    return opaque.contains(line);
  }

  private void add(List<Statement> written, List<Path> callers) {
    for (Statement statement : written) {
      if (statement instanceof Matlab line) {
        add(line, callers);
      } else {
        statements.add(statement);
      }
    }
  }

  private void add(Matlab line, List<Path> callers) {
    if (!callers.isEmpty() && ++scriptStatements > MAX_SCRIPT_STATEMENTS) {
      throw new InputException(line.position(), "scripts exceed the limit of 300,000 statements");
    }
    extendSearchPath(new MatlabText(line.text()));
    Matcher command =
        COMMAND.matcher(line.text().replaceAll("(?<=\\w) ++(?=[\\w~])", ",").replace(" ", ""));
    if (command.matches()) {
      int group = command.start(1) >= 0 ? 1 : command.start(2) >= 0 ? 2 : 3;
      statements.add(new Command(command.group(group), Map.of(), "", line.position()));
      return;
    }
    script(line.text())
        .filter(code -> !callers.contains(code.file()) && callers.size() < MAX_SCRIPT_DEPTH)
        .filter(code -> code.lines().noneMatch(text -> text.head().equals("function")))
        .ifPresentOrElse(
            code ->
                add(
                    code.statements(),
                    Stream.concat(callers.stream(), Stream.of(code.file())).toList()),
            () -> statements.add(line));
  }

  private Optional<MatlabFiles.Code> script(String call) {
    Matcher run = RUN.matcher(call);
    if (run.matches()) {
      return matlabFiles.at(run.group(run.start(1) >= 0 ? 1 : 2));
    }
    String name = call.replaceFirst("\\( *\\)$", "");
    return scope.hasVariable(name) ? Optional.empty() : matlabFiles.named(name);
  }

  private void extendSearchPath(MatlabText line) {
    if (line.head().equals("addpath") || line.head().equals("cd")) {
      for (MatlabText argument : line.arguments(line.head().length())) {
        for (String folder : scope.texts(argument)) {
          // What pwd or the like would add in front is not in the text.
          for (String candidate : List.of(folder, "./" + folder.replace(MatlabScope.UNKNOWN, ""))) {
            matlabFiles.addFolder(candidate, argument.code.contains("genpath"));
          }
        }
      }
    }
  }
}
