package org.dgep.results;

import java.io.Closeable;
import java.io.IOException;

/** Writes a table in batches that all have the same columns. */
public interface TableWriter extends Closeable {
  void append(Table batch) throws IOException;
}
