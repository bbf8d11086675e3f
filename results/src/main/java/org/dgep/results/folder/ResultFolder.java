package org.dgep.results.folder;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.dgep.results.write.OutputFolder;

/**
 * A folder that holds the results of one command. Writers take turns, none touches a file that its
 * command read, and run.json is absent for as long as the files are being exchanged. So wherever a
 * writer is killed, a run.json describes the files beside it.
 */
@SuppressWarnings("try")
public final class ResultFolder {
  public static final String RUN = "run.json";
  public static final String FAILURE = "failure.json";
  public static final String REPORT = "report.html";

  public static final String WORKBOOK = "results.xlsx";
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  /** The commands that write results. */
  public enum Kind {
    RUN,
    COMPARISON,
    STUDY
  }

  /** Stages a command's files, run.json last, without committing them. */
  public interface Contents {
    void stage(OutputFolder files) throws IOException;
  }

  private final Path folder;
  private final List<Path> inputs;
  private final Consumer<String> warn;

  /** {@code inputs} are the files that the command reads. */
  public ResultFolder(Path folder, Collection<Path> inputs, Consumer<String> warn) {
    this.folder = folder;
    this.inputs = List.copyOf(inputs);
    this.warn = warn;
  }

  public Path path() {
    return folder;
  }

  /** Refuses a name that is an input's, by any link or spelling. */
  public void requireNoInput(Collection<String> names) throws IOException {
    for (String name : names) {
      if (isInput(folder.resolve(name))) {
        throw new IOException(
            folder.resolve(name)
                + " is an input of this command, and would be overwritten. Choose another place for the output, or rename the input.");
      }
    }
  }

  /** Writes one file, and leaves the results beside it alone. */
  public void add(String name, String text) throws IOException {
    try (OutputFolder files = new OutputFolder(folder);
        FolderLock lock = FolderLock.acquire(folder, PATIENCE)) {
      requireNoInput(List.of(name));
      clearAbandoned();
      files.text(name, text);
      files.commit();
    }
  }

  /** Replaces the earlier results of this kind, and moves those of other kinds aside. */
  public void replace(Kind kind, Contents contents) throws IOException {
    try (OutputFolder files = new OutputFolder(folder);
        FolderLock lock = FolderLock.acquire(folder, PATIENCE)) {
      clearAbandoned();
      contents.stage(files);
      List<String> written = files.names();
      requireNoInput(written);
      List<String> replaced = earlier(kind);
      List<String> foreign = new ArrayList<>();
      for (Kind other : Kind.values()) {
        foreign.addAll(other == kind ? List.of() : earlier(other));
      }
      notePending(kind == Kind.RUN ? written : List.of());
      setAside(foreign, replaced.isEmpty());
      if (written.contains(RUN)) {
        Files.deleteIfExists(folder.resolve(RUN));
      }
      for (String name : replaced) {
        if (!written.contains(name)) {
          Files.deleteIfExists(folder.resolve(name));
        }
      }
      if (!isInput(folder.resolve(FAILURE))) {
        Files.deleteIfExists(folder.resolve(FAILURE));
      }
      files.commit();
      Files.deleteIfExists(folder.resolve(EarlierResults.PENDING));
    }
  }

  private List<String> earlier(Kind kind) throws IOException {
    List<String> names = new ArrayList<>();
    for (String name : EarlierResults.of(kind, folder)) {
      if (!isInput(folder.resolve(name))) {
        names.add(name);
      }
    }
    return names;
  }

  private void notePending(List<String> written) throws IOException {
    List<String> tables =
        Stream.concat(EarlierResults.of(Kind.RUN, folder).stream(), written.stream())
            .filter(EarlierResults::isRunFile)
            .toList();
    try (OutputFolder note = new OutputFolder(folder)) {
      note.text(EarlierResults.PENDING, String.join("\n", tables));
      note.commit();
    }
  }

  /** Another command's results may have taken days, so they are kept, in a new folder. */
  private void setAside(List<String> names, boolean withReport) throws IOException {
    if (names.isEmpty()) {
      return;
    }
    int number = 1;
    while (Files.exists(folder.resolve("earlier-" + number), NOFOLLOW_LINKS)) {
      number++;
    }
    Path aside = Files.createDirectory(folder.resolve("earlier-" + number));
    List<String> moved = new ArrayList<>(names);
    if (withReport && Files.isRegularFile(folder.resolve(REPORT))) {
      moved.add(REPORT);
    }
    for (String name : moved) {
      Files.move(folder.resolve(name), aside.resolve(name), StandardCopyOption.ATOMIC_MOVE);
    }
    warn.accept(
        "The output folder held the results of another command. They are now in " + aside + ".");
  }

  /** Under the lock, any staged file is a killed writer's. */
  private void clearAbandoned() throws IOException {
    for (Path file : OutputFolder.stagedIn(folder)) {
      if (!isInput(file)) {
        Files.deleteIfExists(file);
      }
    }
  }

  private boolean isInput(Path file) throws IOException {
    for (Path input : Files.exists(file) ? inputs : List.<Path>of()) {
      if (Files.exists(input) && Files.isSameFile(input, file)) {
        return true;
      }
    }
    return false;
  }
}
