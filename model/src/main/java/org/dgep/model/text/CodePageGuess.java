package org.dgep.model.text;

import com.ibm.icu.text.CharsetDetector;
import com.ibm.icu.text.CharsetMatch;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Chooses how to read bytes that are not valid UTF-8. Each code page is judged by the {@link
 * Misreadings} of its reading and by ICU's detector. Windows-1252 is kept unless another is clearly
 * better.
 */
final class CodePageGuess {
  private static final int SAMPLE = 4000;
  private static final int CONTEXT = 100;

  /** None of these is the second byte of a double-byte character. */
  private static final String PHRASE_ENDS = "\n\r\t\",;=#%";

  /** The lead that makes a choice clear, in misreadings. */
  private static final double CLEAR = 0.4;

  /** The lead that displaces Windows-1252. The detector alone gives it only to a long text. */
  private static final double DECISIVE = 0.7;

  /** The lower the fault, the likelier the reading. */
  private record Reading(CodePage page, String text, double fault) {}

  private CodePageGuess() {}

  static DecodedText decode(byte[] bytes) {
    byte[] sample = phrasesBeyondAscii(bytes);
    if (isMostlyUtf8(bytes, sample)) {
      return new DecodedText(CodePage.MIXED.decode(bytes), List.of());
    }
    List<Reading> readings = readings(sample);
    Reading western = readings.get(0);
    Reading best = bestOtherThan(western, readings);
    if (western.fault - best.fault < DECISIVE) {
      return new DecodedText(western.page.decode(bytes), List.of());
    }
    Reading rival = bestOtherThan(best, readings);
    return new DecodedText(
        best.page.decode(bytes),
        rival.fault - best.fault < CLEAR ? List.of(best.page.label, rival.page.label) : List.of());
  }

  private static Reading bestOtherThan(Reading reading, List<Reading> readings) {
    return readings.stream()
        .filter(other -> !other.text.equals(reading.text))
        .min(Comparator.comparingDouble(Reading::fault))
        .orElse(reading);
  }

  /** One for each code page, in their order. Those with the same text share the least fault. */
  private static List<Reading> readings(byte[] sample) {
    CharsetMatch[] matches = new CharsetDetector().setText(repeated(sample)).detectAll();
    List<Reading> readings = new ArrayList<>();
    Map<String, Double> faults = new HashMap<>();
    for (CodePage page : CodePage.values()) {
      if (page.isAvailable()) {
        String text = page.decode(sample);
        double fault = Misreadings.count(text, page) - support(page, matches, sample.length);
        faults.merge(text, fault, Math::min);
        readings.add(new Reading(page, text, fault));
      }
    }
    return readings.stream()
        .map(each -> new Reading(each.page, each.text, faults.getOrDefault(each.text, each.fault)))
        .toList();
  }

  /** The detector's confidence, in misreadings. It counts for more as the text grows. */
  private static double support(CodePage page, CharsetMatch[] matches, int length) {
    int percent =
        Arrays.stream(matches)
            .filter(match -> page.detectedAs.contains(match.getName()))
            .mapToInt(CharsetMatch::getConfidence)
            .max()
            .orElse(0);
    return percent / 100.0 * Math.sqrt(length) / 4;
  }

  /** Other encodings seldom form valid UTF-8 by chance. */
  private static boolean isMostlyUtf8(byte[] bytes, byte[] sample) {
    if (bytes.length > 2
        && bytes[0] == (byte) 0xEF
        && bytes[1] == (byte) 0xBB
        && bytes[2] == (byte) 0xBF) {
      return true;
    }
    String text = new String(sample, StandardCharsets.UTF_8);
    long strays = text.chars().filter(c -> c == '\uFFFD').count();
    return text.chars().filter(c -> c > 0x7F).count() - strays >= 4 * strays;
  }

  /** Each such cell, string or comment once. The numbers and keys around would drown them. */
  private static byte[] phrasesBeyondAscii(byte[] bytes) {
    Set<String> phrases = new LinkedHashSet<>();
    int size = 0;
    int start = 0;
    boolean isBeyond = false;
    for (int i = 0; i <= bytes.length && size < SAMPLE; i++) {
      if (i == bytes.length || PHRASE_ENDS.indexOf(bytes[i]) >= 0) {
        if (isBeyond) {
          String phrase = new String(bytes, start, i - start, StandardCharsets.ISO_8859_1);
          size += phrases.add(phrase) ? phrase.length() : 0;
        }
        start = i + 1;
        isBeyond = false;
      } else if (!isBeyond && bytes[i] < 0) {
        start = Math.max(start, i - CONTEXT);
        isBeyond = true;
      }
    }
    String sample = String.join("\n", phrases) + "\n";
    return sample
        .substring(0, Math.min(SAMPLE, sample.length()))
        .getBytes(StandardCharsets.ISO_8859_1);
  }

  /** The detector does not judge fewer than ten double-byte characters. */
  private static byte[] repeated(byte[] sample) {
    return new String(sample, StandardCharsets.ISO_8859_1)
        .repeat(1 + 100 / sample.length)
        .getBytes(StandardCharsets.ISO_8859_1);
  }
}
