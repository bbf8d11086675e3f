package org.dgep.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dgep.model.text.TextFiles;
import org.dgep.results.Table;

/**
 * Runs a file in Debian's Dynare under Octave, at a tight tolerance, and reads back its last solve.
 */
final class Dynare {
  private static final int LIMIT_SECONDS =
      Integer.parseInt(System.getenv().getOrDefault("DGEP_DYNARE_SECONDS", "400"));
  static final Pattern SOLVE =
      Pattern.compile(
          "(?m)^[ \\t]*(simul|perfect_foresight_solver|perfect_foresight_with_expectation_errors_solver)\\s*(\\([^;]*\\))?\\s*;");
  private static final Pattern SPLICE = Pattern.compile("(?m)^\\s*oo_\\.endo_simul\\s*=");
  private static final Pattern MODEL = Pattern.compile("(?m)^\\s*model\\s*(\\([^;]*\\))?\\s*;");
  static final String TIGHT = "options_.dynatol.f = TOL; options_.dynatol.x = TOL;\n";
  static final String TIGHT_STEADY = "options_.solve_tolf = 1e-11; options_.solve_tolx = 1e-11;\n";
  static final String DUMP =
      """
      dgep_file = fopen('answer.txt', 'w');
      fprintf(dgep_file, '%d %d %.17g\\n', oo_.deterministic_simulation.status, M_.maximum_lag, min(dgep_times));
      for dgep_i = 1:M_.orig_endo_nbr
      fprintf(dgep_file, '%s', M_.endo_names{dgep_i}); fprintf(dgep_file, ' %.17g', real(oo_.endo_simul(dgep_i, :))); fprintf(dgep_file, '\\n');
      end
      fclose(dgep_file);
      """;

  /** A solve: the period of its first column, the solver's best time, and the paths by name. */
  record Answer(int firstPeriod, double seconds, Map<String, double[]> paths) {
    /** The largest difference from dgep's paths, over the value's size or 1. */
    double distance(Table ours) {
      double largest = 0;
      for (Map.Entry<String, double[]> path : paths.entrySet()) {
        double[] own = ours.column(path.getKey()).numbers();
        double[] theirs = path.getValue();
        if (theirs.length + firstPeriod > own.length
            || theirs.length + firstPeriod < own.length - 1) {
          return Double.POSITIVE_INFINITY;
        }
        for (int t = 0; t < theirs.length; t++) {
          largest =
              Math.max(
                  largest,
                  Math.abs(own[t + firstPeriod] - theirs[t]) / Math.max(1, Math.abs(theirs[t])));
        }
      }
      return largest;
    }
  }

  private final Path folder;
  private final Path source;
  private final String expanded;
  private boolean tightensSteady = true;

  /** Expands the file's macros with Dynare's own preprocessor, into a folder to work in. */
  Dynare(Path file, List<String> macros, Path folder) throws IOException {
    this.folder = folder;
    source = file;
    Files.copy(file, folder.resolve("source.mod"));
    List<String> command =
        new ArrayList<>(
            List.of(
                "dynare-preprocessor",
                "source.mod",
                "onlymacro",
                "savemacro=expanded.mod",
                "-I" + file.toAbsolutePath().getParent()));
    command.addAll(macros);
    Measured expansion = Measured.run(folder, LIMIT_SECONDS, command);
    if (!expansion.succeeded()) {
      throw new IOException("Dynare's preprocessor failed: " + expansion.output());
    }
    expanded =
        TextFiles.read(folder.resolve("expanded.mod"))
            .replaceAll("(?m)^@#line.*|^\\s*rplot\\b[^;]*;", "");
  }

  /** Runs it with these model options in place of its own, solving so often from one guess. */
  Measured run(String mode, int repeat) {
    String text = MODEL.matcher(expanded).replaceFirst(model -> opening(model.group(), mode));
    String timed =
        SOLVE
            .matcher(text)
            .replaceAll(
                solve ->
                    Matcher.quoteReplacement(
                        "dgep_start = oo_; dgep_times = [];\nfor dgep_k = 1:"
                            + repeat
                            + "\noo_ = dgep_start; dgep_clock = tic;\n"
                            + solve.group()
                            + "\ndgep_times(end + 1) = toc(dgep_clock);\nend\n"
                            + DUMP));
    // What follows the last solve often fails under Octave, so the end is read only if it matters.
    String ending =
        SPLICE.matcher(timed).region(Math.max(0, timed.lastIndexOf(DUMP)), timed.length()).find()
            ? "\n" + DUMP
            : "";
    String tight = TIGHT.replace("TOL", "1e-10") + timed + ending;
    if (tightensSteady) {
      Measured run = runText(TIGHT_STEADY + tight, "");
      // With a unit root, Dynare can only accept a guess that is good enough for its default.
      tightensSteady = answer().isPresent();
      if (tightensSteady || Double.isNaN(run.seconds())) {
        return run;
      }
    }
    return runText(tight, "");
  }

  /** Dynare's bytecode solver passes over complementarity conditions. */
  boolean canUse(String mode) {
    return !expanded.contains("lmmcp") || !mode.contains("bytecode");
  }

  /** A model that is declared linear stays so, since Dynare then has a quicker method. */
  private static String opening(String own, String options) {
    String all =
        Stream.of(own.contains("linear") ? "linear" : "", options)
            .filter(option -> !option.isEmpty())
            .collect(Collectors.joining(", "));
    return all.isEmpty() ? "model;" : "model(" + all + ");";
  }

  /** Puts the scripts and data beside a file beside its copy, which may have another name. */
  static void copyCompanions(Path file, Path copy) throws IOException {
    String stem = String.valueOf(file.getFileName()).replace(".mod", "");
    String newStem = String.valueOf(copy.getFileName()).replace(".mod", "");
    try (Stream<Path> beside = Files.list(file.toAbsolutePath().resolveSibling("."))) {
      for (Path each : beside.toList()) {
        String name = String.valueOf(each.getFileName());
        Path target =
            copy.resolveSibling(name.replace(stem + "_steadystate", newStem + "_steadystate"));
        if (name.matches(".*\\.(m|mat|inc)")
            && !name.equals(stem + ".m")
            && !Files.exists(target)) {
          Files.copy(each, target);
        }
      }
    }
  }

  /** Runs the file as it is, and then some Octave code. */
  Measured runUnchanged(String afterwards) {
    return runText(expanded, afterwards);
  }

  private Measured runText(String text, String afterwards) {
    try {
      Files.deleteIfExists(folder.resolve("answer.txt"));
      // A new name each time, so that nothing compiled for an earlier run is reused.
      String name = "m" + Long.toHexString(System.nanoTime());
      Files.writeString(folder.resolve(name + ".mod"), text);
      copyCompanions(source, folder.resolve(name + ".mod"));
      return octave(folder, "dynare " + name + " nolog nograph nostrict; " + afterwards);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Measured octave(Path folder, String code) {
    return Measured.run(folder, LIMIT_SECONDS, List.of("octave-cli", "--quiet", "--eval", code));
  }

  /** The last run's last solve, if Dynare reported success. */
  Optional<Answer> answer() {
    return read(folder.resolve("answer.txt"));
  }

  static Optional<Answer> read(Path file) {
    String text = Files.exists(file) ? TextFiles.read(file) : "";
    if (text.isBlank()) {
      return Optional.empty();
    }
    List<String[]> lines =
        text.lines().map(line -> line.replace("Inf", "Infinity").split(" ")).toList();
    Map<String, double[]> paths = new LinkedHashMap<>();
    lines.stream()
        .skip(1)
        .forEach(
            cells ->
                paths.put(
                    cells[0],
                    Arrays.stream(cells).skip(1).mapToDouble(Double::parseDouble).toArray()));
    String[] head = lines.get(0);
    return head[0].equals("1") && !paths.isEmpty()
        ? Optional.of(new Answer(1 - Integer.parseInt(head[1]), Double.parseDouble(head[2]), paths))
        : Optional.empty();
  }
}
