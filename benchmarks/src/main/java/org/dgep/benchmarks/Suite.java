package org.dgep.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.dgep.model.InputException;
import org.dgep.model.text.TextFiles;
import org.dgep.results.Table;

/** Many files beside Dynare's best mode for each, with the median and the worst ratio. */
record Suite(DgepProcess dgep) {
  private static final double WARM_SECONDS = 6;

  /** Dynare's times over dgep's, and the largest difference of their answers. */
  private record Ratios(double warm, double whole, double distance) {}

  /** True if all answers agree, and dgep is never the slower as a whole process. */
  boolean run(List<Path> files, boolean isWarmToo) throws IOException {
    System.out.println(
        "File, unknowns; dgep's and Dynare's seconds, warm and whole; ratios; difference");
    List<Ratios> all = new ArrayList<>();
    for (Path file : files) {
      try {
        compare(file, isWarmToo).ifPresent(all::add);
      } catch (IOException | InputException e) {
        System.out.println(file.getFileName() + " was not compared: " + e.getMessage());
      }
    }
    if (isWarmToo) {
      summarise("Warm", all.stream().mapToDouble(Ratios::warm));
    }
    summarise("Whole process", all.stream().mapToDouble(Ratios::whole));
    return !all.isEmpty()
        && all.stream().allMatch(each -> each.whole >= 1 && each.distance <= Agreement.TOLERANCE);
  }

  private Optional<Ratios> compare(Path original, boolean isWarmToo) throws IOException {
    Path file = Files.createTempDirectory(dgep.folder(), "model").resolve(original.getFileName());
    Dynare.copyCompanions(original, file);
    Files.writeString(file, Shocked.of(TextFiles.read(original)));
    List<String> input = List.of(file.toString());
    Measured cold = dgep.solve(input);
    Table paths = cold.succeeded() ? dgep.paths() : null;
    double warm = Double.NaN;
    if (paths != null && isWarmToo) {
      dgep.solve(
          input,
          "--repeat",
          String.valueOf(Math.max(6, (int) (WARM_SECONDS / dgep.reported("solve_seconds")))));
      warm = dgep.reported("solve_seconds");
    }

    Dynare dynare = new Dynare(file, List.of(), Files.createTempDirectory(dgep.folder(), "dynare"));
    double theirWarm = Double.POSITIVE_INFINITY;
    double theirWhole = Double.POSITIVE_INFINITY;
    double distance = 0;
    List<Double> wholes = new ArrayList<>();
    // Compiling to C never wins as a whole process.
    List<String> modes = isWarmToo ? SideBySide.MODES : List.of("", "bytecode");
    for (String mode : modes.stream().filter(dynare::canUse).toList()) {
      Measured run = dynare.run(mode, isWarmToo ? 2 : 1);
      Optional<Dynare.Answer> answer = dynare.answer();
      // In turn, since the machine's speed drifts.
      wholes.add(dgep.solve(input).seconds());
      if (answer.isPresent()) {
        theirWarm = Math.min(theirWarm, answer.get().seconds());
        theirWhole = Math.min(theirWhole, run.seconds() - (isWarmToo ? answer.get().seconds() : 0));
        distance =
            Math.max(
                distance, paths == null ? Double.POSITIVE_INFINITY : answer.get().distance(paths));
      }
    }
    double whole = wholes.stream().mapToDouble(Double::doubleValue).min().orElseThrow();
    Ratios ratios = new Ratios(theirWarm / warm, paths == null ? 0 : theirWhole / whole, distance);
    System.out.printf(
        Locale.ROOT,
        "%-28s %,8.0f; %6.3f %6.2f; %6.2f %6.2f; %5.1f %5.2f; %.0e %s%n",
        original.getFileName(),
        dgep.reported("unknowns"),
        warm,
        whole,
        theirWarm,
        theirWhole,
        ratios.warm,
        ratios.whole,
        distance,
        paths == null ? cold.complaint() : "");
    return Optional.of(ratios).filter(unused -> Double.isFinite(ratios.whole));
  }

  private static void summarise(String what, DoubleStream ratios) {
    double[] sorted = ratios.sorted().toArray();
    if (sorted.length > 0) {
      System.out.printf(
          Locale.ROOT,
          "%s, on %d files that Dynare solves: median %.2f times, worst %.2f%n",
          what,
          sorted.length,
          (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2,
          sorted[0]);
    }
  }
}
