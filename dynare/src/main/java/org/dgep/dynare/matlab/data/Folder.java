package org.dgep.dynare.matlab.data;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dgep.dynare.matlab.value.Budget;
import org.dgep.dynare.matlab.value.NotUnderstood;
import org.dgep.dynare.matlab.value.Value;

/** The working folder and the search path of one run. What the run saves stays in memory. */
public final class Folder {
  private static final int MAX_DEPTH = 4;
  private static final int MAX_ENTRIES = 100_000;

  private final Consumer<Path> reading;
  private final Deque<Path> searched = new ArrayDeque<>();
  private final Map<String, Optional<Path>> found = new HashMap<>();
  private final Map<Path, Value> saved = new HashMap<>();
  private final Budget budget;
  private Path current;

  /** {@code reading} is told of each file that is found. */
  public Folder(Path start, Budget budget, Consumer<Path> reading) {
    current = start;
    this.budget = budget;
    this.reading = reading;
  }

  public Path current() {
    return current;
  }

  public void change(String name) {
    if (!Files.isDirectory(resolve(name))) {
      throw NotUnderstood.error("there is no folder '" + name + "'");
    }
    current = resolve(name);
    found.clear();
  }

  /** Searches these folders first from now on. They are joined by line breaks. */
  public void addToPath(String names) {
    names
        .lines()
        .map(this::resolve)
        .filter(Files::isDirectory)
        .forEach(
            folder -> {
              searched.remove(folder);
              searched.addFirst(folder);
            });
    found.clear();
  }

  /** A folder and those below it, the first to be searched last. */
  public String withSubfolders(String name) {
    List<Path> all = walk(resolve(name), MAX_DEPTH);
    budget.steps(100.0 * all.size());
    return all.stream()
        .filter(Files::isDirectory)
        .sorted(Comparator.reverseOrder())
        .map(Path::toString)
        .collect(Collectors.joining("\n"));
  }

  public Path resolve(String name) {
    budget.steps(100);
    try {
      String plain = name.replace('\\', '/');
      // On Windows such a path is a network share.
      if (plain.startsWith("//") || plain.contains("://")) {
        throw new NotUnderstood("a file cannot reach the network");
      }
      return current.resolve(plain).normalize();
    } catch (InvalidPathException e) {
      throw NotUnderstood.error("'" + name + "' is no file name");
    }
  }

  /** In the working folder or on the path; in another letter case if need be, as on Windows. */
  public Optional<Path> find(String name) {
    return found.computeIfAbsent(
        name,
        unused -> {
          Path relative =
              current.getRoot().equals(resolve(name).getRoot())
                  ? current.relativize(resolve(name))
                  : resolve(name);
          budget.steps(100.0 * searched.size());
          Optional<Path> file =
              Stream.concat(Stream.of(current), searched.stream())
                  .map(folder -> folder.resolve(relative).normalize())
                  .filter(Files::isRegularFile)
                  .findFirst()
                  .or(() -> name.endsWith(".m") ? Optional.empty() : inOtherCase(resolve(name)));
          file.ifPresent(reading);
          return file;
        });
  }

  /** Whether the run has saved such a file, or one is found. */
  public boolean has(String name) {
    return saved(name).map(Value::known).isPresent() || find(name).isPresent();
  }

  /** The files whose names match, on the path and down to one level below the working folder. */
  public List<Path> findAll(Pattern name) {
    List<Path> files = new ArrayList<>();
    for (Path folder : Stream.concat(Stream.of(current), searched.stream()).distinct().toList()) {
      walk(folder, folder.equals(current) ? 2 : 1).stream()
          .filter(
              file -> name.matcher(folder.relativize(file).toString().replace('\\', '/')).matches())
          .filter(Files::isRegularFile)
          .sorted()
          .forEach(files::add);
    }
    files.forEach(reading);
    return files;
  }

  /**
   * The first of these endings that gives a file. One that the run would have written is unknown.
   */
  public Path require(String name, String... endings) {
    for (String ending : endings) {
      if (saved(name + ending).map(Value::known).isPresent()) {
        throw new NotUnderstood("'" + name + "' was saved by this run, and can only be loaded");
      }
      Optional<Path> file = find(name + ending);
      if (file.isPresent()) {
        return file.get();
      }
    }
    throw NotUnderstood.error("there is no file '" + name + "'");
  }

  /**
   * The variables that the run saved under this name, or an unknown value if it wrote anything
   * else.
   */
  public Optional<Value> saved(String name) {
    return Optional.ofNullable(saved.get(resolve(name)));
  }

  public void save(String name, Value content) {
    saved.put(resolve(name), content);
  }

  private static List<Path> walk(Path folder, int depth) {
    List<Path> all = new ArrayList<>();
    try (Stream<Path> entries = Files.walk(folder, depth)) {
      entries.limit(MAX_ENTRIES).forEach(all::add);
    } catch (IOException | UncheckedIOException e) {
      // MATLAB could not use what is in an unreadable folder either.
    }
    return all;
  }

  private static Optional<Path> inOtherCase(Path file) {
    String[] names = file.resolveSibling(".").toFile().list();
    return Stream.ofNullable(names)
        .flatMap(Arrays::stream)
        .filter(String.valueOf(file.getFileName())::equalsIgnoreCase)
        .sorted()
        .map(file::resolveSibling)
        .filter(Files::isRegularFile)
        .findFirst();
  }
}
