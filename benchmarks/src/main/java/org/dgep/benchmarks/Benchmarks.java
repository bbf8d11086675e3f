package org.dgep.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The command behind {@code benchmarks/run}. */
public final class Benchmarks {
  private static final String USAGE =
      """
      benchmarks/run speed INPUT [-DNAME=VALUE]... [SOLVER]...  dgep beside Dynare, on a .mod file or a DGEP scenario
      benchmarks/run suite FILE.mod...                          the same for many files, with the median and the worst ratio
      benchmarks/run whole FILE.mod...                          the same for whole processes only
      benchmarks/run agreement FILE.mod...                      count the files whose paths match Dynare's
      benchmarks/run scale                                      up to ten million unknowns, and ten times the horizon
      benchmarks/run study                                      1,000 draws of an elasticity and the tax
      benchmarks/run mixes [N [SEED]]                           random DGEP policies (2,000): each must solve or be diagnosed
      benchmarks/run countries [N [SEED]]                       random countries (500): each must reach net zero
      benchmarks/run economies [N [SEED]]                       the same in the economy model: each of its scenarios must solve or be diagnosed
      benchmarks/run economy-table                              our figures in the table beside other models
      benchmarks/run net-zero                                   the economy and country models and DGEP, as whole processes
      benchmarks/run optimise                                   DICE beside CasADi; a carbon budget and sensitivities beside one run
      benchmarks/run wiod FOLDER                                the static multi-region model on WIOD
      benchmarks/run wiod-dynamic FOLDER                        the dynamic one, up to the whole table
      benchmarks/run python                                     the installed Python package beside the Java API
      """;

  private Benchmarks() {}

  /** The first argument is the checkout. */
  public static void main(String[] arguments) throws IOException {
    List<String> rest = Arrays.stream(arguments).skip(2).toList();
    Path scratch = Files.createTempDirectory("dgep-benchmark");
    DgepProcess dgep = new DgepProcess(Path.of(arguments[0]), scratch);
    // The first start of a new jar makes its class archive, which no run should be charged for.
    dgep.run(List.of("--version"));
    boolean passed = true;
    try {
      switch ((arguments.length > 1 ? arguments[1] : "") + (rest.isEmpty() ? "" : " ...")) {
        case "speed ..." -> passed = speed(dgep, rest);
        case "suite ...", "whole ..." ->
            passed =
                new Suite(dgep)
                    .run(rest.stream().map(Path::of).toList(), arguments[1].equals("suite"));
        case "agreement ..." -> {
          Agreement.Count count = Agreement.count(rest.stream().map(Path::of).toList(), scratch);
          passed = count.matched() == count.solvedByDynare();
        }
        case "scale" -> new Scaling(dgep).horizons();
        case "net-zero" -> passed = new Scaling(dgep).netZero();
        case "optimise" -> passed = new Scaling(dgep).optimisation();
        case "study" -> new Scaling(dgep).studies();
        case "economy-table" ->
            List.of("country", "economy").forEach(model -> new EconomyTable(model).print());
        case "countries", "countries ...", "economies", "economies ..." ->
            passed =
                new RandomCountries(scratch, arguments[1].equals("economies"))
                    .run(
                        rest.isEmpty() ? 500 : Integer.parseInt(rest.get(0)),
                        rest.size() < 2 ? 1 : Long.parseLong(rest.get(1)));
        case "mixes", "mixes ..." ->
            passed =
                new PolicyMixes(scratch)
                    .run(
                        rest.isEmpty() ? 2000 : Integer.parseInt(rest.get(0)),
                        rest.size() < 2 ? 1 : Long.parseLong(rest.get(1)));
        case "wiod ..." -> new WorldSizes(dgep, Path.of(rest.get(0))).fixed();
        case "wiod-dynamic ..." -> passed = new WorldSizes(dgep, Path.of(rest.get(0))).dynamic();
        case "python" -> {
          Measured run = dgep.peer("python_calls.py");
          System.out.print(run.output());
          passed = run.succeeded();
        }

        default -> System.out.print(USAGE);
      }
    } finally {
      try (Stream<Path> files = Files.walk(scratch)) {
        files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
      }
    }
    System.exit(passed ? 0 : 1);
  }

  private static boolean speed(DgepProcess dgep, List<String> arguments) throws IOException {
    Path file = Path.of(arguments.get(0));
    if (!arguments.get(0).endsWith(".mod")) {
      String scenario = Files.exists(file) ? file.toAbsolutePath().toString() : arguments.get(0);
      file = dgep.folder().resolve("exported.mod");
      System.out.print(dgep.run(List.of("export", scenario, "--to", "exported.mod")).output());
    }
    List<String> solvers =
        arguments.stream().skip(1).filter(argument -> !argument.startsWith("-D")).toList();
    return SideBySide.compare(
        dgep,
        file,
        arguments.stream().filter(argument -> argument.startsWith("-D")).toList(),
        solvers.isEmpty() ? List.of("newton", "klu", "ipopt") : solvers);
  }
}
