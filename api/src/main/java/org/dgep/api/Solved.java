package org.dgep.api;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dgep.catalog.HorizonCheck;
import org.dgep.catalog.OutputFormat;
import org.dgep.catalog.RunFolder;
import org.dgep.core.run.Welfare;
import org.dgep.dynare.planner.Plan;
import org.dgep.model.InputException;
import org.dgep.model.text.Spelling;
import org.dgep.results.Table;
import org.dgep.results.folder.ResultFolder;
import org.dgep.results.report.Report;
import org.dgep.scenario.Output;
import org.dgep.scenario.Results;
import org.dgep.stacking.SolverOptions;
import org.dgep.study.response.Decomposition;
import org.dgep.study.response.Sensitivities;

/** A verified solution. */
public final class Solved extends Outcome {
  private final Results results;
  private final List<Path> inputs;

  private final SolverOptions options;
  private final Optional<HorizonCheck> check;

  Solved(Results results, List<Path> inputs, SolverOptions options, Optional<HorizonCheck> check) {
    this.options = options;
    this.check = check;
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

  @Override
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

  @Override
  public List<String> warnings() {
    return results.warnings();
  }

  @Override
  public String info() {
    return RunFolder.describe(results, options, List.of(), check);
  }

  @Override
  public String html() {
    return report().toHtml();
  }

  @Override
  Map<String, Table> tables() {
    return results.tables();
  }

  @Override
  List<Path> inputs() {
    return inputs;
  }

  @Override
  Extras extras() {
    Map<String, Double> values = new HashMap<>();
    for (String output : List.of(Welfare.OUTPUT, Plan.OBJECTIVE)) {
      try {
        values.put(output, value(output));
      } catch (InputException e) {
        // This kind of model has no such output.
      }
    }
    return new Extras(inputs, values, Optional.of(report()));
  }

  @Override
  void store(ResultFolder folder, List<OutputFormat> formats) throws IOException {
    new RunFolder(folder, options, formats).writeSuccess(results, check);
  }

  private Report report() {
    return RunFolder.report(results, check);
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
