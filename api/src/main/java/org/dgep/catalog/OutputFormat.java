package org.dgep.catalog;

import java.io.IOException;
import java.io.OutputStream;
import org.dgep.scenario.Results;

/**
 * A further file that a run writes when the flag {@code --NAME} is given.
 *
 * @param file its name in the output folder
 */
public record OutputFormat(String name, String file, String description, Encoder encoder) {
  /** Writes verified results. */
  public interface Encoder {
    void write(Results results, OutputStream out) throws IOException;
  }
}
