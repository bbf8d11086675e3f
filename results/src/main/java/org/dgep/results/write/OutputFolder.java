package org.dgep.results.write;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dgep.results.Table;

/**
 * Replaces files in a folder together. Each is written under a temporary name, and {@link #commit}
 * renames them in order, so that a failure on the way leaves the earlier results whole.
 */
public final class OutputFolder implements AutoCloseable {
  private static final Pattern STAGED =
      Pattern.compile("\\..+\\.[a-z]{2,8}\\.[0-9a-f]{12,16}\\.tmp");

  private final Path folder;
  private final Map<String, Path> staged = new LinkedHashMap<>();

  public OutputFolder(Path folder) throws IOException {
    this.folder = Files.createDirectories(folder);
  }

  /** The files that any writer has staged in a folder, and not yet committed or discarded. */
  public static List<Path> stagedIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> STAGED.matcher(String.valueOf(file.getFileName())).matches())
          .toList();
    }
  }

  public List<String> names() {
    return List.copyOf(staged.keySet());
  }

  public void text(String name, String content) throws IOException {
    Files.writeString(stage(name), content);
  }

  public OutputStream open(String name) throws IOException {
    return new BufferedOutputStream(Files.newOutputStream(stage(name)));
  }

  /** Writes NAME.arrow and NAME.csv. */
  public void table(String name, Table table) throws IOException {
    arrow(name, List.of(table));
    csv(name, List.of(table));
  }

  /** Writes NAME.csv, from one or more batches that have the same columns. */
  public void csv(String name, Iterable<Table> batches) throws IOException {
    CsvWriter.write(stage(name + ".csv"), batches);
  }

  /** The same for NAME.arrow. */
  public void arrow(String name, Iterable<Table> batches) throws IOException {
    try (OutputStream out = open(name + ".arrow")) {
      ArrowWriter.write(out, batches);
    }
  }

  /** Waits until the staged files are on the disk, for those that must survive a power cut. */
  public void sync() throws IOException {
    for (Path temporary : staged.values()) {
      try (FileChannel channel = FileChannel.open(temporary, StandardOpenOption.WRITE)) {
        channel.force(true);
      }
    }
  }

  public void commit() throws IOException {
    for (Map.Entry<String, Path> file : staged.entrySet()) {
      Files.move(file.getValue(), folder.resolve(file.getKey()), StandardCopyOption.ATOMIC_MOVE);
    }
    staged.clear();
  }

  /** Discards whatever was not committed. */
  @Override
  public void close() throws IOException {
    for (Path temporary : staged.values()) {
      Files.deleteIfExists(temporary);
    }
  }

  private Path stage(String name) throws IOException {
    Path target = folder.resolve(name);
    if (Files.exists(target) && !Files.isRegularFile(target)) {
      throw new IOException(
          target + (Files.isDirectory(target) ? " is a folder" : " is not a file"));
    }
    // Not createTempFile, whose files only their owner may read.
    String unique = HexFormat.of().toHexDigits(new SplittableRandom().nextLong());
    Path temporary =
        Files.createFile(target.resolveSibling("." + target.getFileName() + "." + unique + ".tmp"));
    staged.put(name, temporary);
    return temporary;
  }
}
