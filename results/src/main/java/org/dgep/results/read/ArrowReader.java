package org.dgep.results.read;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.arrow.flatbuf.Block;
import org.apache.arrow.flatbuf.Buffer;
import org.apache.arrow.flatbuf.Field;
import org.apache.arrow.flatbuf.Footer;
import org.apache.arrow.flatbuf.Message;
import org.apache.arrow.flatbuf.RecordBatch;
import org.apache.arrow.flatbuf.Type;
import org.dgep.results.Column;
import org.dgep.results.Table;

/** Reads back the Arrow files that dgep writes, and no others. */
public final class ArrowReader {
  /** The footer's length and the closing magic. */
  private static final int TRAILER = 10;

  private final ByteBuffer file;

  private ArrowReader(byte[] bytes) {
    file = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  public static Table read(Path path) throws IOException {
    ArrowReader reader = new ArrowReader(Files.readAllBytes(path));
    try {
      int end = reader.file.limit() - TRAILER;
      Footer footer = Footer.getRootAsFooter(reader.from(end - reader.file.getInt(end)));
      return IntStream.range(0, footer.recordBatchesLength())
          .mapToObj(k -> reader.batch(footer, footer.recordBatches(k)))
          .reduce(Table::followedBy)
          .orElseThrow();
    } catch (RuntimeException e) {
      throw new IOException(path + " is damaged", e);
    }
  }

  /** The names of the columns that have dgep's label, from the footer alone. */
  public static List<String> labelledColumns(Path path) throws IOException {
    try (FileChannel channel = FileChannel.open(path)) {
      long end = channel.size() - TRAILER;
      int length = before(channel, end + Integer.BYTES, Integer.BYTES).getInt(0);
      Footer footer = Footer.getRootAsFooter(before(channel, end, length));
      return IntStream.range(0, footer.schema().fieldsLength())
          .mapToObj(footer.schema()::fields)
          .filter(f -> f.customMetadataLength() > 0 && f.customMetadata(0).key().equals("label"))
          .map(Field::name)
          .toList();
    } catch (RuntimeException e) {
      throw new IOException(path + " is damaged", e);
    }
  }

  private static ByteBuffer before(FileChannel channel, long end, int length) throws IOException {
    if (length > end) {
      throw new IOException("The footer is longer than the file");
    }
    ByteBuffer bytes = ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
    channel.read(bytes, end - length);
    return bytes.rewind();
  }

  private Table batch(Footer footer, Block block) {
    RecordBatch batch = new RecordBatch();
    Message.getRootAsMessage(from(block.offset() + 8)).header(batch);
    int rows = (int) batch.length();
    IntFunction<ByteBuffer> buffers =
        k -> {
          Buffer buffer = batch.buffers(k);
          return from(block.offset() + block.metaDataLength() + buffer.offset())
              .limit((int) buffer.length());
        };
    List<Column> columns = new ArrayList<>();
    for (int j = 0, buffer = 0; j < footer.schema().fieldsLength(); j++) {
      Field field = footer.schema().fields(j);
      String label = field.customMetadata(0).value();
      ByteBuffer values = buffers.apply(buffer + 1);
      if (field.typeType() == Type.Utf8) {
        columns.add(
            Column.texts(field.name(), label, texts(values, buffers.apply(buffer + 2), rows)));
        buffer += 3;
      } else {
        boolean isWhole = field.typeType() == Type.Int;
        BitSet valid = BitSet.valueOf(buffers.apply(buffer));
        boolean hasGaps = batch.nodes(j).nullCount() > 0;
        double[] numbers =
            IntStream.range(0, rows)
                .mapToDouble(
                    i ->
                        hasGaps && !valid.get(i)
                            ? Double.NaN
                            : isWhole ? (double) values.getLong(8 * i) : values.getDouble(8 * i))
                .toArray();
        columns.add(
            new Column(
                field.name(),
                label,
                field.customMetadata(1).value(),
                isWhole ? Column.Type.INTEGER : Column.Type.REAL,
                numbers,
                List.of()));
        buffer += 2;
      }
    }
    return new Table(columns);
  }

  private static List<String> texts(ByteBuffer offsets, ByteBuffer bytes, int rows) {
    return IntStream.range(0, rows)
        .mapToObj(
            i ->
                StandardCharsets.UTF_8
                    .decode(
                        bytes.slice(
                            offsets.getInt(4 * i),
                            offsets.getInt(4 * i + 4) - offsets.getInt(4 * i)))
                    .toString())
        .toList();
  }

  private ByteBuffer from(long offset) {
    return file.slice((int) offset, file.limit() - (int) offset).order(ByteOrder.LITTLE_ENDIAN);
  }
}
