package org.dgep.dynare.matlab.data;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.InflaterInputStream;
import us.hebi.matlab.mat.types.Source;

/**
 * Feeds the MAT library. Its own sources use {@code sun.misc.Unsafe}, of which Java 24 and later
 * print warnings.
 */
final class StreamSource implements Source {
  private final InputStream in;
  private ByteOrder order = ByteOrder.nativeOrder();
  private long position;

  StreamSource(InputStream in) {
    this.in = in;
  }

  @Override
  public Source order(ByteOrder other) {
    order = other;
    return this;
  }

  @Override
  public ByteOrder order() {
    return order;
  }

  @Override
  public long getPosition() {
    return position;
  }

  @Override
  public byte readByte() throws IOException {
    return next(1, 1).get();
  }

  @Override
  public short readShort() throws IOException {
    return next(1, Short.BYTES).getShort();
  }

  @Override
  public int readInt() throws IOException {
    return next(1, Integer.BYTES).getInt();
  }

  @Override
  public long readLong() throws IOException {
    return next(1, Long.BYTES).getLong();
  }

  @Override
  public float readFloat() throws IOException {
    return next(1, Float.BYTES).getFloat();
  }

  @Override
  public double readDouble() throws IOException {
    return next(1, Double.BYTES).getDouble();
  }

  @Override
  public void readBytes(byte[] into, int offset, int length) throws IOException {
    next(length, 1).get(into, offset, length);
  }

  @Override
  public void readShorts(short[] into, int offset, int length) throws IOException {
    next(length, Short.BYTES).asShortBuffer().get(into, offset, length);
  }

  @Override
  public void readInts(int[] into, int offset, int length) throws IOException {
    next(length, Integer.BYTES).asIntBuffer().get(into, offset, length);
  }

  @Override
  public void readLongs(long[] into, int offset, int length) throws IOException {
    next(length, Long.BYTES).asLongBuffer().get(into, offset, length);
  }

  @Override
  public void readFloats(float[] into, int offset, int length) throws IOException {
    next(length, Float.BYTES).asFloatBuffer().get(into, offset, length);
  }

  @Override
  public void readDoubles(double[] into, int offset, int length) throws IOException {
    next(length, Double.BYTES).asDoubleBuffer().get(into, offset, length);
  }

  @Override
  public void readByteBuffer(ByteBuffer into) throws IOException {
    while (into.hasRemaining()) {
      into.put(next(Math.min(into.remaining(), 1 << 16), 1));
    }
  }

  @Override
  public void skip(long count) throws IOException {
    in.skipNBytes(count);
    position += count;
  }

  @Override
  public Source readInflated(int count, int bufferSize) throws IOException {
    return new StreamSource(new InflaterInputStream(new ByteArrayInputStream(bytes(count))))
        .order(order);
  }

  @Override
  public boolean isMutatedByChildren() {
    return false;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private ByteBuffer next(int count, int size) throws IOException {
    return ByteBuffer.wrap(bytes(Math.multiplyExact(count, size))).order(order);
  }

  private byte[] bytes(int count) throws IOException {
    byte[] bytes = in.readNBytes(count);
    if (bytes.length < count) {
      throw new EOFException();
    }
    position += count;
    return bytes;
  }
}
