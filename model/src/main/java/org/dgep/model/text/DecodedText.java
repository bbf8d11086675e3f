package org.dgep.model.text;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;

/**
 * A user's bytes as text, with no byte-order mark and with lines that end in LF.
 *
 * @param doubt the code page taken, and then another that fits about as well. It is empty if the
 *     encoding is clear, or is Windows-1252, which is the default
 */
public record DecodedText(String text, List<String> doubt) {
  public DecodedText {
    text = text.replace("\uFEFF", "").replace("\r\n", "\n").replace('\r', '\n');
  }

  /** Decodes UTF-8, UTF-16, UTF-32 or a legacy code page. */
  public static DecodedText of(byte[] bytes) {
    Optional<Charset> wide = wideCharset(bytes);
    if (wide.isPresent()) {
      return new DecodedText(new String(bytes, wide.get()), List.of());
    }
    try {
      return new DecodedText(
          StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString(), List.of());
    } catch (CharacterCodingException e) {
      return CodePageGuess.decode(bytes);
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
