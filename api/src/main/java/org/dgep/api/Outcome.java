package org.dgep.api;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.dgep.catalog.OutputFormat;
import org.dgep.catalog.Registry;
import org.dgep.model.InputException;
import org.dgep.results.Changes;
import org.dgep.results.Table;
import org.dgep.results.folder.ResultFolder;

/** What a run, a comparison or a study gives: tables, a report and warnings. */
public abstract class Outcome {
  Outcome() {}

  /**
   * Opens what a command wrote to a folder.
   *
   * @throws InputException if it holds no whole results
   */
  public static Outcome read(Path folder) {
    return Stored.in(folder);
  }

  /**
   * Opens what {@link #toBytes} gave.
   *
   * @throws InputException if it is anything else
   */
  public static Outcome fromBytes(byte[] bytes) throws IOException {
    return Packed.unpack(bytes);
  }

  /** These results, to keep or to pass to another process. */
  public final byte[] toBytes() throws IOException {
    return Packed.pack(this);
  }

  /** The names that the tables' files have, such as "paths" and "baseline". */
  public final List<String> tableNames() {
    return List.copyOf(tables().keySet());
  }

  public final ResultTable table(String name) {
    Table table = tables().get(name);
    if (table == null) {
      throw new InputException(
          "These results have no table '"
              + name
              + "'. They have: "
              + String.join(", ", tableNames())
              + ".");
    }
    return new ResultTable(table);
  }

  /** The change from the baseline, in percent, or in points for a rate. */
  public final ResultTable change() {
    return new ResultTable(
        Changes.of(tables())
            .orElseThrow(
                () -> new InputException("These results have no baseline to compare with.")));
  }

  /** One number of a run, named as in a study: {@code "co2@2020"}, {@code "welfare_pct@North"}. */
  public double value(String output) {
    throw new InputException("Only a single run has a value by name. Use its tables.");
  }

  /** What the command line would warn of. */
  public abstract List<String> warnings();

  /** The text of run.json; an empty object for what is no single run. */
  public String info() {
    return "{}";
  }

  /** The text of report.html. */
  public abstract String html();

  /**
   * Writes the files that the command writes, in the same way. Threads and processes that write to
   * one folder take turns.
   *
   * @throws IOException if it cannot, or if that would overwrite a file that was read
   */
  public void write(Path folder) throws IOException {
    write(folder, List.of());
  }

  /** The same with further formats, such as "xlsx". */
  public final void write(Path folder, List<String> formats) throws IOException {
    write(folder, formats, notice -> {});
  }

  /** The same, where {@code warn} is told if another command's results were moved aside. */
  public final void write(Path folder, List<String> formats, Consumer<String> warn)
      throws IOException {
    store(
        new ResultFolder(folder, inputs(), warn),
        formats.stream().map(Registry.BUILT_IN::format).toList());
  }

  abstract Map<String, Table> tables();

  /** The files that must not be written over. */
  abstract List<Path> inputs();

  abstract Extras extras();

  abstract void store(ResultFolder folder, List<OutputFormat> formats) throws IOException;
}
