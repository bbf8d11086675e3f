package org.dgep.model.text;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextFilesTest {
  @Test
  void everyCommonEncodingGivesTheSameText() {
    String text = "var produção; // 5 €\nend;\n";
    for (String name :
        List.of(
            "UTF-8",
            "windows-1252",
            "UTF-16",
            "UTF-16LE",
            "UTF-16BE",
            "x-UTF-16LE-BOM",
            "X-UTF-32LE-BOM")) {
      assertEquals(
          text, TextFiles.decode(text.replace("\n", "\r\n").getBytes(Charset.forName(name))), name);
    }
    assertEquals(text, TextFiles.decode(("\uFEFF" + text).getBytes(StandardCharsets.UTF_8)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          windows-1252|Tributação do carbono
          windows-1252|Première étape : 5 € à l’unité
          windows-1252|Meta è già più alta
          windows-1252|CO²-Steuer für Österreich, „groß“
          windows-1252|Grøn skattereform på Færøerne
          windows-1252|España, São Tomé, Côte d’Ivoire, Türkiye
          windows-1252|«\u00A0déjà\u00A0»
          windows-1250|Podatek węglowy i niższe składki
          windows-1250|Uhlíková daň a snížení příspěvků
          windows-1250|Taxă pe carbon şi contribuţii
          ISO-8859-2|Podatek węglowy i niższe składki
          windows-1251|Углеродный налог
          windows-1251|Вуглецевий податок і викиди
          KOI8-R|Углеродный налог и снижение взносов
          windows-1253|Φόρος άνθρακα
          windows-1254|Karbon vergisi ve işçi payı değişikliği
          windows-31j|炭素税の表とソフト
          EUC-JP|炭素税のシナリオ
          GBK|碳税政策情景
          Big5|碳稅政策的功能
          x-windows-949|탄소세 정책 시나리오
          """)
  void aCodePageIsToldFromOneTitle(String charset, String title) {
    String text = "title = \"" + title + "\"\ncarbon.tax = 12\n";
    assertEquals(text, TextFiles.decode(text.getBytes(Charset.forName(charset))));
  }

  @ParameterizedTest
  @ValueSource(strings = {"Energía", "Größe", "5 €", "Налог", "Φόρος", "炭素税", "Węgiel"})
  void strayBytesDoNotSpoilTheRestOfUtf8(String title) {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.writeBytes(("title = '" + title + "'\n").getBytes(StandardCharsets.UTF_8));
    file.writeBytes("# révisé".getBytes(StandardCharsets.ISO_8859_1));
    assertEquals("title = '" + title + "'\n# révisé", TextFiles.decode(file.toByteArray()));
  }

  @Test
  void onlyACloseGuessIsInDoubt() {
    assertEquals(List.of("Windows-1251", "Windows-1253"), doubt("title = 'Юг'", "windows-1251"));
    assertEquals(List.of(), doubt("title = 'Налог на выбросы и снижение взносов'", "windows-1251"));
    assertEquals(List.of(), doubt("title = 'Taxe révisée'", "windows-1252"));
  }

  private static List<String> doubt(String text, String charset) {
    return DecodedText.of(text.getBytes(Charset.forName(charset))).doubt();
  }
}
