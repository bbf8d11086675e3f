package org.dgep.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.dgep.dynare.DynareSimulator;
import org.dgep.model.InputException;
import org.dgep.scenario.Scenario;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.SolverOptions;

/** Solves files with both programs, and counts those whose paths agree. */
final class Agreement {
  static final double TOLERANCE = 1e-6;

  record Count(int matched, int solvedByDynare) {}

  private Agreement() {}

  static Count count(List<Path> files, Path scratch) throws IOException {
    int solvedByDynare = 0;
    int matched = 0;
    for (Path file : files) {
      Optional<Dynare.Answer> answer = new DynareInPlace(file, scratch).answer();
      double distance = Double.NaN;
      String complaint = "";
      try {
        if (answer.isPresent()) {
          distance =
              answer
                  .get()
                  .distance(
                      Objects.requireNonNull(
                          new DynareSimulator(SolverOptions.DEFAULT)
                              .run(Scenario.read(file))
                              .tables()
                              .get("paths")));
        }
      } catch (InputException | NoSolutionException e) {
        complaint =
            "  dgep: "
                + String.valueOf(e.getMessage()).lines().limit(2).collect(Collectors.joining(" "));
      }
      solvedByDynare += answer.isPresent() ? 1 : 0;
      matched += distance <= TOLERANCE ? 1 : 0;
      System.out.printf(
          Locale.ROOT,
          "%-5s %7.0e  %s%s%n",
          distance <= TOLERANCE ? "match" : answer.isPresent() ? "MISS" : "-",
          distance,
          file,
          answer.isPresent() ? complaint : "  Dynare does not solve it");
    }
    System.out.println(
        matched
            + " of the "
            + solvedByDynare
            + " files that Dynare solves match to "
            + TOLERANCE
            + ".");
    return new Count(matched, solvedByDynare);
  }
}
