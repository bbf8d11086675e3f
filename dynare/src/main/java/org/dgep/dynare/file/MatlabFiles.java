package org.dgep.dynare.file;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dgep.model.mod.MatlabLines;
import org.dgep.model.mod.Statement;
import org.dgep.model.text.TextFiles;
import org.jspecify.annotations.Nullable;

/** Finds the scripts, functions and data that a file's MATLAB lines name. */
final class MatlabFiles {
  private static final int MAX_FOLDER_DEPTH = 4;
  private static final int MAX_ENTRIES = 100_000;

  /** A {@code .m} file. */
  record Source(Path file, List<Statement.Matlab> statements) {
    boolean isFunction() {
      return lines().limit(1).anyMatch(line -> line.head().equals("function"));
    }

    Stream<MatlabText> lines() {
      return statements.stream().map(line -> new MatlabText(line.text()));
    }
  }

  /** Every file that was found. */
  final Set<Path> used = new LinkedHashSet<>();

  private final Path folder;
  private final Map<String, Source> defined = new HashMap<>();
  private final Map<Path, Source> parsed = new HashMap<>();
  private @Nullable Map<String, Path> byName;

  MatlabFiles(Path folder) {
    this.folder = folder;
  }

  /** Adds a function that the model's own file defines. */
  void define(String name, List<Statement.Matlab> statements) {
    defined.put(name, new Source(folder.resolve(name + "()"), statements));
  }

  /** Finds the files that a path with unknown parts may stand for. */
  void locateAll(String relative) {
    if (!relative.contains(MatlabScope.UNKNOWN)) {
      locate(relative);
    } else if (relative.length() < 200 && relative.matches(".*\\.(mat|xlsx|m)|.*[^_]{3}\\.\\w+")) {
      Pattern pattern =
          Pattern.compile(
              Arrays.stream(
                      relative.replaceAll("(" + MatlabScope.UNKNOWN + ")++", "\0").split("\0", 4))
                  .map(Pattern::quote)
                  .collect(Collectors.joining(".*")));
      walk(folder, 2).stream()
          .filter(
              file ->
                  !file.toString().endsWith(".m")
                      && !file.endsWith("results.xlsx")
                      && pattern.matcher(folder.relativize(file).toString()).matches())
          .forEach(used::add);
    }
  }

  /** The file at a path relative to the model's. */
  Optional<Path> locate(String relative) {
    Optional<Path> found = resolve(relative).filter(Files::isRegularFile);
    found.ifPresent(used::add);
    return found;
  }

  /** The script or function of this name. */
  Optional<Source> named(String name) {
    return Optional.ofNullable(defined.get(name))
        .or(() -> Optional.ofNullable(byName().get(name)).map(this::read));
  }

  /** Those that a name with unknown parts may stand for. */
  List<Source> matching(String name) {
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
  Optional<Source> at(String relative) {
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
    for (Path file : walk(folder, depth)) {
      if (file.toString().endsWith(".m")) {
        found.putIfAbsent(String.valueOf(file.getFileName()).replaceFirst("\\.m$", ""), file);
      }
    }
  }

  private static List<Path> walk(Path folder, int depth) {
    List<Path> files = new ArrayList<>();
    try (Stream<Path> entries = Files.walk(folder, depth)) {
      entries.limit(MAX_ENTRIES).forEach(files::add);
    } catch (IOException | UncheckedIOException e) {
      // MATLAB could not use what is in an unreadable folder either.
    }
    return files.stream().sorted().filter(Files::isRegularFile).toList();
  }

  Source read(Path file) {
    used.add(file);
    return parsed.computeIfAbsent(
        file,
        unused ->
            new Source(
                file, MatlabLines.of(String.valueOf(file.getFileName()), TextFiles.read(file))));
  }
}
