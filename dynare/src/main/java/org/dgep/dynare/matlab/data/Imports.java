package org.dgep.dynare.matlab.data;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.dgep.dynare.matlab.library.Call;
import org.dgep.dynare.matlab.value.CellArray;
import org.dgep.dynare.matlab.value.Matrix;
import org.dgep.dynare.matlab.value.NotUnderstood;
import org.dgep.dynare.matlab.value.Struct;
import org.dgep.dynare.matlab.value.Value;

/** {@code importdata}: a table's numbers, with the text above and before them if there is any. */
record Imports(Call c) {
  Value read(Path file) {
    if (MatFiles.holdsVariables(file)) {
      Map<String, Value> variables = MatFiles.read(file, c.budget);
      return variables.size() == 1 ? variables.values().iterator().next() : Struct.of(variables);
    }
    String delimiters = c.count() > 1 ? Spreadsheets.delimiters(c, c.get(1)) : Splitting.DETECTED;
    Area opened = Area.of(file, Matrix.of(1), delimiters, c.budget);
    Area all =
        opened.isWorksheet()
            ? opened.trimmed(Area.FILLED)
            : (delimiters.isEmpty() ? opened.aligned() : opened).withCommentsAsRows();
    Area below = all.below((int) Math.max(0, c.number(2, 0))).belowHeader();
    Area header = all.part(0, 0, all.rows - below.rows, all.columns).withoutBlankLines();
    Area body = below.withoutBlankLines();
    Area numbers = body.fromFirstNumbers();
    if (numbers.rows == 0) {
      throw new NotUnderstood("importdata finds no numbers in " + file.getFileName());
    }
    int labels = numbers.left - body.left;
    Value data = numbers.numbersOr(Double.NaN, c.site);
    return c.results(
        header.rows == 0 && labels == 0 ? data : withText(data, header, body, labels),
        c.site.unknown("the delimiter that importdata found is not available"),
        Matrix.of(all.rows - below.rows));
  }

  private static Struct withText(Value data, Area header, Area body, int labels) {
    List<List<String>> text = new ArrayList<>();
    for (int i = 0; i < header.rows; i++) {
      text.add(header.isWorksheet() ? row(header, i, header.columns) : List.of(header.typed(i)));
    }
    for (int i = 0; i < body.rows && labels > 0; i++) {
      text.add(row(body, i, labels));
    }
    Map<String, Value> fields = new LinkedHashMap<>();
    fields.put("data", data);
    fields.put("textdata", cells(text));
    if (labels == 1) {
      fields.put("rowheaders", cells(text.subList(header.rows, text.size())));
    }
    if (header.rows > 0 && labels == 0) {
      Area names = header.below(header.rows - 1).trimmed(Area.FILLED);
      if (names.columns == data.shape().columns) {
        fields.put("colheaders", cells(List.of(row(names, 0, names.columns))));
      }
    }
    return Struct.of(fields);
  }

  private static List<String> row(Area area, int row, int width) {
    return IntStream.range(0, width).mapToObj(j -> area.cell(row, j).text()).toList();
  }

  private static CellArray cells(List<List<String>> rows) {
    int height = rows.size();
    return CellArray.of(
        height,
        rows.stream().mapToInt(List::size).max().orElse(0),
        k -> {
          List<String> row = rows.get(k % height);
          return Matrix.of(k / height < row.size() ? row.get(k / height) : "");
        });
  }
}
