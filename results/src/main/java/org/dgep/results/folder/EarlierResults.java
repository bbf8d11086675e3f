package org.dgep.results.folder;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dgep.results.folder.ResultFolder.Kind;
import org.dgep.results.read.ArrowReader;
import org.dgep.results.write.Json;

/** Tells the files that earlier commands left in a folder from a user's own of the same names. */
final class EarlierResults {
  /** Lists a run's tables, old and new, for as long as the folder has no run.json to list them. */
  static final String PENDING = ".dgep.pending";

  /** Whatever a run.json says, only such plain names in its own folder are ever removed. */
  private static final String RUN_FILES = "(?!report\\.html|run\\.json)[a-z][\\w-]*\\.[a-z]+";

  private EarlierResults() {}

  /**
   * The names of one kind's files, without the report. The file that they are known by comes last,
   * except for run.json, which must go before the files that it describes.
   */
  static List<String> of(Kind kind, Path folder) throws IOException {
    List<String> names =
        switch (kind) {
          case RUN -> ofRun(folder);
          case COMPARISON ->
              startsWithColumn(folder.resolve("comparison.arrow"), "scenario")
                  ? withWorkbook(folder, "comparison.csv", "comparison.arrow")
                  : List.of();
          case STUDY ->
              startsWithColumn(folder.resolve("runs.arrow"), "run")
                  ? withWorkbook(folder, "summary.csv", "runs.csv", "runs.arrow")
                  : List.of();
        };
    return names.stream()
        .distinct()
        .filter(name -> Files.isRegularFile(folder.resolve(name)))
        .toList();
  }

  /**
   * These have no run.json to list their workbook, which is known by its maker. A user's own, or
   * one saved again, stays.
   */
  private static List<String> withWorkbook(Path folder, String... names) {
    boolean isOurs;
    try (ZipFile book = new ZipFile(folder.resolve(ResultFolder.WORKBOOK).toFile())) {
      ZipEntry maker = book.getEntry("docProps/app.xml");
      isOurs =
          maker != null
              && new String(book.getInputStream(maker).readNBytes(2000), StandardCharsets.UTF_8)
                  .contains(">dgep<");
    } catch (IOException e) {
      isOurs = false;
    }
    return Stream.concat(
            isOurs ? Stream.of(ResultFolder.WORKBOOK) : Stream.empty(), Stream.of(names))
        .toList();
  }

  static boolean isRunFile(String name) {
    return name.matches(RUN_FILES);
  }

  private static List<String> ofRun(Path folder) throws IOException {
    Optional<List<String>> listed = Json.texts(text(folder.resolve(ResultFolder.RUN)), "tables");
    List<String> names = new ArrayList<>();
    listed.ifPresent(tables -> names.add(ResultFolder.RUN));
    Stream.concat(
            listed.orElse(List.of()).stream()
                .flatMap(table -> Stream.of(table + ".arrow", table + ".csv")),
            Stream.concat(
                Json.texts(text(folder.resolve(ResultFolder.RUN)), "files")
                    .orElse(List.of())
                    .stream(),
                text(folder.resolve(PENDING)).lines()))
        .filter(EarlierResults::isRunFile)
        .forEach(names::add);
    return names;
  }

  private static String text(Path file) throws IOException {
    return Files.isRegularFile(file)
        ? new String(Files.readAllBytes(file), StandardCharsets.UTF_8)
        : "";
  }

  private static boolean startsWithColumn(Path file, String name) {
    try {
      return Files.isRegularFile(file) && ArrowReader.labelledColumns(file).indexOf(name) == 0;
    } catch (IOException e) {
      return false;
    }
  }
}
