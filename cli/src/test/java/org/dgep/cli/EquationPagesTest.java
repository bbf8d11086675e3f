package org.dgep.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dgep.core.text.Bundled;
import org.dgep.dynare.file.LoadedFile;
import org.dgep.model.Symbol;
import org.dgep.model.macro.MacroProcessor;
import org.dgep.model.mod.ModFile;
import org.dgep.model.token.Source;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The pages of equations are made from the models' text. With DGEP_REWRITE_DOCS set, this rewrites
 * them.
 */
class EquationPagesTest {
  private static final Pattern BLOCK =
      Pattern.compile(
          "(?m)((?:^//.*\\n)*)\\s*^(?:model|constraints);\\n((?s:.*?))^end;|^(planner_objective(?s:.*?);)");

  @ParameterizedTest
  @CsvSource({
    "dgep, DGEP",
    "country, the country model",
    "economy, the economy model",
    "dice, DICE-2016R"
  })
  void aPageHasItsModelsText(String name, String title) throws IOException {
    Source source =
        name.equals("dice") ? LoadedFile.source(Path.of(name)) : Bundled.model(name + ".mod");
    StringBuilder page = new StringBuilder("# The equations of " + title + "\n\n");
    page.append(
            "This page is generated from the text that dgep solves, which `dgep init` copies. `x(+1)` is next period's value, and `#` names an expression. ")
        .append("An equation tagged `mcp` holds unless its variable is at that bound.")
        .append(
            name.equals("dice")
                ? ""
                : " What grows is divided by the trend, whose factor is `G`. An equation with a `role` holds only in calibration, or under one [closure](../glossary.md).")
        .append(" The [symbols](#symbols) follow.\n");
    String text = MacroProcessor.expand(source, Map.of()).lexer().text();
    Matcher block = BLOCK.matcher(text);
    while (block.find()) {
      String comment =
          block.group(1) == null
              ? ""
              : block.group(1).replaceAll("(?m)^// ?", "").replace("\n", " ").strip();
      String equations =
          block
              .group(block.start(2) >= 0 ? 2 : 3)
              .replaceAll("(?m)^  ", "")
              .replaceAll("\n{3,}", "\n\n")
              .strip();
      page.append(comment.isEmpty() ? "" : "\n" + comment + "\n")
          .append("\n```text\n")
          .append(equations)
          .append("\n```\n");
    }
    page.append("\n## Symbols\n\n| Name | Meaning | Unit |\n|---|---|---|\n");
    for (Symbol symbol : ModFile.parse(source, Map.of()).model().symbols()) {
      page.append(
          symbol.label().isEmpty()
              ? ""
              : "| `" + symbol.name() + "` | " + symbol.label() + " | " + symbol.unit() + " |\n");
    }
    Path file = Path.of("..", "docs", "equations", name + ".md");
    if (System.getenv("DGEP_REWRITE_DOCS") != null) {
      Files.writeString(file, page);
    }
    assertEquals(page.toString(), Files.readString(file), "Run this test with DGEP_REWRITE_DOCS=1");
  }
}
