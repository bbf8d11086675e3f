package org.dgep.benchmarks;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.stream.Stream;

/**
 * Runs a file in Dynare under its own name, in a copy of its folder, with tight tolerances and no
 * plots. If DGEP_ANSWERS names a folder, each answer is kept there and found again.
 */
record DynareInPlace(Path file, Path scratch) {
  private static final String PLOTTING =
      """
      figure subplot plot plot3 bar area stairs stem line scatter surf fill patch title sgtitle suptitle subtitle xlabel
      ylabel zlabel legend axis xlim ylim xline yline xticks yticks xticklabels grid hold box text annotation print saveas
      savefig close clf drawnow orient pause gca gcf set linkaxes tiledlayout nexttile exportgraphics rplot
      """;

  /**
   * Its paths at the end of the file; or, if that fails in MATLAB code after the last solver
   * command, at that command.
   */
  Optional<Dynare.Answer> answer() throws IOException {
    String kept = System.getenv("DGEP_ANSWERS");
    Path answer =
        (kept == null ? scratch : Files.createDirectories(Path.of(kept)))
            .resolve(file.toAbsolutePath().toString().replaceAll("\\W", "_") + ".txt");
    if (!Files.exists(answer)) {
      Files.writeString(answer, "0 0 0\n");
      // Some of its solvers stall short of the first tolerance, and a unit root allows only a rough
      // steady state.
      for (String start :
          List.of(
              Dynare.TIGHT_STEADY + Dynare.TIGHT.replace("TOL", "1e-10"),
              Dynare.TIGHT.replace("TOL", "1e-7"))) {
        Path folder = copy();
        Measured run = run(folder, start);
        if (Dynare.read(folder.resolve("answer.txt")).isPresent()) {
          Files.copy(folder.resolve("answer.txt"), answer, StandardCopyOption.REPLACE_EXISTING);
          break;
        }
        Files.writeString(answer.resolveSibling(answer.getFileName() + ".log"), run.output());
        if (!run.output().matches("(?is).*(steady state|perfect foresight|simulation).*")
            || run.output().contains("undefined")) {
          break;
        }
      }
    }
    return Dynare.read(answer);
  }

  private Measured run(Path folder, String start) throws IOException {
    Path own = folder.resolve(String.valueOf(file.getFileName()));
    String text = Files.readString(own, StandardCharsets.ISO_8859_1);
    int end =
        Dynare.SOLVE.matcher(text).results().mapToInt(MatchResult::end).max().orElse(text.length());
    int top = text.matches("(?s)(//|%) --\\+ options.*") ? text.indexOf('\n') + 1 : 0;
    Files.writeString(
        own,
        text.substring(0, top)
            + start
            + text.substring(top, end)
            + "\ndgep_dump;\n"
            + text.substring(end)
            + "\n",
        StandardCharsets.ISO_8859_1);
    // What Dynare 4 generated beside a file is in the way of later versions.
    Files.deleteIfExists(
        folder.resolve(String.valueOf(file.getFileName()).replaceFirst("od$", "")));
    Path idle = Files.createDirectories(folder.resolve("dgep_idle"));
    for (String name : PLOTTING.strip().split("\\s+", -1)) {
      Files.writeString(
          idle.resolve(name + ".m"),
          "function varargout = " + name + "(varargin)\nvarargout = num2cell(ones(1, nargout));\n");
    }
    Files.writeString(
        idle.resolve("optimoptions.m"),
        "function o = optimoptions(varargin)\no = optimset('TolFun', 1e-14, 'TolX', 1e-14);\n");
    Files.writeString(
        idle.resolve("dgep_dump.m"),
        "function dgep_dump\nglobal M_ oo_\ndgep_times = 0;\n"
            + Dynare.DUMP.replace("'answer.txt'", "'" + folder.resolve("answer.txt") + "'"));
    String model = String.valueOf(file.getFileName()).replace("'", "''");
    return Dynare.octave(
        folder,
        "warning off; addpath('"
            + idle
            + "'); dynare('"
            + model
            + "', 'nolog', 'nograph'); dgep_dump;");
  }

  /** With its parent's small files too, since models often reach there. */
  private Path copy() throws IOException {
    Path own = Objects.requireNonNull(file.toAbsolutePath().getParent());
    Path parent = Objects.requireNonNullElse(own.getParent(), own);
    Path target = Files.createTempDirectory(scratch, "file");
    try (Stream<Path> all = Files.walk(parent, 4)) {
      for (Path each : all.filter(Files::isRegularFile).toList()) {
        if (each.toString().matches("(?i).*\\.(m|mod|inc|macro|dyn|txt)")
            || (each.startsWith(own)
                && each.toString().matches("(?i).*\\.(mat|xlsx?|csv|dat|\\w{5,})"))) {
          Path copy = target.resolve(parent.relativize(each).toString());
          Files.createDirectories(Objects.requireNonNull(copy.getParent()));
          Files.write(copy, Files.readAllBytes(each));
        }
      }
    }
    return target.resolve(parent.relativize(own).toString());
  }
}
