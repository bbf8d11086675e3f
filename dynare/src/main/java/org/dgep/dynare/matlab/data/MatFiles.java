package org.dgep.dynare.matlab.data;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import org.dgep.dynare.matlab.value.Budget;
import org.dgep.dynare.matlab.value.CellArray;
import org.dgep.dynare.matlab.value.Grid;
import org.dgep.dynare.matlab.value.Matrix;
import org.dgep.dynare.matlab.value.NotUnderstood;
import org.dgep.dynare.matlab.value.Struct;
import org.dgep.dynare.matlab.value.Unknown;
import org.dgep.dynare.matlab.value.Value;
import org.dgep.model.SourcePosition;
import org.dgep.model.text.TextFiles;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;

/** Reads the variables of a MAT-file up to version 7, or of a text file that Octave saved. */
public final class MatFiles {
  static final String TOO_MANY_DIMENSIONS = "has more than two dimensions";
  static final String NOT_REAL = "is not real";

  private static final long MAX_BYTES = 400L << 20;
  private static final int HEAD = 2000;

  private final String file;
  private final Budget budget;
  private long bytes;

  private MatFiles(String file, Budget budget) {
    this.file = file;
    this.budget = budget;
  }

  /** Whether a file holds variables, and no table. Its first bytes tell, whatever its name. */
  public static boolean holdsVariables(Path file) {
    byte[] head = head(content(file));
    return OctaveText.isIn(head)
        || MatVersion4.isIn(head)
        || new String(head, StandardCharsets.ISO_8859_1)
            .matches("(?s)(MATLAB|Octave-1|\\x89HDF).*");
  }

  /**
   * A variable of a kind that is not supported is unknown, so that it matters only if it is used.
   */
  public static Map<String, Value> read(Path file, Budget budget) {
    String name = String.valueOf(file.getFileName());
    byte[] content = content(file);
    byte[] head = head(content);
    String header = new String(head, StandardCharsets.ISO_8859_1);
    if (header.matches("(?s)(MATLAB 7\\.3|Octave-1|\\x89HDF).*")) {
      throw new NotUnderstood(
          name
              + " is in "
              + (header.startsWith("O") ? "Octave's binary format" : "the format of version 7.3")
              + ". Save it with the option -v7");
    }
    return MatVersion4.isIn(head)
        ? new MatVersion4(name, content, budget).variables()
        : OctaveText.isIn(head)
            ? new OctaveText(name, content, budget).variables()
            : new MatFiles(name, budget).variables(content);
  }

  static Unknown unknown(String file, String name, String reason) {
    return new Unknown(new SourcePosition(file, 1, 1), name, "this variable " + reason);
  }

  /** Octave's option -zip packs the whole file. */
  private static byte[] content(Path file) {
    byte[] bytes = TextFiles.bytes(file);
    if (bytes.length < 2 || bytes[0] != 0x1F || bytes[1] != (byte) 0x8B) {
      return bytes;
    }
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
      return TextFiles.bytes(in, String.valueOf(file.getFileName()));
    } catch (IOException e) {
      throw new NotUnderstood(file.getFileName() + " is damaged or cut short");
    }
  }

  private static byte[] head(byte[] content) {
    return Arrays.copyOf(content, Math.min(content.length, HEAD));
  }

  private Map<String, Value> variables(byte[] content) {
    Map<String, Value> variables = new LinkedHashMap<>();
    try (MatFile mat =
        Mat5.newReader(new StreamSource(new ByteArrayInputStream(content)))
            .disableSubsystemProcessing()
            .setBufferAllocator(new Limited())
            .readMat()) {
      mat.getEntries()
          .forEach(
              entry -> variables.put(entry.getName(), convert(entry.getName(), entry.getValue())));
      return variables;
    } catch (Budget.Exceeded e) {
      throw e;
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      // The library trusts the sizes in a file, so damage shows in many ways.
      throw e.getCause() instanceof Budget.Exceeded limit
          ? limit
          : new NotUnderstood(file + " is damaged or cut short, or is no MAT-file");
    }
  }

  private Value convert(String name, Array array) {
    int rows = array.getNumRows();
    int columns = array.getNumCols();
    budget.cells(16.0 + Grid.cells(rows, columns));
    if (array.getNumDimensions() > 2) {
      return unknown(file, name, TOO_MANY_DIMENSIONS);
    }
    if (array instanceof us.hebi.matlab.mat.types.Matrix numbers) {
      Matrix.Kind kind = Matrix.Kind.ofClass(array.getType().toString());
      return numbers.isLogical()
          ? Matrix.of(rows, columns, (i, j) -> numbers.getBoolean(i, j) ? 1 : 0)
              .as(Matrix.Kind.LOGICAL)
          : numbers.isComplex()
              ? unknown(file, name, NOT_REAL)
              : Matrix.of(rows, columns, numbers::getDouble).as(kind);
    }
    if (array instanceof Char text) {
      return Matrix.of(rows, columns, text::getChar).as(Matrix.Kind.CHARACTER);
    }
    if (array instanceof us.hebi.matlab.mat.types.Cell cells) {
      return CellArray.of(rows, columns, k -> convert(name, cells.get(k)));
    }
    return array.getType() == MatlabType.Structure
            && array instanceof us.hebi.matlab.mat.types.Struct struct
        ? Struct.of(
            rows,
            columns,
            struct.getFieldNames(),
            (field, k) -> convert(name + "." + field, struct.get(field, k)))
        : unknown(file, name, "is an object or a function");
  }

  /** A small file can claim, or unpack to, any size. */
  private final class Limited implements BufferAllocator {
    @Override
    public ByteBuffer allocate(int size) {
      bytes += size;
      if (bytes > MAX_BYTES) {
        throw new Budget.Exceeded(file + " exceeds the limit of 400 MB of numbers");
      }
      return ByteBuffer.allocate(size);
    }

    @Override
    public void release(ByteBuffer buffer) {}
  }
}
