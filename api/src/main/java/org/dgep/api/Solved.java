package org.dgep.api;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.dgep.catalog.RunFolder;
import org.dgep.model.InputException;
import org.dgep.model.Spelling;
import org.dgep.results.Table;
import org.dgep.results.folder.ResultFolder;
import org.dgep.scenario.Output;
import org.dgep.scenario.Results;
import org.dgep.stacking.SolverOptions;
import org.dgep.study.response.Decomposition;
import org.dgep.study.response.Sensitivities;

/** A verified solution. */
public final class Solved {
  private final Results results;
  private final List<Path> inputs;

  Solved(Results results, List<Path> inputs) {
    this.results = results;
    this.inputs = inputs;
  }

  /** A column of {@code paths}, such as {@code "year"} or {@code "gdp"}. */
  public double[] series(String name) {
    return column("paths", name);
  }

  /** The same column without the policy. */
  public double[] baseline(String name) {
    return column("baseline", name);
  }

  /**
   * One number of any model, named as in a study: {@code "co2@2020"}, {@code "welfare_pct@North"}.
   */
  public double value(String output) {
    return Output.single(output).value(results::read);
  }

  /** After {@link Dgep#sensitivity}: an output's derivative by a key. */
  public double derivative(String output, String key) {
    return cell(Sensitivities.TABLE, output, "key", key, "derivative");
  }

  /** After {@link Dgep#decompose}: a part's contribution, or "start", "residual" or "total". */
  public double contribution(String output, String part) {
    return cell(Decomposition.TABLE, output, "part", part, "contribution");
  }

  /** What the command line would warn of. */
  public List<String> warnings() {
    return results.warnings();
  }

  /**
   * Writes the files that {@code dgep run} writes, in the same way. Threads and processes that
   * write to one folder take turns.
   *
   * @throws IOException if it cannot, or if that would overwrite a file that the solve read
   */
  public void write(Path folder) throws IOException {
    new RunFolder(new ResultFolder(folder, inputs, notice -> {}), SolverOptions.DEFAULT)
        .writeSuccess(results, List.of(), Map.of());
  }

  private double cell(String tableName, String output, String by, String name, String column) {
    Table table = results.tables().get(tableName);
    if (table == null) {
      throw new InputException(
          "These results have no "
              + tableName
              + ". Call sensitivity(...) or decompose(...) in place of solve().");
    }
    return IntStream.range(0, table.rows())
        .filter(
            row ->
                table.column("output").texts().get(row).equals(output)
                    && table.column(by).texts().get(row).equals(name))
        .mapToDouble(row -> table.column(column).numbers()[row])
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "The "
                        + tableName
                        + " have no row for '"
                        + output
                        + "' and '"
                        + name
                        + "'."
                        + Spelling.suggest(name, new LinkedHashSet<>(table.column(by).texts()))));
  }

  private double[] column(String tableName, String name) {
    Table table = results.tables().get(tableName);
    if (table == null) {
      throw new InputException("A static model has no series. Use value(...) instead.");
    }
    return table
        .find(name)
        .orElseThrow(
            () ->
                new InputException(
                    "There is no series '" + name + "'." + Spelling.suggest(name, table.names())))
        .numbers()
        .clone();
  }
}
