package org.dgep.dynare.file;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dgep.dynare.matlab.MatlabText;
import org.dgep.model.mod.MatlabLines;
import org.dgep.model.mod.Statement;
import org.dgep.model.text.TextFiles;
import org.jspecify.annotations.Nullable;

/** Finds the scripts, functions and data that a file's MATLAB lines name. */
final class MatlabFiles {
  private static final int MAX_FOLDER_DEPTH = 4;
  private static final int MAX_ENTRIES = 100_000;

  /** A {@code .m} file. */
  record Code(Path file, List<Statement> statements) {
    boolean isFunction() {
      return lines().limit(1).anyMatch(line -> line.head().equals("function"));
    }

    Stream<MatlabText> lines() {
      return statements.stream().map(line -> new MatlabText(((Statement.Matlab) line).text()));
    }
  }

  /** Every file that was found. */
  final Set<Path> used = new LinkedHashSet<>();

  private final Path folder;
  private final Map<Path, Code> parsed = new HashMap<>();
  private @Nullable Map<String, Path> byName;

  MatlabFiles(Path modFile) {
    folder = modFile.toAbsolutePath().resolveSibling(".").normalize();
  }

  /** The file at a path relative to the model's. */
  Optional<Path> locate(String relative) {
    Optional<Path> found = resolve(relative).filter(Files::isRegularFile);
    found.ifPresent(used::add);
    return found;
  }

  /** The script or function of this name. */
  Optional<Code> named(String name) {
    return Optional.ofNullable(byName().get(name)).map(this::read);
  }

  /** Those that a name with unknown parts may stand for. */
  List<Code> matching(String name) {
    if (!name.contains(MatlabScope.UNKNOWN)) {
      return named(name).stream().toList();
    }
    Pattern pattern = Pattern.compile(name.replaceAll("(" + MatlabScope.UNKNOWN + ")++", ".*"));
    return !name.replace(MatlabScope.UNKNOWN, "").matches("[A-Za-z].*") || name.length() > 60
        ? List.of()
        : byName().entrySet().stream()
            .filter(entry -> pattern.matcher(entry.getKey()).matches())
            .map(entry -> read(entry.getValue()))
            .toList();
  }

  /** The script at a path, as {@code run} takes it. */
  Optional<Code> at(String relative) {
    return locate(relative.endsWith(".m") ? relative : relative + ".m").map(this::read);
  }

  /** Searches a further folder from now on, as after {@code addpath}. */
  void addFolder(String relative, boolean withSubfolders) {
    resolve(relative)
        .filter(Files::isDirectory)
        .ifPresent(added -> list(added, withSubfolders ? MAX_FOLDER_DEPTH : 1, byName()));
  }

  private Optional<Path> resolve(String relative) {
    try {
      return Optional.of(folder.resolve(relative.replace('\\', '/')).normalize());
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  private Map<String, Path> byName() {
    if (byName == null) {
      byName = new TreeMap<>();
      list(folder, 1, byName);
    }
    return byName;
  }

  private static void list(Path folder, int depth, Map<String, Path> found) {
    List<Path> files = new ArrayList<>();
    try (Stream<Path> entries = Files.walk(folder, depth)) {
      entries.limit(MAX_ENTRIES).filter(file -> file.toString().endsWith(".m")).forEach(files::add);
    } catch (IOException | UncheckedIOException e) {
      // MATLAB could not call what is in an unreadable folder either.
    }
    for (Path file : files.stream().sorted().filter(Files::isRegularFile).toList()) {
      found.putIfAbsent(String.valueOf(file.getFileName()).replaceFirst("\\.m$", ""), file);
    }
  }

  private Code read(Path file) {
    used.add(file);
    return parsed.computeIfAbsent(
        file,
        unused ->
            new Code(
                file, MatlabLines.of(String.valueOf(file.getFileName()), TextFiles.read(file))));
  }
}
