package org.dgep.dynare.file;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dgep.dynare.matlab.syntax.Code;
import org.dgep.dynare.matlab.syntax.CodeLine;
import org.dgep.dynare.matlab.syntax.CodeReader;
import org.dgep.model.Expr;
import org.dgep.model.Symbol;
import org.dgep.model.mod.ModFile;
import org.dgep.model.mod.Statement;
import org.dgep.model.mod.Statement.Command;
import org.dgep.model.mod.Statement.Matlab;
import org.dgep.model.text.TextFiles;

/**
 * A file's statements as MATLAB code, in which Dynare's own commands stand as foreign lines.
 * Thread-safe.
 */
public final class FileCode {
  /** The MATLAB variables in which Dynare keeps its state. */
  public static final Set<String> STRUCTURES = Set.of("oo_", "M_", "options_", "ys0_", "ex0_");

  public final List<Code> statements;
  public final Path folder;

  /** The file's name without its ending. */
  public final String name;

  public final Optional<Path> steadyStateFile;

  private final ModFile file;
  private final Map<Path, List<Code>> parsed = new ConcurrentHashMap<>();
  private final Set<Path> found = ConcurrentHashMap.newKeySet();
  private final Lookahead lookahead;
  private int lastThatMatters = -1;
  private int lastInDoubt = -1;

  FileCode(Path path, ModFile file) {
    this.file = file;
    folder = path.toAbsolutePath().resolveSibling(".").normalize();
    name = String.valueOf(path.getFileName()).replaceFirst("\\.[^.]*$", "");
    steadyStateFile =
        Optional.of(folder.resolve(name + "_steadystate.m"))
            .filter(steady -> !file.files().isEmpty() && Files.isRegularFile(steady));
    statements = CodeReader.read(file.statements().stream().map(FileCode::line).toList());
    lookahead =
        new Lookahead(
            this, file.model().symbols().stream().map(Symbol::name).collect(Collectors.toSet()));
    findLastStatements();
    steadyStateFile.ifPresent(this::noteRead);
    steadyStateFile.ifPresent(lookahead::ofFile);
    file.statements().forEach(this::noteFilesOf);
    file.steadyStateModel().orElse(List.of()).forEach(this::noteFilesOf);
  }

  /** The argument of {@code load_params_and_steady_state} or its counterpart. */
  public static String fileName(Command command) {
    return command.arguments().replaceAll("^[(\\s]*['\"]?|['\"]?[)\\s]*$|\\x00", "");
  }

  /** The statements of a {@code .m} file. */
  public List<Code> read(Path script) {
    return parsed.computeIfAbsent(
        script,
        unused -> CodeReader.read(String.valueOf(script.getFileName()), TextFiles.read(script)));
  }

  public void noteRead(Path other) {
    found.add(other);
  }

  /** The last statement that is seen to solve or write to the result; -1 if there is none. */
  public int lastThatMatters() {
    return lastThatMatters;
  }

  /** The last statement of which only a run can tell that; -1 if there is none. */
  public int lastInDoubt() {
    return lastInDoubt;
  }

  /** How some code may solve again or write to the result, as a phrase such as "calls sim1". */
  public synchronized Optional<String> hazard(Code code) {
    return lookahead.of(code).hazard();
  }

  /** Whether only running it can tell which files it reads. */
  public synchronized boolean computesFileNames() {
    return lookahead.computesFileNames || lookahead.searches;
  }

  /** Whether that holds for the statements that are run after the result seems complete. */
  public synchronized boolean computesFileNamesLate() {
    return (lookahead.computesFileNames || lookahead.computesFolders)
        && lastInDoubt > lastThatMatters;
  }

  /** Every file on disk that a run has read, or that the code names and so may read. */
  public List<Path> files() {
    return Stream.concat(file.files().stream(), found.stream().sorted()).distinct().toList();
  }

  private void findLastStatements() {
    int end = statements.size() - 1;
    boolean hasHandle = false;
    for (int k = 0; k <= end; k++) {
      Code code = statements.get(k);
      if (code instanceof Code.Definition) {
        continue;
      }
      Lookahead.Finding finding = lookahead.of(code);
      Lookahead.Finding ofHandles = ofHandles(code);
      if (finding.hazard().isPresent()) {
        lastThatMatters = ofHandles.hazard().isPresent() ? end : k;
      }
      hasHandle |= !ofHandles.equals(Lookahead.Finding.NONE);
      if (finding.isGuess() || hasHandle || lookahead.computesFolders) {
        lastInDoubt = k;
      }
    }
  }

  /** A handle to a solver can be called by any later line. */
  private Lookahead.Finding ofHandles(Code block) {
    return block
        .statements()
        .filter(code -> code.clauses().isEmpty())
        .filter(code -> code.line().text().contains("@") || code.line().text().contains("str2func"))
        .map(lookahead::of)
        .reduce(Lookahead.Finding.NONE, Lookahead.Finding::and);
  }

  /** Dynare's own statements name data files, and call functions in their assignments. */
  private void noteFilesOf(Statement statement) {
    if (statement instanceof Command command) {
      Stream.of(
              command.name().startsWith("load_params") ? fileName(command) : "",
              command.options().getOrDefault("datafile", ""),
              command.options().getOrDefault("filename", ""))
          .filter(text -> !text.isEmpty())
          .forEach(lookahead::noteData);
    } else if (statement instanceof Statement.Assignment assignment) {
      assignment
          .value()
          .mapLeaves(
              leaf -> {
                if (leaf instanceof Expr.Ref ref && ref.name().contains("(")) {
                  CodeReader.read("", ref.name()).forEach(lookahead::of);
                }
                return leaf;
              });
    }
  }

  private static CodeLine line(Statement statement) {
    return statement instanceof Matlab line
        ? CodeLine.of(line.text(), line.position())
        : new CodeLine(
            statement instanceof Command command ? command.name() : "",
            statement.position(),
            Optional.of(statement));
  }
}
