package org.dgep.results;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.WritableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.BigIntVector;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.Float8Vector;
import org.apache.arrow.vector.VarCharVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.ipc.ArrowFileReader;
import org.apache.arrow.vector.ipc.ArrowFileWriter;
import org.apache.arrow.vector.types.FloatingPointPrecision;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.Field;
import org.apache.arrow.vector.types.pojo.FieldType;
import org.apache.arrow.vector.types.pojo.Schema;

/** Arrow's IPC file format, with each field's {@code label} and {@code unit} in its metadata. */
public final class ArrowFile implements TableWriter {
  private final BufferAllocator allocator = new RootAllocator();
  private final VectorSchemaRoot root;
  private final ArrowFileWriter writer;

  ArrowFile(WritableByteChannel out, Table like) throws IOException {
    root =
        VectorSchemaRoot.create(
            new Schema(like.columns().stream().map(ArrowFile::field).toList()), allocator);
    writer = new ArrowFileWriter(root, null, out);
    writer.start();
  }

  /** Loads Arrow's many classes, which another thread can do while the model is being solved. */
  public static void preload() {
    Table sample =
        new Table(
            List.of(Column.counting("a", "", 0, 1), Column.reals("b", "", "", new double[1])));
    try (ArrowFile file =
        new ArrowFile(Channels.newChannel(OutputStream.nullOutputStream()), sample)) {
      file.append(sample);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Reads a file that this class wrote. */
  public static Table read(Path file) throws IOException {
    try (BufferAllocator allocator = new RootAllocator();
        ArrowFileReader reader = new ArrowFileReader(Files.newByteChannel(file), allocator)) {
      Table all = null;
      while (reader.loadNextBatch()) {
        Table batch =
            new Table(
                reader.getVectorSchemaRoot().getFieldVectors().stream()
                    .map(ArrowFile::column)
                    .toList());
        all = all == null ? batch : all.followedBy(batch);
      }
      if (all == null) {
        throw new IOException(file + " has no rows");
      }
      return all;
    }
  }

  @Override
  public void append(Table batch) throws IOException {
    for (int j = 0; j < batch.columns().size(); j++) {
      fill(root.getVector(j), batch.columns().get(j));
    }
    root.setRowCount(batch.rows());
    writer.writeBatch();
  }

  @Override
  public void close() throws IOException {
    try (allocator;
        root;
        writer) {
      writer.end();
    }
  }

  private static Field field(Column column) {
    ArrowType type =
        switch (column.type()) {
          case REAL -> new ArrowType.FloatingPoint(FloatingPointPrecision.DOUBLE);
          case INTEGER -> new ArrowType.Int(64, true);
          case TEXT -> ArrowType.Utf8.INSTANCE;
        };
    Map<String, String> metadata =
        new TreeMap<>(Map.of("label", column.label(), "unit", column.unit()));
    return new Field(column.name(), new FieldType(true, type, null, metadata), null);
  }

  private static void fill(FieldVector vector, Column column) {
    vector.setInitialCapacity(column.size());
    vector.allocateNew();
    for (int i = 0; i < column.size(); i++) {
      if (vector instanceof VarCharVector texts) {
        texts.setSafe(i, column.texts().get(i).getBytes(StandardCharsets.UTF_8));
      } else if (vector instanceof BigIntVector integers) {
        integers.set(i, (long) column.numbers()[i]);
      } else if (!Double.isNaN(column.numbers()[i])) {
        ((Float8Vector) vector).set(i, column.numbers()[i]);
      }
    }
  }

  private static Column column(FieldVector vector) {
    Map<String, String> metadata = vector.getField().getMetadata();
    String label = metadata.getOrDefault("label", "");
    IntStream rows = IntStream.range(0, vector.getValueCount());
    if (vector instanceof VarCharVector) {
      return Column.texts(
          vector.getName(),
          label,
          rows.mapToObj(i -> String.valueOf(vector.getObject(i))).toList());
    }
    double[] numbers =
        rows.mapToDouble(
                i -> vector.getObject(i) instanceof Number n ? n.doubleValue() : Double.NaN)
            .toArray();
    Column.Type type = vector instanceof BigIntVector ? Column.Type.INTEGER : Column.Type.REAL;
    return new Column(
        vector.getName(), label, metadata.getOrDefault("unit", ""), type, numbers, List.of());
  }
}
