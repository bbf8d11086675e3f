package org.dgep.study;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.commons.codec.digest.DigestUtils;
import org.dgep.model.mod.ModPrinter;
import org.dgep.results.write.Json;
import org.dgep.stacking.SolverOptions;

/**
 * Digests of the two things that a study's rows depend on. A later release finds this one's batches
 * only if it digests the inputs in the same way.
 */
record Fingerprint(String inputs, String program) {
  static Fingerprint of(Study study, SolverOptions options, StudyFiles files, String program) {
    Map<String, Object> described = new TreeMap<>(study.file.values());
    described.keySet().removeAll(Set.of("title", "scenario"));
    List<Object> settings =
        List.of(
            described,
            study.scenario.values(),
            options.name(),
            ModPrinter.number(options.tolerance()));
    // JSON tells 1 from "1", and the plain text tells apart the numbers that are not finite.
    String inputs = Json.pretty(List.of(settings, settings.toString(), files.contents()));
    return new Fingerprint(
        digest(inputs.getBytes(StandardCharsets.UTF_8)),
        digest(program.getBytes(StandardCharsets.UTF_8)));
  }

  /** How the folders of these inputs start, whichever program solved them. */
  String prefix() {
    return "v3-" + inputs + "-";
  }

  String folderName() {
    return prefix() + program;
  }

  static String digest(byte[] contents) {
    return DigestUtils.sha256Hex(contents).substring(0, 16);
  }
}
