package org.dgep.model.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.dgep.model.InputException;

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

  /** See {@link DecodedText}. */
  public static String decode(byte[] bytes) {
    return DecodedText.of(bytes).text();
  }
}
