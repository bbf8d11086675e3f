package org.dgep.api;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dgep.catalog.Comparison;
import org.dgep.catalog.OutputFormat;
import org.dgep.results.Table;
import org.dgep.results.folder.ResultFolder;

/** A comparison's results. */
final class Compared extends Outcome {
  private final Comparison comparison;
  private final List<Path> inputs;

  Compared(Comparison comparison, List<Path> inputs) {
    this.comparison = comparison;
    this.inputs = inputs;
  }

  @Override
  public List<String> warnings() {
    return List.copyOf(comparison.warnings);
  }

  @Override
  public String html() {
    return comparison.page().toHtml();
  }

  @Override
  Map<String, Table> tables() {
    return Map.of(Comparison.TABLE, comparison.table());
  }

  @Override
  List<Path> inputs() {
    return inputs;
  }

  @Override
  Extras extras() {
    return new Extras(inputs, Map.of(), Optional.of(comparison.page()));
  }

  @Override
  void store(ResultFolder folder, List<OutputFormat> formats) throws IOException {
    comparison.write(folder, formats);
  }
}
