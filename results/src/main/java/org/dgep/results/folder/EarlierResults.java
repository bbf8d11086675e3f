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
              knownBy("scenario", folder, List.of("comparison.csv", "comparison.arrow"));
          case STUDY -> knownBy("run", folder, List.of("summary.csv", "runs.csv", "runs.arrow"));
        };
    return names.stream()
        .distinct()
        .filter(name -> Files.isRegularFile(folder.resolve(name)))
        .toList();
  }

  /**
   * The files of a command that writes no run.json. It is known by the first column of its Arrow
   * file, which is the last of the names.
   */
  private static List<String> knownBy(String column, Path folder, List<String> names) {
    if (!startsWithColumn(folder.resolve(names.get(names.size() - 1)), column)) {
      return List.of();
    }
    return Stream.concat(
            Stream.of(ResultFolder.WORKBOOK).filter(book -> isOurs(folder.resolve(book))),
            names.stream())
        .toList();
  }

  /** A workbook is known by its maker. A user's own, or one saved again, stays. */
  private static boolean isOurs(Path workbook) {
    try (ZipFile book = new ZipFile(workbook.toFile())) {
      ZipEntry maker = book.getEntry("docProps/app.xml");
      return maker != null
          && new String(book.getInputStream(maker).readNBytes(2000), StandardCharsets.UTF_8)
              .contains(">dgep<");
    } catch (IOException e) {
      return false;
    }
  }

  static boolean isRunFile(String name) {
    return name.matches(RUN_FILES);
  }

  private static List<String> ofRun(Path folder) throws IOException {
    String run = text(folder.resolve(ResultFolder.RUN));
    Optional<List<String>> tables = Json.texts(run, "tables");
    List<String> names = new ArrayList<>();
    tables.orElse(List.of()).forEach(name -> names.addAll(List.of(name + ".arrow", name + ".csv")));
    Json.texts(run, "files").ifPresent(names::addAll);
    text(folder.resolve(PENDING)).lines().forEach(names::add);
    names.removeIf(name -> !isRunFile(name));
    tables.ifPresent(listed -> names.add(0, ResultFolder.RUN));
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
