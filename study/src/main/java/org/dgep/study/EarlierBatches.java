package org.dgep.study;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgep.results.Column;
import org.dgep.results.Table;

/**
 * The batches that one other build of dgep stored under one name, in any of the output folders.
 * They are adopted if their inputs are not known to differ, every run has this study's values, and
 * a {@link SpotCheck} agrees.
 */
record EarlierBatches(RunSolver runSolver, Path out, String name, List<Path> places) {
  /** The first two releases' names, from which the inputs cannot be read. */
  private static final String WITHOUT_INPUTS = "v[12]-\\p{XDigit}+";

  private static final String REMEDY = "To solve every run again, use a new output folder.";

  /** Another processor may round a drawn value's last digit the other way. */
  private static final double SAME_VALUE = 1e-14;

  /** The sets whose wanted batches may be of this study, newest format first. */
  static List<EarlierBatches> find(
      RunSolver runSolver, Path out, List<Path> others, List<Integer> wanted) {
    List<Path> places = Stream.concat(Stream.of(out), others.stream()).toList();
    return places.stream()
        .flatMap(place -> Stream.ofNullable(BatchStore.root(place).toFile().list()))
        .flatMap(Arrays::stream)
        .distinct()
        .sorted((a, b) -> b.compareTo(a))
        .filter(name -> !name.equals(runSolver.fingerprint()))
        .map(name -> new EarlierBatches(runSolver, out, name, places))
        .filter(set -> set.mayHaveTheseInputs() && wanted.stream().allMatch(set::fits))
        .toList();
  }

  private boolean mayHaveTheseInputs() {
    if (!name.matches(WITHOUT_INPUTS)) {
      return name.startsWith(runSolver.fingerprint.prefix());
    }
    try {
      return !Files.exists(adoptedFor())
          || Files.readString(adoptedFor()).equals(runSolver.fingerprint.inputs());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Holds the inputs that the set was adopted for, so that no later edit of them can adopt it. */
  private Path adoptedFor() {
    return BatchStore.root(out).resolve(name + ".inputs");
  }

  boolean isIn(Path place) {
    return Files.isDirectory(BatchStore.root(place).resolve(name));
  }

  /** Whether a batch, if it is here, has the study's runs, values and outputs. */
  private boolean fits(int index) {
    Table batch = read(index).orElse(null);
    if (batch == null) {
      return true;
    }
    List<RunSolver.Row> blank =
        runSolver
            .study
            .runsOf(index)
            .mapToObj(run -> RunSolver.Row.failed(run, runSolver.design.values(run), ""))
            .toList();
    Table expected = StudyRunner.published(runSolver.table(blank));
    return StudyRunner.published(batch).names().equals(expected.names())
        && batch.rows() == expected.rows()
        && Stream.concat(Stream.of("run"), runSolver.study.keys().stream())
            .allMatch(key -> hasSameValues(expected.column(key), batch.column(key)));
  }

  private static boolean hasSameValues(Column expected, Column stored) {
    double[] values = expected.numbers();
    return expected.type() == stored.type()
        && expected.texts().equals(stored.texts())
        && IntStream.range(0, values.length)
            .allMatch(
                i ->
                    SpotCheck.isWithin(
                        stored.numbers()[i], values[i], SAME_VALUE * Math.abs(values[i])));
  }

  List<Integer> present(List<Integer> among) {
    return among.stream().filter(index -> read(index).isPresent()).toList();
  }

  /** Stores these batches if they pass the check, and says which way it went. */
  void adopt(List<Integer> batches, BatchStore store, Consumer<String> warn) {
    // Where no run solved, there is no result to keep.
    List<Integer> usable =
        batches.stream()
            .filter(index -> get(index).column("status").texts().contains(RunSolver.SOLVED))
            .toList();
    if (usable.isEmpty()) {
      return;
    }
    SpotCheck check = new SpotCheck(runSolver, usable, this::get);
    Optional<String> difference = check.firstDifference();
    runSolver.requireUnchanged();
    if (difference.isPresent()) {
      warn.accept("The earlier batches in " + name + " are not used: " + difference.get() + ".");
      return;
    }
    String caveat = "A row that was not checked may still differ from what 'dgep run' gives now";
    if (name.matches(WITHOUT_INPUTS)) {
      recordInputs();
      caveat +=
          ": if the scenario, a file or the tolerance has changed since, which cannot be told from"
              + " these batches, or if the model has several solutions";
    }
    usable.forEach(index -> store.put(index, marked(get(index))));
    warn.accept(
        usable.size()
            + " batches are from an earlier release or another build of dgep. As a check, "
            + check.size()
            + " of their runs were solved again, and agree to 7 digits. "
            + caveat
            + ". "
            + REMEDY);
  }

  private void recordInputs() {
    try {
      Files.createDirectories(BatchStore.root(out));
      Files.writeString(adoptedFor(), runSolver.fingerprint.inputs());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** With a warning on its first run, so that every later report says where the rows came from. */
  private static Table marked(Table batch) {
    List<String> warnings =
        new ArrayList<>(
            batch
                .find(RunSolver.WARNINGS)
                .map(Column::texts)
                .orElse(Collections.nCopies(batch.rows(), "")));
    warnings.set(
        0,
        "Rows were taken from another build of dgep, and only a sample was solved again. "
            + REMEDY
            + "\n"
            + warnings.get(0));
    List<Column> columns = new ArrayList<>(batch.columns());
    columns.removeIf(column -> column.name().equals(RunSolver.WARNINGS));
    columns.add(Column.texts(RunSolver.WARNINGS, "Warnings", warnings));
    return new Table(columns);
  }

  private Table get(int index) {
    return read(index).orElseThrow();
  }

  private Optional<Table> read(int index) {
    return places.stream()
        .flatMap(place -> BatchStore.find(BatchStore.root(place).resolve(name), index).stream())
        .findFirst();
  }
}
