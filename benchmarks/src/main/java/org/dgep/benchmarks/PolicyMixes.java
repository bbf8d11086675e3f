package org.dgep.benchmarks;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.dgep.cli.Main;
import org.dgep.core.DgepSimulator;
import org.dgep.model.InputException;
import org.dgep.results.Table;
import org.dgep.results.read.ArrowReader;
import org.dgep.scenario.Results;
import org.dgep.scenario.Scenario;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.SolverOptions;

/**
 * Runs random DGEP policies, on one thread. Each must solve or end in a diagnosis, and each remedy
 * must work when its printed words are given to the command line.
 */
final class PolicyMixes {
  private static final String FAULT = "FAULT: ";

  /** A phrase of a message, and what it is counted as. */
  private record Kind(String phrase, String label) {}

  private static final List<Kind> CAUSES =
      List.of(
          new Kind("No solution that is an equilibrium", "the solution is no equilibrium"),
          new Kind("is too large", "policy too large"),
          new Kind("out of the model's range", "a condition fails on the way"),
          new Kind("drifts away", "drift in the distant years"),
          new Kind("Laffer curve", "the instrument's Laffer peak"),
          new Kind("nothing left to cut", "no spending left to cut"),
          new Kind("too little time", "debt.year too soon"),
          new Kind("does not steady", "unstable closure"),
          new Kind("makes fuel free", "a subsidy above a fuel's price"),
          new Kind("cannot hold debt", "the instrument cannot hold debt"));
  private static final List<Kind> FLAGS =
      List.of(
          new Kind("hides an unstable path", "the horizon hides drift"),
          new Kind("long-run path is", "unstable or barely stable closure"),
          new Kind("Laffer curve", "past the Laffer peak"),
          new Kind("installation function", "past an installation peak"),
          new Kind("Cause:", "another condition"));

  private static final List<String> POSITIVE =
      List.of(
          "q_capital",
          "q_wind",
          "q_public_capital",
          "q_human_capital",
          "lambda",
          "consumption",
          "employment",
          "human_wealth");
  private static final Pattern SHELL_WORD = Pattern.compile("'[^']*'|\\S+");

  private final DgepSimulator simulator = new DgepSimulator(SolverOptions.DEFAULT);
  private final Path file;
  private final Path out;
  private int remedies;
  private int failedRemedies;
  private double slowestFailure;

  PolicyMixes(Path scratch) {
    file = scratch.resolve("mix.toml");
    out = scratch.resolve("out");
  }

  /** Prints the counts, and each mix that is at fault. True if there is none. */
  boolean run(int count, long seed) throws IOException {
    Map<String, Integer> counts = new TreeMap<>();
    for (int number = 1; number <= count; number++) {
      Files.writeString(file, MixGenerator.scenario(seed, number));
      counts.merge(outcome(number), 1, Integer::sum);
      if (number % 100 == 0) {
        System.err.println(number + " of " + count);
      }
    }
    System.out.printf(Locale.ROOT, "%,d mixes from seed %d%n", count, seed);
    counts.forEach((label, n) -> System.out.printf(Locale.ROOT, "%6d  %s%n", n, label));
    System.out.printf(
        Locale.ROOT,
        "Undiagnosed: %d. Remedies run as printed: %d, of which %d failed. Slowest failure: %.1f s.%n",
        counts.getOrDefault(FAULT + "undiagnosed", 0),
        remedies,
        failedRemedies,
        slowestFailure);
    return counts.keySet().stream().noneMatch(label -> label.startsWith(FAULT));
  }

  private String outcome(int number) throws IOException {
    long start = System.nanoTime();
    String label;
    String message;
    try {
      Results results = simulator.run(Scenario.read(file));
      message = String.join("\n", results.warnings());
      String flag = kind(FLAGS, message);
      label =
          !flag.isEmpty()
              ? "solved and flagged: " + flag
              : hasRightSigns(results.tables().values().iterator().next())
                  ? "solved"
                  : FAULT + "a wrong sign without a warning";
    } catch (InputException e) {
      message = String.valueOf(e.getMessage());
      label =
          message.contains("Present values would be infinite")
              ? "refused: infinite present values"
              : FAULT + "refused as bad input";
    } catch (NoSolutionException e) {
      slowestFailure = Math.max(slowestFailure, (System.nanoTime() - start) * 1e-9);
      message = String.valueOf(e.getMessage());
      label = judge(message);
    }
    if (label.startsWith(FAULT) || label.endsWith("no remedy")) {
      System.out.printf("Mix %d, %s%n%s%s%n%n", number, label, Files.readString(file), message);
    }
    return label;
  }

  private String judge(String message) throws IOException {
    String cause = kind(CAUSES, message);
    List<String> offered = message.lines().filter(line -> line.startsWith("  --set ")).toList();
    int failedBefore = failedRemedies;
    for (String remedy : offered) {
      remedies++;
      failedRemedies += works(remedy) ? 0 : 1;
    }
    if (cause.isEmpty() || !message.contains("\nCause: ")) {
      return FAULT + "undiagnosed";
    }
    return failedRemedies > failedBefore
        ? FAULT + "a remedy does not work"
        : "refused: " + cause + (offered.isEmpty() ? ", with no remedy" : "");
  }

  private boolean works(String remedy) throws IOException {
    List<String> words = new ArrayList<>(List.of("run", file.toString(), "--out", out.toString()));
    SHELL_WORD.matcher(remedy).results().forEach(word -> words.add(word.group().replace("'", "")));
    StringWriter errors = new StringWriter();
    int status =
        Main.execute(
            new PrintWriter(Writer.nullWriter()),
            new PrintWriter(errors),
            words.toArray(String[]::new));
    return status == 0
        && hasRightSigns(ArrowReader.read(out.resolve("paths.arrow")))
        && (!remedy.contains("horizon=") || errors.toString().contains("hides an unstable path"));
  }

  /** Judged from the results, apart from the program's own check. */
  private static boolean hasRightSigns(Table paths) {
    return POSITIVE.stream()
        .flatMapToDouble(name -> Arrays.stream(paths.column(name).numbers()))
        .allMatch(value -> value > 0);
  }

  private static String kind(List<Kind> kinds, String message) {
    return kinds.stream()
        .filter(kind -> message.contains(kind.phrase()))
        .map(Kind::label)
        .findFirst()
        .orElse("");
  }
}
