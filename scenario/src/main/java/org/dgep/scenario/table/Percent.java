package org.dgep.scenario.table;

/** What a percent sign after a number in a table means. */
public enum Percent {
  /** The quantity is a fraction: 20% is 0.2. */
  FRACTION,
  /** The quantity is counted in percent: 20% is 20. */
  POINTS,
  /** The quantity is neither, so the sign is a mistake. */
  NEVER
}
