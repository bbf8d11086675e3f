package org.dgep.model.text;

import java.util.List;
import java.util.stream.Stream;

/** The small letters beyond ASCII that languages use, one string for each. */
final class Alphabets {
  static final List<String> WESTERN =
      List.of(
          "àâçèéêëîïôùûüœ", // French
          "äöüßé", // German
          "áéíñóúü", // Spanish
          "àáâãçéêíóôõúü", // Portuguese
          "àèéìòóù", // Italian
          "àçèéíïòóúü", // Catalan
          "áèéëïóöü", // Dutch
          "åæøéóô", // Danish and Norwegian
          "åäöé", // Swedish and Finnish
          "äöõüšž", // Estonian
          "áæðéíóöúýþ"); // Icelandic

  static final List<String> CENTRAL =
      List.of(
          "ąćęłńóśźż", // Polish
          "áčďéěíňóřšťúůýž", // Czech
          "áäčďéíĺľňóôŕšťúýž", // Slovak
          "áéíóöőúüű", // Hungarian
          "čćđšž", // Croatian, Serbian and Slovene
          "ăâîşţșț"); // Romanian

  static final List<String> BALTIC =
      List.of(
          "ąčęėįšųūž", // Lithuanian
          "āčēģīķļņšūž"); // Latvian

  static final List<String> TURKISH = List.of("âçğıiîöşüû");

  static final List<String> CYRILLIC =
      List.of(
          "абвгдеёжзийклмнопрстуфхцчшщъыьэюя", // Russian and Bulgarian
          "абвгґдеєжзиіїйклмнопрстуфхцчшщьюя", // Ukrainian
          "абвгдеёжзійклмнопрстуўфхцчшыьэюя", // Belarusian
          "абвгдђѓежзѕијклљмнњопрстћќуфхцчџш"); // Serbian and Macedonian

  static final List<String> GREEK = List.of("αβγδεζηθικλμνξοπρσςτυφχψωάέήίόύώϊϋΐΰ");

  static final List<String> ALL =
      Stream.of(WESTERN, CENTRAL, BALTIC, TURKISH, CYRILLIC, GREEK).flatMap(List::stream).toList();

  private Alphabets() {}
}
