package org.dgep.api;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dgep.catalog.Comparison;
import org.dgep.catalog.OutputFormat;
import org.dgep.model.InputException;
import org.dgep.results.Column;
import org.dgep.results.Table;
import org.dgep.results.folder.ResultFolder;
import org.dgep.results.read.ArrowReader;
import org.dgep.results.report.Report;
import org.dgep.results.write.Json;
import org.dgep.scenario.Output;
import org.dgep.scenario.Results;
import org.dgep.scenario.Trajectories;
import org.dgep.scenario.sheet.DelimitedText;
import org.dgep.scenario.sheet.Line;

/** Results as a command leaves them in a folder, held in memory. */
final class Stored extends Outcome {
  static final String PLAIN_NAME = "[a-z][\\w.-]*";

  private static final String SUMMARY = "summary";

  private final ResultFolder.Kind kind;
  private final Map<String, Table> tables = new LinkedHashMap<>();
  private final Map<String, byte[]> files = new LinkedHashMap<>();
  private List<String> warnings;
  private Extras extras = Extras.NONE;

  Stored(Comparison comparison, List<Path> inputs) {
    Report page = comparison.page();
    kind = ResultFolder.Kind.COMPARISON;
    tables.put(Comparison.TABLE, comparison.table());
    files.put(ResultFolder.REPORT, page.toHtml().getBytes(StandardCharsets.UTF_8));
    warnings = comparison.warnings;
    extras = new Extras(inputs, Map.of(), Optional.of(page));
  }

  private Stored(Path folder) throws IOException {
    boolean isRun = Files.exists(folder.resolve(ResultFolder.RUN));
    kind =
        isRun
            ? ResultFolder.Kind.RUN
            : Files.exists(folder.resolve("runs.arrow"))
                ? ResultFolder.Kind.STUDY
                : ResultFolder.Kind.COMPARISON;
    String run = isRun ? Files.readString(folder.resolve(ResultFolder.RUN)) : "";
    for (String name :
        isRun
            ? plainNames(run, "tables")
            : List.of(kind == ResultFolder.Kind.STUDY ? "runs" : Comparison.TABLE)) {
      tables.put(name, ArrowReader.read(folder.resolve(name + ".arrow")));
    }
    List<String> others = new ArrayList<>(plainNames(run, "files"));
    others.addAll(
        kind == ResultFolder.Kind.STUDY
            ? List.of(SUMMARY + ".csv", ResultFolder.REPORT)
            : List.of(ResultFolder.REPORT));
    for (String name : others) {
      files.put(name, Files.readAllBytes(folder.resolve(name)));
    }
    if (isRun) {
      files.put(ResultFolder.RUN, run.getBytes(StandardCharsets.UTF_8));
      if (tables.isEmpty() || !run.equals(Files.readString(folder.resolve(ResultFolder.RUN)))) {
        throw new IOException("run.json lists no tables, or another run has just replaced it");
      }
    } else if (kind == ResultFolder.Kind.STUDY) {
      tables.put(SUMMARY, summary(text(SUMMARY + ".csv")));
    }
    warnings = Json.texts(run, "warnings").orElse(List.of());
  }

  static Stored in(Path folder) {
    try {
      return new Stored(folder);
    } catch (NoSuchFileException e) {
      throw new InputException(
          folder
              + " holds no whole results of a run, a comparison or a study"
              + (Files.exists(folder.resolve(ResultFolder.FAILURE))
                  ? ". The last run failed: see failure.json there."
                  : "."));
    } catch (IOException e) {
      throw new InputException("Cannot read the results in " + folder + ": " + e.getMessage());
    }
  }

  /** With what its files do not hold. */
  Stored with(List<String> allWarnings, Extras more) {
    warnings = allWarnings;
    extras = more;
    return this;
  }

  @Override
  public double value(String output) {
    if (extras.values().containsKey(output)) {
      return extras.values().get(output);
    }
    Table paths = tables.get("paths");
    Table rows = tables.get("results");
    if (paths != null) {
      Trajectories both = new Trajectories(paths, tables.getOrDefault("baseline", paths));
      return Output.single(output)
          .value(
              tables.containsKey("baseline")
                  ? both::read
                  : name -> new Results.Reading(both.read(name).level(), Double.NaN));
    }
    return rows == null
        ? super.value(output)
        : Output.single(output).value(name -> row(rows, name));
  }

  @Override
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  @Override
  public String info() {
    return kind == ResultFolder.Kind.RUN ? text(ResultFolder.RUN) : super.info();
  }

  @Override
  public String html() {
    return text(ResultFolder.REPORT);
  }

  @Override
  Map<String, Table> tables() {
    return tables;
  }

  @Override
  List<Path> inputs() {
    return extras.inputs();
  }

  @Override
  Extras extras() {
    return extras;
  }

  @Override
  void store(ResultFolder folder, List<OutputFormat> formats) throws IOException {
    if (!formats.isEmpty() && extras.report().isEmpty()) {
      throw new InputException(
          "Stored results can only be copied. For "
              + formats.get(0).file()
              + ", ask for it when you solve.");
    }
    folder.replace(
        kind,
        staged -> {
          for (Map.Entry<String, Table> table : tables.entrySet()) {
            if (!table.getKey().equals(SUMMARY)) {
              staged.table(table.getKey(), table.getValue());
            }
          }
          for (OutputFormat format : formats) {
            format.stage(staged, extras.report().orElseThrow(), tables);
          }
          for (Map.Entry<String, byte[]> file : files.entrySet()) {
            try (OutputStream out = staged.open(file.getKey())) {
              out.write(file.getValue());
            }
          }
        });
  }

  private String text(String file) {
    return new String(files.getOrDefault(file, new byte[0]), StandardCharsets.UTF_8);
  }

  private static List<String> plainNames(String run, String key) {
    return Json.texts(run, key).orElse(List.of()).stream()
        .filter(name -> name.matches(PLAIN_NAME))
        .toList();
  }

  /** The last case's, unless the name ends in another's. */
  private static Results.Reading row(Table rows, String name) {
    double[] years = rows.find("year").map(Column::numbers).orElse(new double[0]);
    for (int i = rows.rows() - 1; i >= 0; i--) {
      int row = i;
      String year =
          i < years.length && !Double.isNaN(years[i]) ? String.valueOf((long) years[i]) : "";
      String own =
          Stream.concat(
                  Stream.of("variable", "region", "sector")
                      .map(part -> rows.column(part).texts().get(row)),
                  Stream.of(year))
              .filter(part -> !part.isEmpty())
              .collect(Collectors.joining("@"));
      if (name.equals(own) || name.equals(own + "@" + rows.column("case").texts().get(i))) {
        return new Results.Reading(
            rows.column("value").numbers()[i], rows.column("benchmark").numbers()[i]);
      }
    }
    throw new InputException("The output '" + name + "' names no result.");
  }

  private static Table summary(String csv) {
    List<Line> lines = DelimitedText.split(SUMMARY, csv, ',').lines();
    List<Column> columns = new ArrayList<>();
    for (int j : lines.get(0).columns().toArray()) {
      String name = lines.get(0).cell(j).text();
      List<String> cells = lines.stream().skip(1).map(line -> line.cell(j).text()).toList();
      boolean isNumeric =
          cells.stream().allMatch(cell -> cell.matches("|-?(\\d[\\d.E-]*|Infinity)|NaN"));
      columns.add(
          isNumeric
              ? Column.reals(
                  name,
                  name,
                  "",
                  cells.stream()
                      .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
                      .toArray())
              : Column.texts(name, name, cells));
    }
    return new Table(columns);
  }
}
