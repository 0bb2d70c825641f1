package asianmc.cluster;

import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * Asks a worker for one of the {@link Segments}: the points from {@code first} up to, but without,
 * {@code end}.
 *
 * @param layout for the {@link SegmentWriter}
 * @param sampled the book's points that draw random numbers, counted from {@code first}
 * @param errors by point, why each invalid one has no price
 */
record SegmentOrder(
    int first, int end, byte[] layout, BitSet sampled, Map<Integer, String> errors) {
  byte[] pack() {
    return Packing.bytes(
        out -> {
          out.writeInt(first);
          out.writeInt(end);
          Packing.writeBytes(layout, out);
          Packing.writeBytes(sampled.toByteArray(), out);
          errors.forEach(
              (point, error) -> {
                out.writeInt(point);
                Packing.writeText(error, out);
              });
        });
  }

  static SegmentOrder unpack(byte[] packed) {
    ByteBuffer in = ByteBuffer.wrap(packed);
    SegmentOrder order =
        new SegmentOrder(
            in.getInt(),
            in.getInt(),
            Packing.readBytes(in),
            BitSet.valueOf(Packing.readBytes(in)),
            new HashMap<>());
    while (in.hasRemaining()) {
      order.errors.put(in.getInt(), Packing.readText(in));
    }
    return order;
  }
}
