package org.dgep.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.dgep.results.Table;
import org.dgep.results.report.Figures;
import org.dgep.results.report.Report;

/** Times dgep and Dynare on one file, and checks that their answers agree. */
final class SideBySide {
  static final List<String> MODES = List.of("bytecode", "block, bytecode", "use_dll");
  private static final String CASADI = "casadi";

  private record Row(String name, double warm, Measured cold, double distance) {
    List<String> cells() {
      return Double.isNaN(warm)
          ? List.of(name, "", "", "", cold.complaint())
          : List.of(
              name,
              Figures.fixed(1000 * warm, 1),
              Figures.fixed(cold.seconds(), 2),
              Figures.fixed(cold.megabytes(), 0),
              String.format(Locale.ROOT, "%.0e", distance));
    }
  }

  private SideBySide() {}

  /**
   * Prints the table, and says whether Dynare found an answer, and every answer that was found
   * agrees with dgep's own.
   */
  static boolean compare(DgepProcess dgep, Path file, List<String> macros, List<String> solvers)
      throws IOException {
    List<String> input =
        Stream.concat(Stream.of(file.toAbsolutePath().toString()), macros.stream()).toList();
    Measured first = dgep.solve(input);
    if (!first.succeeded()) {
      throw new IOException(first.output());
    }
    Table reference = dgep.paths();
    List<Row> ours = new ArrayList<>();
    List<Row> others = solvers.contains(CASADI) ? List.of(casadi(dgep, file)) : List.of();
    for (String solver : solvers.stream().filter(name -> !name.equals(CASADI)).toList()) {
      Measured cold = Measured.median(() -> dgep.solve(input, "--solver", solver));
      // Enough repeats for the JIT to settle, within a minute.
      int repeat =
          cold.succeeded()
              ? (int) Math.max(2, Math.min(400, 40 / dgep.reported("solve_seconds")))
              : 0;
      boolean solved =
          repeat > 0
              && dgep.solve(input, "--solver", solver, "--repeat", String.valueOf(repeat))
                  .succeeded();
      Map<String, double[]> paths = new HashMap<>();
      dgep.paths().columns().forEach(column -> paths.put(column.name(), column.numbers()));
      ours.add(
          new Row(
              "dgep " + solver,
              solved ? dgep.reported("solve_seconds") : Double.NaN,
              cold,
              new Dynare.Answer(0, 0, paths).distance(reference)));
    }
    List<Row> theirs = new ArrayList<>();
    Dynare dynare = new Dynare(file, macros, dgep.folder());
    for (String mode : MODES) {
      Measured cold = Measured.median(() -> dynare.run(mode, 1));
      if (dynare.answer().isPresent()) {
        dynare.run(mode, 3);
      }
      Optional<Dynare.Answer> answer = dynare.answer();
      theirs.add(
          new Row(
              "Dynare " + mode,
              answer.map(Dynare.Answer::seconds).orElse(Double.NaN),
              cold,
              answer.map(found -> found.distance(reference)).orElse(0.0)));
    }
    List<Row> all = Stream.of(ours, theirs, others).flatMap(List::stream).toList();
    String verdict =
        String.format(
            Locale.ROOT,
            "Against Dynare's best: %.1f times as fast warm, and %.1f times from cold.",
            best(theirs, Row::warm) / ours.get(0).warm(),
            best(theirs, row -> row.cold().seconds()) / ours.get(0).cold().seconds());
    System.out.println(
        new Report(
                file.getFileName() + " " + String.join(" ", macros),
                List.of(
                    new Report.Grid(
                        "",
                        List.of("", "Warm solve, ms", "Whole process, s", "Peak MB", "Difference"),
                        all.stream().map(Row::cells).toList()),
                    new Report.Notes("", List.of(verdict))))
            .toText());
    return !Double.isNaN(best(theirs, Row::warm))
        && all.stream().allMatch(row -> row.distance() <= Agreement.TOLERANCE);
  }

  /** It takes its values from the results of dgep's last run. */
  private static Row casadi(DgepProcess dgep, Path file) {
    Measured run = dgep.peer("stacked_casadi.py", file.toAbsolutePath().toString(), "out");
    String[] words = (run.succeeded() ? run.output().strip() : "NaN 0").split("\\s+", -1);
    return new Row("CasADi", Double.parseDouble(words[0]), run, Double.parseDouble(words[1]));
  }

  private static double best(List<Row> rows, ToDoubleFunction<Row> time) {
    return rows.stream()
        .filter(row -> !Double.isNaN(row.warm()))
        .mapToDouble(time)
        .min()
        .orElse(Double.NaN);
  }
}
