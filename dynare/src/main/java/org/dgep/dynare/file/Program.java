package org.dgep.dynare.file;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dgep.dynare.matlab.library.Names;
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
import org.jspecify.annotations.Nullable;

/**
 * A file's statements as MATLAB code, in which Dynare's own commands stand as foreign lines.
 * Thread-safe.
 */
public final class Program {
  private static final Pattern WORD = Pattern.compile("['\"]([^'\"\\n]{1,200}+)['\"]");
  private static final Set<String> READERS =
      Set.copyOf(
          Names.words("load xlsread readtable readmatrix readcell csvread dlmread importdata run"));
  private static final List<String> ENDINGS = List.of("", ".mat", ".m", ".csv", ".xlsx", ".txt");

  public final List<Code> code;
  public final Path folder;

  /** The file's name without its ending. */
  public final String name;

  public final Optional<Path> steadyStateFile;

  private final ModFile file;
  private final MatlabFiles matlabFiles;
  private final Map<Path, List<Code>> parsed = new ConcurrentHashMap<>();
  private final Set<Path> read = ConcurrentHashMap.newKeySet();
  private @Nullable Hazards hazards;
  private boolean computesFileNames;

  Program(Path path, ModFile file) {
    this.file = file;
    folder = path.toAbsolutePath().resolveSibling(".").normalize();
    name = String.valueOf(path.getFileName()).replaceFirst("\\.[^.]*$", "");
    matlabFiles = new MatlabFiles(folder);
    steadyStateFile =
        file.files().isEmpty() ? Optional.empty() : matlabFiles.locate(name + "_steadystate.m");
    code =
        CodeReader.read(
            file.statements().stream()
                .map(
                    statement ->
                        statement instanceof Matlab line
                            ? CodeLine.of(line.text(), line.position())
                            : new CodeLine("", statement.position(), Optional.of(statement)))
                .toList());
  }

  /** The argument of {@code load_params_and_steady_state} or its counterpart. */
  public static String fileName(Command command) {
    return command.arguments().replaceAll("^[(\\s]*['\"]?|['\"]?[)\\s]*$|\\x00", "");
  }

  /** The statements of a {@code .m} file. */
  public List<Code> code(Path script) {
    return parsed.computeIfAbsent(
        script,
        unused -> CodeReader.read(String.valueOf(script.getFileName()), TextFiles.read(script)));
  }

  public void noteRead(Path other) {
    read.add(other);
  }

  /** How a line may solve again or write to the result, as a phrase such as "calls sim1". */
  public synchronized Optional<String> hazard(CodeLine line) {
    return line.foreign().isPresent() ? Optional.empty() : hazards().of(line.text());
  }

  /** Whether only running it can tell which files it reads. Known after {@link #files}. */
  public synchronized boolean computesFileNames() {
    return computesFileNames;
  }

  /** Every file on disk that a run has read, or that the code names and so may read. */
  public synchronized List<Path> files() {
    List<Statement> statements = file.statements();
    if (steadyStateFile.isPresent() || statements.stream().anyMatch(Matlab.class::isInstance)) {
      hazards();
    }
    Deque<MatlabFiles.Source> open =
        new ArrayDeque<>(List.of(new MatlabFiles.Source(folder, asMatlab(statements))));
    steadyStateFile.ifPresent(steady -> open.add(matlabFiles.read(steady)));
    Set<Path> seen = new HashSet<>();
    while (!open.isEmpty()) {
      MatlabFiles.Source source = open.remove();
      if (seen.add(source.file())) {
        findNamed(source, open);
      }
    }
    for (Statement statement : statements) {
      if (statement instanceof Command command) {
        Stream.of(
                command.name().startsWith("load_params") ? fileName(command) : "",
                command.options().getOrDefault("datafile", ""),
                command.options().getOrDefault("filename", ""))
            .filter(text -> !text.isEmpty())
            .forEach(text -> ENDINGS.forEach(ending -> matlabFiles.locate(text + ending)));
      }
    }
    return Stream.concat(
            file.files().stream(), Stream.concat(matlabFiles.used.stream(), read.stream()).sorted())
        .distinct()
        .toList();
  }

  private void findNamed(MatlabFiles.Source source, Deque<MatlabFiles.Source> open) {
    MatlabScope variables = new MatlabScope(source.statements(), Set.of());
    for (MatlabText line : source.lines().toList()) {
      for (MatchResult name : line.names()) {
        matlabFiles.named(name.group()).ifPresent(open::add);
        computesFileNames |= name.group().matches("addpath|cd|exist|isfile");
        if (READERS.contains(name.group()) || name.group().matches("eval|feval|str2func")) {
          for (String text :
              line.arguments(name.end()).stream()
                  .limit(1)
                  .flatMap(first -> variables.texts(first).stream())
                  .toList()) {
            new MatlabText(text)
                .names()
                .forEach(inner -> open.addAll(matlabFiles.matching(inner.group())));
            computesFileNames |=
                text.contains(MatlabScope.UNKNOWN)
                    && (!name.group().equals("eval") || text.contains("load"));
            String named = text.replaceFirst("^load[ (']++", "").replaceFirst("[');]++$", "");
            ENDINGS.forEach(ending -> matlabFiles.locateAll(named + ending));
          }
        }
      }
      // A name may reach a reader as a function's argument.
      if (line.names().stream().anyMatch(name -> matlabFiles.named(name.group()).isPresent())) {
        WORD.matcher(line.text)
            .results()
            .forEach(word -> ENDINGS.forEach(ending -> matlabFiles.locate(word.group(1) + ending)));
      }
    }
  }

  private Hazards hazards() {
    if (hazards == null) {
      List<Matlab> lines = asMatlab(file.statements());
      MatlabScope scope =
          new MatlabScope(
              lines, file.model().symbols().stream().map(Symbol::name).collect(Collectors.toSet()));
      lines.forEach(line -> extendSearchPath(new MatlabText(line.text()), scope));
      for (Code each : code) {
        if (each instanceof Code.Definition function) {
          matlabFiles.define(
              function.name(),
              each.lines()
                  .map(
                      line ->
                          new Matlab(
                              line.foreign().orElse("") instanceof Command command
                                  ? command.name()
                                  : line.text(),
                              line.position()))
                  .toList());
        }
      }
      hazards = new Hazards(matlabFiles, scope);
    }
    return hazards;
  }

  /** With the calls that stand in assignments and in the steady state. */
  private List<Matlab> asMatlab(List<Statement> statements) {
    List<Matlab> lines = new ArrayList<>();
    for (Statement statement :
        Stream.concat(statements.stream(), file.steadyStateModel().orElse(List.of()).stream())
            .toList()) {
      if (statement instanceof Matlab line) {
        lines.add(line);
      } else if (statement instanceof Statement.Assignment assignment) {
        assignment
            .value()
            .mapLeaves(
                leaf -> {
                  if (leaf instanceof Expr.Ref ref && ref.name().contains("(")) {
                    lines.add(new Matlab(ref.name(), ref.position()));
                  }
                  return leaf;
                });
      }
    }
    return lines;
  }

  private void extendSearchPath(MatlabText line, MatlabScope scope) {
    if (line.head().equals("addpath") || line.head().equals("cd")) {
      for (MatlabText argument : line.arguments(line.head().length())) {
        for (String named : scope.texts(argument)) {
          // What pwd or the like would add in front is not in the text.
          for (String candidate : List.of(named, "./" + named.replace(MatlabScope.UNKNOWN, ""))) {
            matlabFiles.addFolder(candidate, argument.code.contains("genpath"));
          }
        }
      }
    }
  }
}
