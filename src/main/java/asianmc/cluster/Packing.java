package asianmc.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import asianmc.cluster.Outcome.Finished;
import asianmc.cluster.Outcome.Partial;
import asianmc.engine.Trial;
import asianmc.job.KnownWarnings;
import asianmc.math.Moments;
import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.result.Reading;
import asianmc.result.Span;
import asianmc.result.Tally;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The binary encoding of outcomes, used both on the network and in the journal. Numbers are
 * big-endian; text and byte arrays follow their length.
 *
 * <p>Stored journals depend on this layout. A change needs a new journal version, and a reader for
 * the old one.
 */
public final class Packing {
  // The kinds of outcome.
  private static final byte TALLY = 0;
  private static final byte RESULT = 1;
  private static final byte TALLY_OF_TRIAL = 2;
  private static final byte LONG_SEARCH = 3;
  private static final byte SEGMENT = 4;

  /** Room for a result with a few buckets. */
  private static final int USUAL_BYTES = 512;

  private Packing() {}

  /** Code that writes some values to a stream. */
  public interface Packer {
    void write(PackedOutput out);
  }

  /** Returns the bytes that the packer writes. */
  public static byte[] bytes(Packer packer) {
    return bytes(USUAL_BYTES, packer);
  }

  /** The same, with a guess at their number. */
  public static byte[] bytes(int expected, Packer packer) {
    PackedOutput out = new PackedOutput(expected);
    packer.write(out);
    return out.toArray();
  }

  /**
   * Writes the point's index and the kind of outcome; then its packed result, or any trial, its
   * span and the moments of each measure.
   */
  public static void write(Outcome outcome, PackedOutput out) {
    out.writeInt(outcome.point());
    if (outcome instanceof Finished finished) {
      out.writeByte(RESULT);
      writeBytes(finished.packed(), out);
    } else if (outcome instanceof Partial partial) {
      Trial trial = partial.trial();
      out.writeByte(trial == null ? TALLY : TALLY_OF_TRIAL);
      if (trial != null) {
        write(trial, out);
      }
      write(partial.span(), out);
      out.writeInt(partial.tally().columns().size());
      for (Map.Entry<Measure, Moments> column : partial.tally().columns().entrySet()) {
        PackedMeasures.write(column.getKey(), out);
        write(column.getValue(), out);
      }
    } else if (outcome instanceof Outcome.WholeSegment segment) {
      out.writeByte(SEGMENT);
      writeBytes(segment.records(), out);
      segment.text().write(out);
    } else {
      out.writeByte(LONG_SEARCH);
    }
  }

  public static Outcome readOutcome(ByteBuffer in) {
    int point = in.getInt();
    return switch (in.get()) {
      case RESULT -> new Finished(point, readBytes(in));
      case TALLY -> readPartial(point, null, in);
      case TALLY_OF_TRIAL -> readPartial(point, readTrial(in), in);
      case LONG_SEARCH -> new Outcome.LongSearch(point);
      case SEGMENT ->
          new Outcome.WholeSegment(point, readBytes(in), SegmentWriter.SegmentText.read(in));
      default -> throw new IllegalArgumentException("no such kind of outcome");
    };
  }

  private static Partial readPartial(int point, @Nullable Trial trial, ByteBuffer in) {
    Span span = readSpan(in);
    Map<Measure, Moments> columns = new LinkedHashMap<>();
    for (int left = in.getInt(); left > 0; left--) {
      columns.put(PackedMeasures.read(in), readMoments(in));
    }
    return new Partial(point, trial, span, new Tally(columns));
  }

  /**
   * Packs a point's result.
   *
   * @param withGroups whether to keep each measure's bias and its error by group of lanes, which
   *     only a book's totals need
   */
  public static Finished finished(int point, Estimate estimate, boolean withGroups) {
    return new Finished(
        point,
        bytes(
            out -> {
              out.writeInt(estimate.readings().size());
              for (Map.Entry<Measure, Reading> entry : estimate.readings().entrySet()) {
                PackedMeasures.write(entry.getKey(), out);
                write(entry.getValue(), withGroups, out);
              }
              out.writeDouble(estimate.halfWidth());
              out.writeLong(estimate.paths());
              writeText(estimate.estimator(), out);
              writeText(estimate.warning(), out);
              writeText(estimate.error(), out);
            }));
  }

  /** Unpacks what {@link #finished} packed. */
  static Estimate estimate(byte[] packed) {
    ByteBuffer in = ByteBuffer.wrap(packed);
    Map<Measure, Reading> readings = new LinkedHashMap<>();
    for (int left = in.getInt(); left > 0; left--) {
      readings.put(PackedMeasures.read(in), readReading(in));
    }
    return new Estimate(
        readings,
        in.getDouble(),
        in.getLong(),
        readText(in),
        KnownWarnings.read(readText(in)),
        readText(in));
  }

  public static void write(Span span, PackedOutput out) {
    out.writeByte(span.level());
    out.writeLong(span.first());
  }

  public static Span readSpan(ByteBuffer in) {
    return new Span(in.get(), in.getLong());
  }

  static void write(Trial trial, PackedOutput out) {
    out.writeDouble(trial.value());
    out.writeInt(trial.month());
    out.writeBoolean(trial.greeks());
  }

  static Trial readTrial(ByteBuffer in) {
    return new Trial(in.getDouble(), in.getInt(), in.get() != 0);
  }

  static void writeBytes(byte[] bytes, PackedOutput out) {
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  static byte[] readBytes(ByteBuffer in) {
    int length = in.getInt();
    if (length < 0 || length > in.remaining()) {
      throw new BufferUnderflowException();
    }
    byte[] bytes = new byte[length];
    in.get(bytes);
    return bytes;
  }

  public static void writeText(String text, PackedOutput out) {
    writeBytes(text.getBytes(UTF_8), out);
  }

  public static String readText(ByteBuffer in) {
    byte[] text = readBytes(in);
    return text.length == 0 ? "" : new String(text, UTF_8);
  }

  private static void write(Reading reading, boolean withGroups, PackedOutput out) {
    int groups = withGroups ? reading.groupErrors().length : 0;
    out.writeByte(groups);
    out.writeDouble(reading.value());
    out.writeDouble(reading.error());
    if (groups > 0) {
      out.writeDouble(reading.bias());
    }
    for (int g = 0; g < groups; g++) {
      out.writeFloat(reading.groupErrors()[g]);
    }
  }

  private static Reading readReading(ByteBuffer in) {
    int groups = in.get();
    if (groups != 0 && groups != Moments.GROUPS) {
      throw new IllegalArgumentException("no such number of groups");
    }
    Reading reading =
        new Reading(
            in.getDouble(), in.getDouble(), new float[groups], groups > 0 ? in.getDouble() : 0);
    for (int g = 0; g < groups; g++) {
      reading.groupErrors()[g] = in.getFloat();
    }
    return reading;
  }

  private static void write(Moments moments, PackedOutput out) {
    out.writeLong(moments.count());
    if (moments.count() > 0) {
      for (double value :
          new double[] {
            moments.mean(), moments.squaredDeviations(), moments.min(), moments.max()
          }) {
        out.writeDouble(value);
      }
      for (double sum : moments.groupSums()) {
        out.writeDouble(sum);
      }
    }
  }

  public static Moments readMoments(ByteBuffer in) {
    long count = in.getLong();
    if (count == 0) {
      return Moments.NONE;
    }
    Moments moments =
        new Moments(
            count,
            in.getDouble(),
            in.getDouble(),
            in.getDouble(),
            in.getDouble(),
            new double[Moments.GROUPS]);
    for (int g = 0; g < Moments.GROUPS; g++) {
      moments.groupSums()[g] = in.getDouble();
    }
    return moments;
  }
}
