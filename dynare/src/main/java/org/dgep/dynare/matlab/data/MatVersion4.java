package org.dgep.dynare.matlab.data;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import org.dgep.dynare.matlab.value.Budget;
import org.dgep.dynare.matlab.value.Grid;
import org.dgep.dynare.matlab.value.Matrix;
import org.dgep.dynare.matlab.value.NotUnderstood;
import org.dgep.dynare.matlab.value.Value;

/**
 * Reads a MAT-file of version 4. Each variable has five numbers, its name and its cells. The
 * decimal digits of the first number are the byte order, a zero, the precision and the kind.
 */
final class MatVersion4 {
  private static final int BIG_ENDIAN = 1000;
  private static final int TEXT = 1;
  private static final int SPARSE = 2;
  private static final int[] BYTES_BY_PRECISION = {8, 4, 4, 2, 2, 1};

  private final String file;
  private final ByteBuffer in;
  private final Budget budget;

  MatVersion4(String file, byte[] content, Budget budget) {
    this.file = file;
    this.budget = budget;
    in = ByteBuffer.wrap(content);
  }

  /** The first number is small, unlike the first four bytes of any text or archive. */
  static boolean isIn(byte[] head) {
    int first = head.length < 4 ? -1 : ByteBuffer.wrap(head).getInt();
    return (first >= BIG_ENDIAN && first < BIG_ENDIAN + 100)
        || Integer.compareUnsigned(Integer.reverseBytes(first), 100) < 0;
  }

  Map<String, Value> variables() {
    Map<String, Value> variables = new LinkedHashMap<>();
    try {
      while (in.hasRemaining()) {
        readInto(variables);
      }
    } catch (BufferUnderflowException e) {
      throw damaged();
    }
    return variables;
  }

  private void readInto(Map<String, Value> variables) {
    int first = in.order(ByteOrder.BIG_ENDIAN).getInt();
    boolean isBig = first >= BIG_ENDIAN && first < 2 * BIG_ENDIAN;
    in.order(isBig ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    int type = isBig ? first - BIG_ENDIAN : Integer.reverseBytes(first);
    int rows = in.getInt();
    int columns = in.getInt();
    int imaginary = in.getInt();
    int length = in.getInt();
    int precision = type / 10;
    if ((type | rows | columns) < 0
        || precision >= BYTES_BY_PRECISION.length
        || type % 10 > SPARSE
        || (imaginary & ~1) != 0
        || length < 2
        || length + (1.0 + imaginary) * rows * columns * BYTES_BY_PRECISION[precision]
            > in.remaining()) {
      throw damaged();
    }
    byte[] letters = new byte[length];
    in.get(letters);
    String name = new String(letters, StandardCharsets.ISO_8859_1).split("\0", 2)[0];
    budget.cells(16.0 + Grid.cells(rows, columns));
    Matrix cells = Matrix.of(rows, columns, (i, j) -> next(precision));
    in.position(in.position() + imaginary * cells.size() * BYTES_BY_PRECISION[precision]);
    variables.put(
        name,
        imaginary == 1 || (type % 10 == SPARSE && columns == 4)
            ? MatFiles.unknown(file, name, MatFiles.NOT_REAL)
            : switch (type % 10) {
              case TEXT -> cells.as(Matrix.Kind.CHARACTER);
              case SPARSE -> filled(cells);
              default -> cells;
            });
  }

  private double next(int precision) {
    return switch (precision) {
      case 0 -> in.getDouble();
      case 1 -> in.getFloat();
      case 2 -> in.getInt();
      case 3 -> in.getShort();
      case 4 -> Short.toUnsignedInt(in.getShort());
      default -> Byte.toUnsignedInt(in.get());
    };
  }

  /** Each entry has a row, a column and a value. The last one gives the size. */
  private Matrix filled(Matrix entries) {
    int last = entries.rows - 1;
    if (last < 0 || entries.columns != 3) {
      throw damaged();
    }
    Matrix matrix =
        budget.charge(Matrix.of(entries.get(last, 0), entries.get(last, 1), (i, j) -> 0));
    for (int k = 0; k < last; k++) {
      int row = place(entries.get(k, 0), matrix.rows);
      matrix.values[row + matrix.rows * place(entries.get(k, 1), matrix.columns)] =
          entries.get(k, 2);
    }
    return matrix;
  }

  private int place(double number, int extent) {
    if (number != (int) number || number < 1 || number > extent) {
      throw damaged();
    }
    return (int) number - 1;
  }

  private NotUnderstood damaged() {
    return new NotUnderstood(file + " is damaged or cut short, or is no MAT-file");
  }
}
