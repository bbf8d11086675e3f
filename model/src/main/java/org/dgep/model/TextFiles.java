package org.dgep.model;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** The one place where users' bytes become text, whatever program saved them. */
public final class TextFiles {
  private static final long MAX_BYTES = 256L << 20;

  private TextFiles() {}

  public static String read(Path file) {
    return decode(bytes(file));
  }

  public static byte[] bytes(Path file) {
    if (!Files.isRegularFile(file)) {
      throw new InputException(file + (Files.exists(file) ? " is not a file" : ": no such file"));
    }
    try (InputStream in = Files.newInputStream(file)) {
      return bytes(in, file.toString());
    } catch (IOException e) {
      throw new InputException("Cannot read " + file + ": " + e.getMessage());
    }
  }

  /** The rest of a stream, up to the size limit. */
  public static byte[] bytes(InputStream in, String name) throws IOException {
    byte[] bytes = in.readNBytes((int) MAX_BYTES + 1);
    if (bytes.length > MAX_BYTES) {
      throw new InputException(name + " exceeds the limit of " + (MAX_BYTES >> 20) + " MB");
    }
    return bytes;
  }

  /** A text that ships with the program, beside the class. */
  public static Optional<String> resource(Class<?> owner, String name) {
    try (InputStream in = owner.getResourceAsStream(name)) {
      return in == null ? Optional.empty() : Optional.of(decode(in.readAllBytes()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Decodes UTF-8, UTF-16, UTF-32 or Windows-1252, drops a byte-order mark, and ends lines with LF.
   */
  public static String decode(byte[] bytes) {
    String text =
        wideCharset(bytes)
            .map(charset -> new String(bytes, charset))
            .orElseGet(() -> decodeNarrow(bytes));
    return text.replace("\uFEFF", "").replace("\r\n", "\n").replace('\r', '\n');
  }

  private static String decodeNarrow(byte[] bytes) {
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      int start = bytes.length > 2 && bytes[0] == (byte) 0xEF && bytes[1] == (byte) 0xBB ? 3 : 0;
      return new String(bytes, start, bytes.length - start, Charset.forName("windows-1252"));
    }
  }

  /** Told by the byte-order mark, or else by where the zero bytes of mostly Latin text fall. */
  private static Optional<Charset> wideCharset(byte[] bytes) {
    int head = bytes.length < 4 ? -1 : ByteBuffer.wrap(bytes).getInt();
    if (head == 0xFFFE0000 || head == 0x0000FEFF) {
      return Optional.of(Charset.forName("UTF-32"));
    }
    if (head >>> 16 == 0xFFFE || head >>> 16 == 0xFEFF) {
      return Optional.of(StandardCharsets.UTF_16);
    }
    int sample = Math.min(bytes.length, 400);
    int[] zeros = new int[2];
    for (int i = 0; i < sample; i++) {
      zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
    }
    if (Math.max(zeros[0], zeros[1]) * 4 <= sample) {
      return Optional.empty();
    }
    return Optional.of(zeros[1] > zeros[0] ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE);
  }
}
