package org.dgep.dynare.host;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.dgep.dynare.matlab.syntax.Code;
import org.dgep.dynare.matlab.syntax.CodeLine;
import org.dgep.dynare.matlab.value.CellArray;
import org.dgep.dynare.matlab.value.Matrix;
import org.dgep.dynare.matlab.value.Unknown;
import org.dgep.dynare.matlab.value.Value;
import org.dgep.dynare.rows.Row;
import org.dgep.dynare.rows.Rows;
import org.dgep.dynare.run.RunState;
import org.jspecify.annotations.Nullable;

/**
 * The fields of {@code M_} that list the rows. A search for a name that is not among them would
 * silently find nothing, so the names are unknown to code that mentions such a row.
 */
final class RowNames {
  private static final Pattern ADDED = Pattern.compile("['\"^](AUX_\\w+)(['\"$]?)");

  private final RunState state;
  private final Set<Path> noted = new HashSet<>();
  private final Map<Path, List<Code>> unread = new HashMap<>();
  private final Map<Integer, Map<String, Value>> byCount = new HashMap<>();
  private @Nullable Unknown doubt;

  RowNames(RunState state) {
    this.state = state;
  }

  void noteCode(Path file, List<Code> code) {
    if (noted.add(file)) {
      unread.put(file, code);
    }
  }

  List<Row> shown() {
    Rows rows = state.loaded.rows();
    return state.hidesAddedRows() ? rows.all().subList(0, rows.own()) : rows.all();
  }

  Map<String, Value> fields() {
    unread.values().stream().flatMap(List::stream).flatMap(Code::lines).forEach(this::read);
    unread.clear();
    Map<String, Value> fields = new HashMap<>(byCount.computeIfAbsent(shown().size(), this::make));
    if (doubt != null && !state.hidesAddedRows()) {
      fields.put("M_.endo_names", doubt);
      fields.put("M_.endo_names_long", doubt);
    }
    return fields;
  }

  private Map<String, Value> make(int count) {
    Map<String, String> labels = new HashMap<>();
    state.loaded.ownEndogenous.forEach(name -> labels.put(name, state.loaded.label(name)));
    List<String> names = shown().stream().map(Row::name).toList();
    return Map.of(
        "M_.endo_nbr", Matrix.of(count),
        "M_.eq_nbr", Matrix.of(count),
        "M_.endo_names", CellArray.ofTexts(names),
        "M_.endo_names_long",
            CellArray.ofTexts(
                names.stream().map(name -> labels.getOrDefault(name, name)).toList()));
  }

  private void read(CodeLine line) {
    Rows rows = state.loaded.rows();
    ADDED
        .matcher(line.text())
        .results()
        .forEach(
            mention -> {
              String name = mention.group(1);
              int place = rows.names().indexOf(name);
              // Any other text may be the start of names.
              boolean isWhole = name.matches(".*\\d") && !mention.group(2).isEmpty();
              if (doubt == null && place < 0 && (isWhole || !rows.areNamed())) {
                doubt = new Unknown(line.position(), line.text(), reason(name, rows));
              }
            });
  }

  private static String reason(String name, Rows rows) {
    List<String> added = rows.names().stream().skip(rows.own()).limit(20).toList();
    return !rows.areNamed()
        ? "it looks for "
            + name
            + ", and Dynare's names for the rows that it adds to this model are not certain"
        : "no row is named "
            + name
            + ". Dynare 5.3 adds "
            + (added.isEmpty() ? "none" : String.join(", ", added));
  }
}
