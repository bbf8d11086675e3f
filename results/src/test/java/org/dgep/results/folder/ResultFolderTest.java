package org.dgep.results.folder;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.dgep.results.Column;
import org.dgep.results.Table;
import org.dgep.results.folder.ResultFolder.Kind;
import org.dgep.results.write.Json;
import org.dgep.results.write.OutputFolder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultFolderTest {
  @TempDir Path folder;
  @TempDir Path elsewhere;
  private final List<String> warnings = new ArrayList<>();

  private ResultFolder reading(Path... inputs) {
    return new ResultFolder(folder, List.of(inputs), warnings::add);
  }

  private static Table table(String column, String value) {
    return new Table(List.of(Column.texts(column, column, List.of(value))));
  }

  private static ResultFolder.Contents run(String mark, String... tables) {
    return files -> {
      for (String name : tables) {
        files.table(name, table("mark", mark));
      }
      files.text("report.html", mark);
      files.text("run.json", Json.pretty(Map.of("mark", mark, "tables", List.of(tables))));
    };
  }

  private Set<String> files(String below) {
    return Set.of(folder.resolve(below).toFile().list());
  }

  private String text(String name) throws IOException {
    return Files.readString(folder.resolve(name));
  }

  @Test
  void anInputIsRefusedUnderAnyOfItsNames() throws IOException {
    reading().replace(Kind.RUN, run("first", "paths"));
    Set<String> before = files("");
    Path target = folder.resolve("paths.csv");
    for (Path input :
        List.of(
            folder.resolve("../" + folder.getFileName() + "/./paths.csv"),
            Files.createSymbolicLink(elsewhere.resolve("soft"), target),
            Files.createLink(elsewhere.resolve("hard"), target),
            Files.createSymbolicLink(elsewhere.resolve("folder"), folder).resolve("paths.csv"))) {
      String message =
          assertThrows(
                  IOException.class, () -> reading(input).replace(Kind.RUN, run("second", "paths")))
              .getMessage();
      assertTrue(message.contains("paths.csv is an input"), message);
      assertThrows(IOException.class, () -> reading(input).add("paths.csv", "second"));
      assertEquals(before, files(""));
      assertEquals("mark\nfirst\n", text("paths.csv"));
      assertTrue(text("run.json").contains("first"));
    }
  }

  @Test
  void onlyTheEarlierRunsOwnTablesAreRemovedAndNeverAnInput() throws IOException {
    reading().replace(Kind.RUN, run("first", "paths", "paths-1", "baseline"));
    List<String> own = List.of("paths-2.csv", "summary.csv", "runs.arrow", ".notes.csv.1.tmp");
    for (String name : own) {
      Files.writeString(folder.resolve(name), "the user's own");
    }
    Path failure = Files.writeString(folder.resolve("failure.json"), "an input");
    reading(folder.resolve("baseline.csv"), failure).replace(Kind.RUN, run("second", "results"));
    List<String> expected = new ArrayList<>(own);
    expected.addAll(List.of("baseline.csv", "failure.json"));
    expected.addAll(List.of("results.arrow", "results.csv", "report.html", "run.json"));
    assertEquals(Set.copyOf(expected), files(""));
  }

  @Test
  void anotherCommandsResultsAreMovedAsideWhole() throws IOException {
    reading().replace(Kind.RUN, run("first", "paths"));
    reading()
        .replace(
            Kind.STUDY,
            files -> {
              files.table("runs", table("run", "1"));
              files.text("summary.csv", "study");
              files.text("report.html", "study");
            });
    Set<String> study = Set.of("runs.arrow", "runs.csv", "summary.csv", "report.html");
    assertFalse(files("").contains("run.json") || files("").contains("paths.csv"));
    reading().replace(Kind.RUN, run("second", "results"));
    assertEquals(Set.of("paths.arrow", "paths.csv", "report.html", "run.json"), files("earlier-1"));
    assertEquals("first", text("earlier-1/report.html"));
    assertEquals(study, files("earlier-2"));
    assertEquals(2, warnings.size());
  }

  @Test
  void anExchangeCutShortLeavesNoRunJsonAndTheNextRunClearsUp() throws IOException {
    reading().replace(Kind.RUN, run("first", "paths", "baseline"));
    assertThrows(
        IOException.class,
        () ->
            reading()
                .replace(
                    Kind.RUN,
                    files -> {
                      run("second", "paths-1", "paths").stage(files);
                      for (Path staged : OutputFolder.stagedIn(folder)) {
                        if (staged.getFileName().toString().startsWith(".paths.csv")) {
                          Files.delete(staged);
                        }
                      }
                    }));
    assertTrue(text("paths-1.csv").contains("second") && text("paths.csv").contains("first"));
    assertFalse(files("").contains("run.json"));

    Files.writeString(folder.resolve(".report.html.0123456789abcdef.tmp"), "abandoned");
    Files.writeString(folder.resolve(".dgep.lock"), "abandoned");
    reading().replace(Kind.RUN, run("third", "results"));
    assertEquals(Set.of("results.arrow", "results.csv", "report.html", "run.json"), files(""));
  }

  @Test
  @SuppressWarnings("try")
  void aLockedFolderIsRefusedByAnyPathUntilItIsFree() throws IOException {
    Path link = Files.createSymbolicLink(elsewhere.resolve("link"), folder);
    try (FolderLock held = FolderLock.acquire(folder, Duration.ZERO)) {
      assertThrows(IOException.class, () -> FolderLock.acquire(link, Duration.ZERO));
    }
    FolderLock.acquire(link, Duration.ZERO).close();
    assertEquals(Set.of(), files(""));
  }

  @Test
  void threadsTakeTurns() throws Exception {
    List<Callable<Void>> writers =
        IntStream.range(0, 40)
            .<Callable<Void>>mapToObj(
                k ->
                    () -> {
                      reading()
                          .replace(
                              Kind.RUN,
                              files -> {
                                if (files("").contains("run.json")) {
                                  assertWhole();
                                }
                                run("<" + k + ">", "paths", "paths-" + k).stage(files);
                              });
                      return null;
                    })
            .toList();
    ExecutorService pool = Executors.newFixedThreadPool(8);
    try {
      for (Future<Void> writer : pool.invokeAll(writers)) {
        writer.get();
      }
    } finally {
      pool.shutdownNow();
    }
    assertWhole();
    assertEquals(6, files("").size());
  }

  private void assertWhole() throws IOException {
    String mark = text("report.html");
    assertTrue(text("run.json").contains(mark) && text("paths.csv").contains(mark));
  }
}
