package org.dgep.model.text;

import java.lang.Character.UnicodeScript;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Counts what nobody would write in a text that was decoded with some code page. A statistical
 * detector needs sentences, and a table or a scenario may have a single word beyond ASCII.
 */
final class Misreadings {
  private static final String SIGNS = "\u00A0\u00AD€£¥§©®°±²³µ·×«»–—‘’‚“”„…•‰™№½¼¾ªº¿¡´";
  private static final Pattern WORD = Pattern.compile("[\\p{L}&&[^ªºµ]]+");

  private static final List<Pattern> MISSPELLINGS =
      List.of(
          // A capital within a word.
          Pattern.compile("\\p{Ll}[\\p{Lu}&&[^A-Z]]|[\\p{Ll}&&[^a-zßµ]]\\p{Lu}"),
          Pattern.compile("\\p{Lu}[\\p{Lu}&&[^A-Z]](?=\\p{Ll})"),
          // A sign within a word, or where none stands.
          Pattern.compile(
              "\\p{L}[^\\p{L}\\p{ASCII}\u00A0\u00AD’´·–—…]+(?=\\p{L})|\\p{L}[ªº](?=\\p{L})"),
          Pattern.compile("\\p{L}[¿¡£¥]|[²³¹£¥½¼¾ªº®©](?=\\p{L}{2})|\\p{L}{3}[³±¼¾]"),
          // UTF-8, read as a code page.
          Pattern.compile("[ÂÃÄÅ][^\\p{L}\\p{ASCII}”»’]|â€"),
          Pattern.compile("[ÂÃĂ][^\\p{L}\\p{ASCII}”»’]"),
          // Two scripts in one word.
          Pattern.compile("[a-zA-Z](?=[\\p{IsCyrillic}\\p{IsGreek}])"),
          Pattern.compile("[\\p{IsCyrillic}\\p{IsGreek}](?=[a-zA-Z])"),
          Pattern.compile("(?<=[a-zA-Z])[\\p{IsHan}\\p{IsHangul}](?![\\p{IsHan}\\p{IsHangul}])"),
          Pattern.compile("(?<!\\P{ASCII})[\\p{IsHan}\\p{IsHangul}](?=[a-z])"),
          // Korean has spaces between words, and Chinese has none.
          Pattern.compile("\\p{IsHan} (?=\\p{IsHan})"),
          // A lone letter among Latin words is Latin.
          Pattern.compile("(?m)(?<=[a-zA-Z] |^)[\\p{IsCyrillic}\\p{IsGreek}](?= [a-zA-Z])"),
          // A Latin word that is nothing but accented letters.
          Pattern.compile("[\\p{IsLatin}&&\\P{ASCII}](?=[\\p{IsLatin}&&\\P{ASCII}]{3})"),
          Pattern.compile("(?<!\\p{L})[\\p{IsLatin}&&\\P{ASCII}]{2,}(?!\\p{L})"),
          // Letters where the languages that have them never put them.
          Pattern.compile(
              "(?iu)[ìù]\\p{L}|è[aeiouíáé]|è[kj]|[aeoí]èn|(?<!\\p{L})ð\\p{L}|ã[^oesi\\P{L}]|\\p{L}[þõ](?!\\p{L})"),
          Pattern.compile(
              "[aeiou]þ|ý\\p{L}*ý|êæ|[aeiou]æ|æe|[aio]ø|øí|ñ[^aeiouáéíóú\\P{L}]|ê[gkd]|œ[^ui]|(?<![aeiouyáéíóúýæögr])ð(?<=\\p{Ll})"),
          Pattern.compile("(?iu)ŕ(?<![bdhkmptvzsš]ŕ)|ĺ(?<![bdhkmptvzsž]ĺ)|[ŕĺ](?!\\p{L})|ăo"),
          Pattern.compile("(?iu)(?<![αεηουάέήόύ])[ϊϋΐΰ]"),
          Pattern.compile("ς\\p{L}|\\p{L}σ(?!\\p{L})|[άέήίόύώ]\\p{L}*[άέήίόύώ]"),
          Pattern.compile(
              "(?iu)(?<![бвгджзклмнпрстфхцчшщ])[ьы]|[бвгджзклмнпрстфхцчшщ]й|(?<!\\p{L})[бвгджзклмнпрстфхцчшщ]{4}"));

  private Misreadings() {}

  static double count(String text, CodePage page) {
    long count = text.codePoints().filter(c -> c > 0x7F).map(c -> rarity(c, page)).sum();
    for (Pattern misspelling : MISSPELLINGS) {
      count += misspelling.matcher(text).results().count();
    }
    if (page.isDoubleByte()) {
      return count;
    }
    // A list of countries may mix languages, but not within a word.
    count +=
        WORD.matcher(text).results().mapToLong(word -> foreignLetters(word.group(), page)).sum();
    return count + Math.min(1, foreignLetters(text, page) / 4.0);
  }

  /** How many letters are missing from the one alphabet that fits best. */
  private static long foreignLetters(String text, CodePage page) {
    int[] letters =
        text.codePoints()
            .filter(c -> c > 0x7F && Character.isLetter(c) && SIGNS.indexOf(c) < 0)
            .filter(c -> !isEastAsian(c))
            .map(Character::toLowerCase)
            .toArray();
    long least = letters.length;
    for (String alphabet : page.alphabets) {
      long missing = 0;
      for (int letter : letters) {
        missing += alphabet.indexOf(letter) < 0 ? 1 : 0;
      }
      least = Math.min(least, missing);
    }
    return least;
  }

  private static int rarity(int character, CodePage page) {
    if (character == '\uFFFD' || Character.isISOControl(character)) {
      return 3;
    }
    if (page.isDoubleByte()) {
      return page.isEveryday(character) ? 0 : 1;
    }
    boolean isSymbol = page == CodePage.MIXED && character >= 0x2000;
    return Character.isLetter(character) || isSymbol || SIGNS.indexOf(character) >= 0 ? 0 : 1;
  }

  private static boolean isEastAsian(int character) {
    return character >= 0x3000 && UnicodeScript.of(character) != UnicodeScript.LATIN;
  }
}
