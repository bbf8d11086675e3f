package org.dgep.model;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;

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
}
