package org.dgep.results.write;

import java.io.Closeable;
import java.io.IOException;
import org.dgep.results.Table;

/** Writes a table in batches that all have the same columns. */
public interface TableWriter extends Closeable {
  void append(Table batch) throws IOException;
}
