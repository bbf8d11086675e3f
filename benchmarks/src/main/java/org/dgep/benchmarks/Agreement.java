package org.dgep.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Solves files with both programs, and counts those whose paths agree. */
final class Agreement {
  private static final double TOLERANCE = 1e-6;

  record Count(int matched, int solvedByDynare) {}

  private Agreement() {}

  static Count count(Path root, List<Path> files, Path scratch) throws IOException {
    int solvedByDynare = 0;
    int matched = 0;
    for (Path file : files) {
      Path folder = Files.createTempDirectory(scratch, "file");
      DgepProcess dgep = new DgepProcess(root, folder);
      Measured ours = dgep.solve(List.of(file.toAbsolutePath().toString()));
      Dynare dynare = new Dynare(file, List.of(), folder);
      Measured theirs = dynare.run(Optional.empty(), 1, 1e-10);
      if (dynare.answer().isEmpty()) {
        // Some of its solvers stall short of that.
        theirs = dynare.run(Optional.empty(), 1, 1e-7);
      }
      Optional<Dynare.Answer> answer = dynare.answer();
      double distance =
          ours.succeeded() && answer.isPresent() ? answer.get().distance(dgep.paths()) : Double.NaN;
      solvedByDynare += answer.isPresent() ? 1 : 0;
      matched += distance <= TOLERANCE ? 1 : 0;
      System.out.printf(
          Locale.ROOT,
          "%-5s %7.0e  %s%s%s%n",
          distance <= TOLERANCE ? "match" : answer.isPresent() ? "MISS" : "-",
          distance,
          file,
          ours.succeeded() ? "" : "  dgep: " + ours.complaint(),
          answer.isPresent() ? "" : "  Dynare: " + theirs.complaint());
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
