package org.dgep.results.write;

import com.google.flatbuffers.FlatBufferBuilder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.apache.arrow.flatbuf.Block;
import org.apache.arrow.flatbuf.Buffer;
import org.apache.arrow.flatbuf.Endianness;
import org.apache.arrow.flatbuf.Field;
import org.apache.arrow.flatbuf.FieldNode;
import org.apache.arrow.flatbuf.FloatingPoint;
import org.apache.arrow.flatbuf.Footer;
import org.apache.arrow.flatbuf.Int;
import org.apache.arrow.flatbuf.KeyValue;
import org.apache.arrow.flatbuf.Message;
import org.apache.arrow.flatbuf.MessageHeader;
import org.apache.arrow.flatbuf.MetadataVersion;
import org.apache.arrow.flatbuf.Precision;
import org.apache.arrow.flatbuf.RecordBatch;
import org.apache.arrow.flatbuf.Schema;
import org.apache.arrow.flatbuf.Type;
import org.apache.arrow.flatbuf.Utf8;
import org.dgep.results.Column;
import org.dgep.results.Table;

/**
 * Arrow's IPC file format, with each field's {@code label} and {@code unit} in its metadata. It
 * uses only Arrow's message classes: the vector classes need JVM flags, and make newer JDKs print
 * warnings.
 */
final class ArrowWriter {
  private static final byte[] MAGIC = "ARROW1".getBytes(StandardCharsets.US_ASCII);
  private static final int CONTINUATION = -1;

  private record Batch(long offset, int headerLength, int bodyLength) {}

  private final OutputStream out;
  private final Table like;
  private final List<Batch> batches = new ArrayList<>();
  private long position;

  private ArrowWriter(OutputStream out, Table like) {
    this.out = out;
    this.like = like;
  }

  static void write(OutputStream out, Iterable<Table> batches) throws IOException {
    ArrowWriter writer = new ArrowWriter(out, batches.iterator().next());
    writer.write(Arrays.copyOf(MAGIC, 8));
    FlatBufferBuilder builder = new FlatBufferBuilder();
    writer.message(builder, MessageHeader.Schema, writer.schema(builder), new byte[0]);
    for (Table batch : batches) {
      writer.append(batch);
    }
    writer.footer();
  }

  private void append(Table batch) throws IOException {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    List<int[]> extents = new ArrayList<>();
    for (Column column : batch.columns()) {
      for (byte[] buffer : buffers(column)) {
        extents.add(new int[] {body.size(), buffer.length});
        body.writeBytes(padded(buffer));
      }
    }
    // Flatbuffers are built from the end.
    FlatBufferBuilder builder = new FlatBufferBuilder();
    RecordBatch.startNodesVector(builder, batch.columns().size());
    for (int j = batch.columns().size() - 1; j >= 0; j--) {
      FieldNode.createFieldNode(
          builder, batch.rows(), missing(batch.columns().get(j)).cardinality());
    }
    int nodes = builder.endVector();
    RecordBatch.startBuffersVector(builder, extents.size());
    for (int k = extents.size() - 1; k >= 0; k--) {
      Buffer.createBuffer(builder, extents.get(k)[0], extents.get(k)[1]);
    }
    int buffers = builder.endVector();
    int header = RecordBatch.createRecordBatch(builder, batch.rows(), nodes, buffers, 0, 0);
    batches.add(message(builder, MessageHeader.RecordBatch, header, body.toByteArray()));
  }

  private void footer() throws IOException {
    write(allocate(8).putInt(CONTINUATION).array());
    FlatBufferBuilder builder = new FlatBufferBuilder();
    int schema = schema(builder);
    Footer.startDictionariesVector(builder, 0);
    int dictionaries = builder.endVector();
    Footer.startRecordBatchesVector(builder, batches.size());
    for (int k = batches.size() - 1; k >= 0; k--) {
      Batch batch = batches.get(k);
      Block.createBlock(builder, batch.offset(), batch.headerLength(), batch.bodyLength());
    }
    builder.finish(
        Footer.createFooter(
            builder, MetadataVersion.V5, schema, dictionaries, builder.endVector(), 0));
    byte[] footer = builder.sizedByteArray();
    write(footer);
    write(allocate(4 + MAGIC.length).putInt(footer.length).put(MAGIC).array());
  }

  private Batch message(FlatBufferBuilder builder, byte type, int header, byte[] body)
      throws IOException {
    builder.finish(
        Message.createMessage(builder, MetadataVersion.V5, type, header, body.length, 0));
    byte[] metadata = padded(builder.sizedByteArray());
    Batch batch = new Batch(position, 8 + metadata.length, body.length);
    write(allocate(8).putInt(CONTINUATION).putInt(metadata.length).array());
    write(metadata);
    write(body);
    return batch;
  }

  private int schema(FlatBufferBuilder builder) {
    int[] fields = new int[like.columns().size()];
    for (int j = 0; j < fields.length; j++) {
      fields[j] = field(builder, like.columns().get(j));
    }
    return Schema.createSchema(
        builder, Endianness.Little, Schema.createFieldsVector(builder, fields), 0, 0);
  }

  private static int field(FlatBufferBuilder builder, Column column) {
    int[] metadata = {pair(builder, "label", column.label()), pair(builder, "unit", column.unit())};
    int type =
        switch (column.type()) {
          case REAL -> FloatingPoint.createFloatingPoint(builder, Precision.DOUBLE);
          case INTEGER -> Int.createInt(builder, 64, true);
          case TEXT -> {
            Utf8.startUtf8(builder);
            yield Utf8.endUtf8(builder);
          }
        };
    byte kind =
        column.type() == Column.Type.TEXT
            ? Type.Utf8
            : column.type() == Column.Type.REAL ? Type.FloatingPoint : Type.Int;
    return Field.createField(
        builder,
        builder.createString(column.name()),
        true,
        kind,
        type,
        0,
        Field.createChildrenVector(builder, new int[0]),
        Field.createCustomMetadataVector(builder, metadata));
  }

  private static int pair(FlatBufferBuilder builder, String key, String value) {
    return KeyValue.createKeyValue(builder, builder.createString(key), builder.createString(value));
  }

  /** The validity bitmap, which is empty if nothing is missing, and then the values. */
  @SuppressWarnings("ByteBufferBackingArray") // They come from ByteBuffer.allocate.
  private static List<byte[]> buffers(Column column) {
    if (column.type() == Column.Type.TEXT) {
      ByteBuffer offsets = allocate(4 * (column.size() + 1)).putInt(0);
      ByteArrayOutputStream text = new ByteArrayOutputStream();
      for (String item : column.texts()) {
        text.writeBytes(item.getBytes(StandardCharsets.UTF_8));
        offsets.putInt(text.size());
      }
      return List.of(new byte[0], offsets.array(), text.toByteArray());
    }
    ByteBuffer values = allocate(8 * column.size());
    if (column.type() == Column.Type.REAL) {
      values.asDoubleBuffer().put(column.numbers());
    } else {
      Arrays.stream(column.numbers()).forEachOrdered(value -> values.putLong((long) value));
    }
    BitSet valid = missing(column);
    int length = valid.isEmpty() ? 0 : (column.size() + 7) / 8;
    valid.flip(0, column.size());
    return List.of(Arrays.copyOf(valid.toByteArray(), length), values.array());
  }

  private static BitSet missing(Column column) {
    BitSet missing = new BitSet();
    double[] numbers = column.numbers();
    for (int i = 0; i < numbers.length; i++) {
      if (Double.isNaN(numbers[i])) {
        missing.set(i);
      }
    }
    return missing;
  }

  private static byte[] padded(byte[] bytes) {
    return bytes.length % 8 == 0 ? bytes : Arrays.copyOf(bytes, (bytes.length + 7) / 8 * 8);
  }

  private static ByteBuffer allocate(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
  }

  private void write(byte[] bytes) throws IOException {
    out.write(bytes);
    position += bytes.length;
  }
}
