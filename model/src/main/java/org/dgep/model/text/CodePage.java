package org.dgep.model.text;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** The ways to read bytes that are not valid UTF-8, from the most to the least usual. */
@SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
enum CodePage {
  WESTERN("Windows-1252", "windows-1252", "ISO-8859-1 windows-1252", Alphabets.WESTERN),
  /** UTF-8, into which an editor has put some bytes of Windows-1252. */
  MIXED("UTF-8 with stray bytes", "UTF-8", "UTF-8", Alphabets.ALL),
  CENTRAL("Windows-1250", "windows-1250", "ISO-8859-2 windows-1250", Alphabets.CENTRAL),
  CYRILLIC("Windows-1251", "windows-1251", "windows-1251", Alphabets.CYRILLIC),
  GREEK("Windows-1253", "windows-1253", "ISO-8859-7 windows-1253", Alphabets.GREEK),
  TURKISH("Windows-1254", "windows-1254", "ISO-8859-9 windows-1254", Alphabets.TURKISH),
  BALTIC("Windows-1257", "windows-1257", "", Alphabets.BALTIC),
  JAPANESE("Shift JIS", "windows-31j Shift_JIS", "Shift_JIS", 0x8140, 0x8396, 0x889F, 0x9872),
  CHINESE("GBK", "GB18030 GBK", "GB18030", 0xA1A1, 0xA3FE, 0xB0A1, 0xD7F9),
  KOREAN("EUC-KR", "x-windows-949 EUC-KR", "EUC-KR", 0xA1A1, 0xA3FE, 0xB0A1, 0xC8FE),
  TAIWANESE("Big5", "x-windows-950 Big5", "Big5", 0xA140, 0xA2CE, 0xA440, 0xC67E),
  CENTRAL_ISO("ISO 8859-2", "ISO-8859-2", "ISO-8859-2", Alphabets.CENTRAL),
  GREEK_ISO("ISO 8859-7", "ISO-8859-7", "ISO-8859-7", Alphabets.GREEK),
  CYRILLIC_UNIX("KOI8-R", "KOI8-R", "KOI8-R", Alphabets.CYRILLIC),
  CYRILLIC_DOS("code page 866", "IBM866", "", Alphabets.CYRILLIC),
  JAPANESE_UNIX("EUC-JP", "EUC-JP", "EUC-JP", 0xA1A1, 0xA5F6, 0xB0A1, 0xCFD3);

  final String label;

  /** What ICU's detector calls it, if it knows it. */
  final List<String> detectedAs;

  /** The letters beyond ASCII of each language that is written in it. */
  final List<String> alphabets;

  private final String charset;

  /** The first and last double-byte codes of punctuation and kana, and of everyday characters. */
  private final int[] everyday;

  CodePage(String label, String charsets, String detectedAs, List<String> alphabets) {
    this(label, charsets, detectedAs, alphabets, new int[0]);
  }

  CodePage(String label, String charsets, String detectedAs, int... everyday) {
    this(label, charsets, detectedAs, List.of(), everyday);
  }

  CodePage(
      String label, String charsets, String detectedAs, List<String> alphabets, int[] everyday) {
    this.label = label;
    // A trimmed Java runtime lacks Microsoft's code pages, but has the standards that they extend.
    List<String> names = List.of(charsets.split(" "));
    charset = names.stream().filter(Charset::isSupported).findFirst().orElse(names.get(0));
    this.detectedAs = List.of(detectedAs.split(" "));
    this.alphabets = alphabets;
    this.everyday = everyday;
  }

  /** A trimmed Java runtime lacks some. */
  boolean isAvailable() {
    return Charset.isSupported(charset);
  }

  boolean isDoubleByte() {
    return everyday.length > 0;
  }

  String decode(byte[] bytes) {
    return this == MIXED ? decodeMixed(bytes) : new String(bytes, Charset.forName(charset));
  }

  /** Whether a double-byte code page counts the character among those in daily use. */
  boolean isEveryday(int character) {
    byte[] code = Character.toString(character).getBytes(Charset.forName(charset));
    if (code.length != 2) {
      return false;
    }
    // Where second bytes start at A1, lower ones are later additions.
    boolean isAddition = (everyday[0] & 0xFF) == 0xA1 && (code[1] & 0xFF) < 0xA1;
    int number = ByteBuffer.wrap(code).getChar();
    return !isAddition
        && ((number >= everyday[0] && number <= everyday[1])
            || (number >= everyday[2] && number <= everyday[3]));
  }

  private static String decodeMixed(byte[] bytes) {
    byte[] upperHalf = new byte[128];
    for (int i = 0; i < upperHalf.length; i++) {
      upperHalf[i] = (byte) (128 + i);
    }
    String western = WESTERN.decode(upperHalf);
    CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    for (CoderResult stop = decoder.decode(in, out, true);
        stop.isError();
        stop = decoder.decode(in, out, true)) {
      out.put(western.charAt(in.get() & 0x7F));
    }
    return out.flip().toString();
  }
}
