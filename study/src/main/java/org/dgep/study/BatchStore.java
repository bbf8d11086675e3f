package org.dgep.study;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dgep.results.Table;
import org.dgep.results.read.ArrowReader;
import org.dgep.results.write.OutputFolder;

/**
 * A study's finished batches, an Arrow file each. They lie in a folder named {@code
 * v3-INPUTS-PROGRAM} after the study's fingerprint, so that a changed study neither reuses nor
 * destroys them, and shards can share it.
 */
public final class BatchStore {
  private final RunSolver runSolver;
  private final Path folder;

  public BatchStore(RunSolver runSolver, Path out) {
    this.runSolver = runSolver;
    folder = root(out).resolve(runSolver.fingerprint());
  }

  static Path root(Path out) {
    return out.resolve("batches");
  }

  /** The batches that are absent or damaged. */
  public List<Integer> missing() {
    return missing(IntStream.range(0, runSolver.study.batches()).boxed().toList());
  }

  public List<Integer> missing(List<Integer> among) {
    return among.stream().filter(index -> find(index).isEmpty()).toList();
  }

  public void put(int index, List<RunSolver.Row> rows) {
    put(index, runSolver.table(rows));
  }

  boolean exists() {
    return Files.isDirectory(folder);
  }

  /** Copies the batches that are missing here from another store of the same study. */
  void adopt(BatchStore other) {
    missing().forEach(index -> other.find(index).ifPresent(batch -> put(index, batch)));
  }

  Optional<Table> find(int index) {
    return find(folder, index);
  }

  static Optional<Table> find(Path folder, int index) {
    try {
      return Optional.of(ArrowReader.read(folder.resolve(name(index) + ".arrow")));
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /** Needs no lock: whoever else stores this batch stores the same rows. */
  void put(int index, Table batch) {
    try (OutputFolder out = new OutputFolder(folder)) {
      out.arrow(name(index), List.of(batch));
      out.sync();
      out.commit();
    } catch (IOException e) {
      if (!(e instanceof NoSuchFileException && find(index).isPresent())) {
        throw new UncheckedIOException(e);
      }
    }
  }

  /** Clears what killed writers left. Once every batch is there, a live writer's is spare too. */
  void clearStaged() throws IOException {
    for (Path file : OutputFolder.stagedIn(folder)) {
      Files.deleteIfExists(file);
    }
  }

  private static String name(int index) {
    return String.format(Locale.ROOT, "%06d", index + 1);
  }
}
