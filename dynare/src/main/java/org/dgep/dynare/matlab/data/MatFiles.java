package org.dgep.dynare.matlab.data;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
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
import us.hebi.matlab.mat.types.Sources;

/** Reads the variables of a MAT-file, up to version 7. */
public final class MatFiles {
  private static final long MAX_BYTES = 400L << 20;

  private final Path file;
  private final Budget budget;
  private long bytes;

  private MatFiles(Path file, Budget budget) {
    this.file = file;
    this.budget = budget;
  }

  /**
   * A variable of a kind that is not supported is unknown, so that it matters only if it is used.
   */
  public static Map<String, Value> read(Path file, Budget budget) {
    byte[] content = TextFiles.bytes(file);
    String header =
        new String(content, 0, Math.min(content.length, 20), StandardCharsets.ISO_8859_1);
    if (header.startsWith("MATLAB 7.3")
        || header.startsWith("# Created by Octave")
        || header.startsWith("Octave-1")) {
      throw new NotUnderstood(
          file.getFileName()
              + " is in "
              + (header.startsWith("M") ? "the format of version 7.3" : "Octave's own format")
              + ". Save it with the option -v7");
    }
    return new MatFiles(file, budget).variables(content);
  }

  private Map<String, Value> variables(byte[] content) {
    Map<String, Value> variables = new LinkedHashMap<>();
    try (MatFile mat =
        Mat5.newReader(Sources.wrap(content))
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
      throw new NotUnderstood(
          file.getFileName() + " is damaged, or is no MAT-file of version 5 to 7");
    }
  }

  private Value convert(String name, Array array) {
    int rows = array.getNumRows();
    int columns = array.getNumCols();
    budget.cells(16.0 + Grid.cells(rows, columns));
    if (array.getNumDimensions() > 2) {
      return unknown(name, "has more than two dimensions");
    }
    if (array instanceof us.hebi.matlab.mat.types.Matrix numbers) {
      MatlabType type = array.getType();
      return numbers.isLogical()
          ? Matrix.of(rows, columns, (i, j) -> numbers.getBoolean(i, j) ? 1 : 0)
              .as(Matrix.Kind.LOGICAL)
          : numbers.isComplex() || (type != MatlabType.Double && type != MatlabType.Sparse)
              ? unknown(name, "is not real, or not of the class double")
              : Matrix.of(rows, columns, numbers::getDouble);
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
        : unknown(name, "is an object or a function");
  }

  private Unknown unknown(String name, String reason) {
    return new Unknown(
        new SourcePosition(String.valueOf(file.getFileName()), 1, 1),
        name,
        "this variable " + reason);
  }

  /** A small file can claim, or unpack to, any size. */
  private final class Limited implements BufferAllocator {
    @Override
    public ByteBuffer allocate(int size) {
      bytes += size;
      if (bytes > MAX_BYTES) {
        throw new Budget.Exceeded(file.getFileName() + " exceeds the limit of 400 MB of numbers");
      }
      return ByteBuffer.allocate(size);
    }

    @Override
    public void release(ByteBuffer buffer) {}
  }
}
