package org.dgep.study;

/** What the Spark driver tells the command that started it. */
public final class SparkProtocol {
  /** What the driver prints after it has stored a batch. */
  public static final String BATCH_DONE = "dgep: batch stored";

  /** What it prints before a message for the user. */
  public static final String FAULT = "dgep: fault: ";

  /** Its exit status after a fault in dgep itself. */
  public static final int OWN_FAULT = 3;

  private SparkProtocol() {}
}
