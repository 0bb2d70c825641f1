package asianmc.cluster;

import asianmc.result.Measure;
import asianmc.result.Tally;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The encoding of a measure's name, for {@link Packing}. A book's rows repeat the same few hundred
 * buckets, so each is spelt and read only once.
 */
final class PackedMeasures {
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
  private static final Map<ByteBuffer, Measure> READ = new ConcurrentHashMap<>();

  private PackedMeasures() {}

  static void write(Measure measure, PackedOutput out) {
    byte[] bytes = WRITTEN.get(measure);
    if (bytes == null) {
      bytes = encode(measure);
      keep(WRITTEN, measure, bytes);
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

  static Measure read(ByteBuffer in) {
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
    ByteBuffer texts = in.slice(start, in.position() - start);
    Measure measure = READ.get(texts);
    if (measure == null) {
      ByteBuffer copy = ByteBuffer.allocate(texts.remaining()).put(texts).flip();
      measure = new Measure(Packing.readText(copy), Packing.readText(copy), Packing.readText(copy));
      keep(READ, copy.rewind(), measure);
    }
    return measure;
  }

  private static <K, V> void keep(Map<K, V> known, K key, V value) {
    if (known.size() >= MOST_KEPT) {
      known.clear();
    }
    known.put(key, value);
  }
}
