package org.dgep.dynare.file;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.zip.InflaterInputStream;
import org.dgep.model.text.TextFiles;

/** Looks for a variable in a file that MATLAB's or Octave's {@code save} wrote. */
final class SavedVariables {
  private static final int FILE_HEADER = 128;
  private static final int COMPRESSED = 15;

  /** A variable's name follows its flags and dimensions, well within this many bytes. */
  private static final int VARIABLE_HEADER = 256;

  private SavedVariables() {}

  /** False only if the format is known and the name is not there. */
  static boolean mayHold(Path file, String name) {
    byte[] bytes = TextFiles.bytes(file);
    String header = latin(bytes, Math.min(bytes.length, FILE_HEADER));
    if (header.startsWith("# Created by Octave")) {
      return latin(bytes, bytes.length).contains("# name: " + name);
    }
    if (!header.startsWith("MATLAB 5.0") || !header.endsWith("IM")) {
      return true;
    }
    ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    for (int at = FILE_HEADER; at + 8 <= bytes.length; ) {
      int size = buffer.getInt(at + 4);
      if (size < 0 || size > bytes.length - at - 8) {
        return true;
      }
      InputStream stored = new ByteArrayInputStream(bytes, at + 8, size);
      try (InputStream in =
          buffer.getInt(at) == COMPRESSED ? new InflaterInputStream(stored) : stored) {
        byte[] start = in.readNBytes(VARIABLE_HEADER);
        if (latin(start, start.length).contains("\0" + name + "\0")) {
          return true;
        }
      } catch (IOException e) {
        return true;
      }
      at += 8 + size;
    }
    return false;
  }

  private static String latin(byte[] bytes, int length) {
    return new String(bytes, 0, length, StandardCharsets.ISO_8859_1);
  }
}
