package org.dgep.study;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.dgep.model.mod.ModFile;
import org.dgep.model.text.TextFiles;
import org.dgep.model.token.Source;
import org.dgep.results.Table;
import org.dgep.scenario.Scenario;

/**
 * The batches that the first release stored. Their fingerprint leaves out the program and some
 * kinds of file, so they are taken over only if the study reads no such file, and a sample of their
 * runs still gives the same results.
 */
final class FirstFormatBatches {
  private static final int SAMPLE = 32;

  /** Well above what two solves to the default tolerance differ by. */
  private static final double SAME = 1e-7;

  private final Evaluator evaluator;
  private final List<Path> places;
  private final Set<Path> covered;
  private final String name;

  /** Looks in these output folders. */
  FirstFormatBatches(Evaluator evaluator, List<Path> places) {
    this.evaluator = evaluator;
    this.places = places;
    covered = covered(evaluator.study);
    name =
        "v1-"
            + Fingerprint.ofFirstFormat(
                evaluator.study,
                evaluator.options,
                covered.stream().map(TextFiles::bytes).toList());
  }

  /** A quick test, which spares other studies the reading of their files. */
  static boolean mayBeIn(Path out) {
    String[] found = out.resolve("batches").toFile().list((parent, name) -> name.startsWith("v1-"));
    return found != null && found.length > 0;
  }

  boolean areIn(Path out) {
    return Files.isDirectory(folder(out));
  }

  /** Stores those of the wanted batches that hold, and returns those that must be solved again. */
  List<Integer> takeOver(List<Integer> wanted, BatchStore store, Consumer<String> warn) {
    List<Integer> found = wanted.stream().filter(index -> find(index).isPresent()).toList();
    // Where no run solved, there is no result to check.
    List<Integer> usable = found.stream().filter(index -> firstSolved(get(index)) >= 0).toList();
    if (usable.isEmpty()) {
      return found;
    }
    int sample = Math.min(SAMPLE, usable.size());
    Optional<String> doubt = uncoveredFile().or(() -> changedRun(usable, sample));
    if (doubt.isPresent()) {
      warn.accept(
          found.size()
              + " batches that an earlier release stored are solved again, because "
              + doubt.get()
              + ".");
      return found;
    }
    evaluator.requireUnchanged();
    usable.forEach(index -> store.put(index, get(index)));
    warn.accept(
        usable.size()
            + " batches are from an earlier release, which did not record its equations. As a check, "
            + sample
            + " of their runs were solved again, and agree. To solve them all again, run the study in a new folder.");
    return store.missing(found);
  }

  private Optional<String> uncoveredFile() {
    Set<Path> known =
        covered.stream().map(file -> file.toAbsolutePath().normalize()).collect(Collectors.toSet());
    return evaluator.files.paths().stream()
        .filter(file -> !known.contains(file.toAbsolutePath().normalize()))
        .findFirst()
        .map(file -> "it did not record the contents of " + file);
  }

  private Optional<String> changedRun(List<Integer> batches, int sample) {
    for (int k = 0; k < sample; k++) {
      int index = batches.get((int) ((long) k * (batches.size() - 1) / Math.max(1, sample - 1)));
      Table batch = get(index);
      int row = firstSolved(batch);
      int run = index * evaluator.study.batchSize() + row;
      Evaluator.Row again = evaluator.row(run, evaluator.design.values(run), false);
      for (String output : evaluator.study.outputs) {
        String percent = output + Study.PERCENT;
        if (!again.failure().isEmpty()
            || !same(batch.column(output).numbers()[row], again.result(output), 0)
            || !same(batch.column(percent).numbers()[row], again.result(percent), 100)) {
          return Optional.of("run " + (run + 1) + " now gives another " + output);
        }
      }
    }
    return Optional.empty();
  }

  /** A percentage's error is relative to the whole, which is 100. */
  private static boolean same(double stored, double now, double whole) {
    return Double.compare(stored, now) == 0
        || Math.abs(stored - now) <= SAME * (whole + Math.abs(stored));
  }

  private static int firstSolved(Table batch) {
    return batch.column("status").texts().indexOf(Evaluator.SOLVED);
  }

  private Table get(int index) {
    return find(index).orElseThrow();
  }

  private Optional<Table> find(int index) {
    return places.stream().flatMap(out -> BatchStore.find(folder(out), index).stream()).findFirst();
  }

  private Path folder(Path out) {
    return out.resolve("batches").resolve(name);
  }

  /** The files that went into the fingerprint, in its order. */
  private static Set<Path> covered(Study study) {
    Scenario scenario = study.scenario;
    Set<Path> files = new LinkedHashSet<>(scenario.namedFiles());
    boolean isEdited =
        scenario.settings().text("model", "").toLowerCase(Locale.ROOT).endsWith(".mod");
    (isEdited ? Optional.of(scenario.settings().file("model")) : scenario.modFile())
        .ifPresent(
            model -> files.addAll(ModFile.parse(Source.of(model), scenario.macros()).files()));
    for (Factor factor : study.factors) {
      factor
          .levels()
          .forEach(level -> files.addAll(scenario.with(factor.key(), level).namedFiles()));
    }
    return files;
  }
}
