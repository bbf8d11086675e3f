package org.dgep.catalog;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import org.dgep.results.Table;
import org.dgep.results.report.Report;
import org.dgep.results.write.OutputFolder;
import org.dgep.study.StudyRunner;

/**
 * A further file that a run, a comparison or a study writes when the flag {@code --NAME} is given.
 *
 * @param file its name in the output folder
 */
public record OutputFormat(String name, String file, String description, Encoder encoder)
    implements StudyRunner.FurtherFile {
  /** Writes verified results. */
  public interface Encoder {
    void write(Report report, Map<String, Table> tables, OutputStream out) throws IOException;
  }

  @Override
  public void stage(OutputFolder files, Report report, Map<String, Table> tables)
      throws IOException {
    try (OutputStream out = files.open(file)) {
      encoder.write(report, tables, out);
    }
  }
}
