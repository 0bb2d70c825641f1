package asianmc.cluster;

import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * A growing array to which numbers are written, big-endian. Unlike {@link java.io.DataOutputStream}
 * it takes no lock, which would cost more than the writing.
 */
public final class PackedOutput {
  private ByteBuffer buffer;

  PackedOutput(int capacity) {
    buffer = ByteBuffer.allocate(capacity);
  }

  public void writeByte(int value) {
    room(1).put((byte) value);
  }

  public void writeBoolean(boolean value) {
    writeByte(value ? 1 : 0);
  }

  public void writeInt(int value) {
    room(Integer.BYTES).putInt(value);
  }

  public void writeLong(long value) {
    room(Long.BYTES).putLong(value);
  }

  /** Every NaN is written alike, since machines differ in which they make. */
  public void writeFloat(float value) {
    writeInt(Float.floatToIntBits(value));
  }

  public void writeDouble(double value) {
    writeLong(Double.doubleToLongBits(value));
  }

  public void write(byte[] bytes) {
    room(bytes.length).put(bytes);
  }

  byte[] toArray() {
    return buffer.hasRemaining()
        ? Arrays.copyOf(buffer.array(), buffer.position())
        : buffer.array();
  }

  private ByteBuffer room(int bytes) {
    if (buffer.remaining() < bytes) {
      int capacity = Math.max(buffer.position() + bytes, 2 * buffer.capacity());
      buffer = ByteBuffer.allocate(capacity).put(buffer.flip());
    }
    return buffer;
  }
}
