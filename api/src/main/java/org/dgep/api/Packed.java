package org.dgep.api;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.dgep.model.InputException;

/** Turns results into bytes and back: their files, their warnings and their {@link Extras}. */
final class Packed {
  /** "dge", and the format's version. */
  private static final int FORMAT = 0x64676501;

  /** A temporary folder of files. */
  private record Scratch(Path folder) implements Closeable {
    Scratch() throws IOException {
      this(Files.createTempDirectory("dgep-"));
    }

    List<String> names() throws IOException {
      try (Stream<Path> files = Files.list(folder)) {
        return files.map(file -> String.valueOf(file.getFileName())).sorted().toList();
      }
    }

    @Override
    public void close() throws IOException {
      for (String name : names()) {
        Files.delete(folder.resolve(name));
      }
      Files.delete(folder);
    }
  }

  private Packed() {}

  static byte[] pack(Outcome outcome) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Scratch scratch = new Scratch();
        DataOutputStream out = new DataOutputStream(bytes)) {
      outcome.write(scratch.folder);
      List<String> all = scratch.names();
      // A table's CSV file is made again from its Arrow file.
      List<String> names =
          all.stream()
              .filter(
                  name ->
                      isPlain(name)
                          && !(name.endsWith(".csv")
                              && all.contains(name.replace(".csv", ".arrow"))))
              .toList();
      out.writeInt(FORMAT);
      write(out, names);
      for (String name : names) {
        write(out, Files.readAllBytes(scratch.folder.resolve(name)));
      }
      write(out, outcome.warnings());
      List<List<String>> rows = outcome.extras().rows();
      out.writeInt(rows.size());
      for (List<String> row : rows) {
        write(out, row);
      }
    }
    return bytes.toByteArray();
  }

  static Outcome unpack(byte[] bytes) throws IOException {
    try (Scratch scratch = new Scratch();
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
      List<String> names = in.readInt() == FORMAT ? texts(in) : List.of();
      if (names.isEmpty() || !names.stream().allMatch(Packed::isPlain)) {
        throw new InputException("These bytes are not results that this version of dgep can read.");
      }
      for (String name : names) {
        Files.write(scratch.folder.resolve(name), bytes(in));
      }
      List<String> warnings = texts(in);
      List<List<String>> rows = new ArrayList<>();
      for (int i = in.readInt(); i > 0; i--) {
        rows.add(texts(in));
      }
      return Stored.in(scratch.folder).with(warnings, Extras.of(rows));
    } catch (EOFException e) {
      throw new InputException("These bytes are not whole results: they end too soon.");
    }
  }

  private static boolean isPlain(String name) {
    return name.matches(Stored.PLAIN_NAME);
  }

  private static void write(DataOutputStream out, List<String> texts) throws IOException {
    out.writeInt(texts.size());
    for (String text : texts) {
      write(out, text.getBytes(StandardCharsets.UTF_8));
    }
  }

  private static void write(DataOutputStream out, byte[] bytes) throws IOException {
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  private static List<String> texts(DataInputStream in) throws IOException {
    List<String> texts = new ArrayList<>();
    for (int i = in.readInt(); i > 0; i--) {
      texts.add(new String(bytes(in), StandardCharsets.UTF_8));
    }
    return texts;
  }

  private static byte[] bytes(DataInputStream in) throws IOException {
    int length = in.readInt();
    if (length < 0 || length > in.available()) {
      throw new EOFException();
    }
    return in.readNBytes(length);
  }
}
