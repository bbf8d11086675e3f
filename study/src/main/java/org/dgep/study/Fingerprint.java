package org.dgep.study;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.dgep.model.mod.ModPrinter;
import org.dgep.results.write.Json;
import org.dgep.stacking.SolverOptions;

/** The digests that name a study's folder of batches. */
final class Fingerprint {
  private Fingerprint() {}

  /** Changes whenever anything that the rows depend on does. */
  static String of(Study study, SolverOptions options, StudyFiles files, String program) {
    List<Object> settings = settings(study, options);
    // JSON tells 1 from "1", and the plain text tells apart the numbers that are not finite.
    String all = Json.pretty(List.of(settings, settings.toString(), files.contents(), program));
    return of(List.of(all.getBytes(StandardCharsets.UTF_8)));
  }

  static String of(List<byte[]> parts) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      parts.forEach(digest::update);
      return HexFormat.of().formatHex(digest.digest(), 0, 8);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JDK has SHA-256", e);
    }
  }

  /** As the first format has it: of the settings and these contents, without the program. */
  static String ofFirstFormat(Study study, SolverOptions options, List<byte[]> contents) {
    List<byte[]> parts = new ArrayList<>(contents);
    parts.add(0, settings(study, options).toString().getBytes(StandardCharsets.UTF_8));
    return of(parts);
  }

  /** The first format's batches are found only as long as this prints as it does. */
  private static List<Object> settings(Study study, SolverOptions options) {
    Map<String, Object> described = new TreeMap<>(study.file.values());
    described.keySet().removeAll(Set.of("title", "scenario"));
    return List.of(
        described, study.scenario.values(), options.name(), ModPrinter.number(options.tolerance()));
  }
}
