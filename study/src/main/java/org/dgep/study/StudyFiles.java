package org.dgep.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.dgep.model.InputException;
import org.dgep.model.text.TextFiles;
import org.dgep.scenario.Scenario;
import org.dgep.scenario.Simulator;

/** The files that a study's runs read, as they were when it started. Thread-safe. */
final class StudyFiles {
  /** What the scenario reads with one key varied, or why that cannot be told. */
  private record Listing(List<Path> files, String fault) {}

  private final Study study;
  private final List<Listing> listings;
  private final Map<Path, Map<String, Object>> stamps = new LinkedHashMap<>();

  /**
   * {@code scout} only lists the files. It must not be the simulator that solves the study, since
   * it caches what it reads before the files are stamped.
   */
  StudyFiles(Study study, Simulator scout) {
    this.study = study;
    listings = list(scout);
    listings.forEach(
        each -> each.files().forEach(file -> stamps.computeIfAbsent(file, StudyFiles::stamp)));
  }

  Set<Path> paths() {
    return stamps.keySet();
  }

  /** The contents without the paths, which may differ from one machine to the next. */
  List<Object> contents() {
    Map<Path, String> digests = new HashMap<>();
    paths().forEach(file -> digests.put(file, digest(file)));
    return listings.stream()
        .<Object>map(
            each -> List.of(each.files().stream().map(digests::get).toList(), each.fault()))
        .toList();
  }

  /** Goes by the stamps, which also show a file that was changed and changed back. */
  void requireUnchanged(Simulator simulator) {
    stamps.forEach(
        (file, stamp) -> {
          if (!stamp.equals(stamp(file))) {
            throw changed(file.toString());
          }
        });
    List<Listing> now = list(simulator);
    if (!now.equals(listings)) {
      throw changed(
          now.stream()
              .flatMap(each -> each.files().stream())
              .filter(file -> !stamps.containsKey(file))
              .map(file -> file + " is read under a name that the study could not foresee, or it")
              .findFirst()
              .orElse("An input file"));
    }
  }

  private static InputException changed(String file) {
    return new InputException(
        file
            + " changed while the study was running, so it stopped rather than mix two versions. Run it again. The finished batches are kept for the earlier contents.");
  }

  private List<Listing> list(Simulator simulator) {
    List<Listing> all =
        new ArrayList<>(List.of(new Listing(simulator.inputFiles(study.scenario), "")));
    for (Factor factor : study.factors) {
      for (Object level : factor.levels()) {
        if (!(level instanceof Number)) {
          all.add(list(simulator, study.scenario.with(factor.key(), level)));
        }
      }
    }
    return all;
  }

  private static Listing list(Simulator simulator, Scenario varied) {
    try {
      return new Listing(simulator.inputFiles(varied), "");
    } catch (InputException e) {
      // Only this value's runs fail, and mending the file that they read will change the fault.
      return new Listing(
          varied.namedFiles(), String.valueOf(e.getMessage()).replaceAll("\\S*[/\\\\]", ""));
    }
  }

  private static Map<String, Object> stamp(Path file) {
    boolean isUnix = file.getFileSystem().supportedFileAttributeViews().contains("unix");
    try {
      return Files.readAttributes(
          file, isUnix ? "unix:size,lastModifiedTime,ctime,ino" : "size,lastModifiedTime");
    } catch (IOException e) {
      return Map.of();
    }
  }

  private static String digest(Path file) {
    try {
      return Fingerprint.digest(TextFiles.bytes(file));
    } catch (InputException e) {
      return "unreadable";
    }
  }
}
