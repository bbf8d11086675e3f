package org.dgep.api;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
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
  void store(Path folder, List<OutputFormat> formats) throws IOException {
    comparison.write(new ResultFolder(folder, inputs, notice -> {}), formats);
  }
}
