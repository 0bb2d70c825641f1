package asianmc.cluster;

import asianmc.result.Measure;
import asianmc.result.Tally;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The encoding of a measure's name, for {@link Packing}. A book's rows repeat the same few hundred
 * buckets, so each is spelt and read only once.
 */
public final class PackedMeasures {
  /**
   * Frequent measures, each encoded as one byte: its index here. Any other is {@link #SPELT_OUT},
   * then its name, market and bucket.
   */
  private static final List<Measure> COMMON_MEASURES =
      List.of(
          Measure.PRICE,
          Measure.DELTA,
          Measure.GAMMA,
          Measure.VEGA,
          Measure.RHO,
          Measure.THETA,
          Tally.AVERAGE,
          Tally.PAYS,
          Tally.BIAS);

  private static final int SPELT_OUT = -1;

  /** A book with more gives each row buckets of its own. */
  private static final int MOST_KEPT = 10_000;

  private static final Map<Measure, byte[]> WRITTEN = new ConcurrentHashMap<>();

  private static final int SLOT_BITS = 14;

  /** Recent measures, by a hash of their spelling. Any thread may replace one. */
  private static final @Nullable SpeltMeasure[] READ = new SpeltMeasure[1 << SLOT_BITS];

  private record SpeltMeasure(byte[] bytes, Measure measure) {}

  private PackedMeasures() {}

  public static void write(Measure measure, PackedOutput out) {
    byte[] bytes = WRITTEN.get(measure);
    if (bytes == null) {
      bytes = encode(measure);
      if (WRITTEN.size() >= MOST_KEPT) {
        WRITTEN.clear();
      }
      WRITTEN.put(measure, bytes);
    }
    out.write(bytes);
  }

  private static byte[] encode(Measure measure) {
    int code = COMMON_MEASURES.indexOf(measure);
    return Packing.bytes(
        out -> {
          out.writeByte(code < 0 ? SPELT_OUT : code);
          if (code < 0) {
            for (String name : List.of(measure.name(), measure.market(), measure.bucket())) {
              Packing.writeText(name, out);
            }
          }
        });
  }

  public static Measure read(ByteBuffer in) {
    int code = in.get();
    if (code != SPELT_OUT) {
      return COMMON_MEASURES.get(code);
    }
    int start = in.position();
    for (int text = 0; text < 3; text++) {
      int length = in.getInt();
      if (length < 0 || length > in.remaining()) {
        throw new BufferUnderflowException();
      }
      in.position(in.position() + length);
    }
    int end = in.position();
    int slot = slot(in, start, end);
    SpeltMeasure known = READ[slot];
    if (known == null
        || !Arrays.equals(known.bytes, 0, known.bytes.length, in.array(), start, end)) {
      in.position(start);
      known =
          new SpeltMeasure(
              Arrays.copyOfRange(in.array(), start, end),
              new Measure(Packing.readText(in), Packing.readText(in), Packing.readText(in)));
      READ[slot] = known;
    }
    return known.measure;
  }

  /** Fibonacci hashing, of eight bytes at a time. Three lengths alone make twelve. */
  private static int slot(ByteBuffer in, int start, int end) {
    long hash = 0;
    for (int at = start; at < end; at += Long.BYTES) {
      hash =
          (Long.rotateLeft(hash, 29) ^ in.getLong(Math.min(at, end - Long.BYTES)))
              * 0x9e3779b97f4a7c15L;
    }
    return (int) (hash >>> (Long.SIZE - SLOT_BITS));
  }
}
