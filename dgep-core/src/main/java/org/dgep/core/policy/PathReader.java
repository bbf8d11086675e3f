package org.dgep.core.policy;

import java.util.function.Consumer;
import java.util.function.ToDoubleBiFunction;
import org.dgep.core.text.Kind;
import org.dgep.model.Symbol;
import org.dgep.scenario.Settings;
import org.dgep.scenario.TimePath;

/**
 * Reads a policy's paths, in the units of the symbols that they set.
 *
 * @param currency that of the data
 * @param notes is told of each conversion of units
 */
record PathReader(String currency, int lastYear, Consumer<String> notes) {
  TimePath read(Settings table, String key, Symbol symbol) {
    return read(table, key, symbol, Settings::number);
  }

  /** Refuses a path that never begins, which is usually a slip in a year. */
  TimePath read(
      Settings table, String key, Symbol symbol, ToDoubleBiFunction<Settings, String> cell) {
    TimePath path = TimePath.read(table, key, Kind.quantity(symbol).in(currency), notes, cell);
    if (path.points().firstKey() > lastYear) {
      throw table.error(
          key,
          "starts in "
              + path.points().firstKey()
              + ", after the horizon's last year, "
              + lastYear
              + ", so it would have no effect");
    }
    return path;
  }
}
