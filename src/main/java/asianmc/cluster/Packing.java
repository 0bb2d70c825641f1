package asianmc.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import asianmc.cluster.Outcome.Finished;
import asianmc.cluster.Outcome.Partial;
import asianmc.math.Moments;
import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.result.Reading;
import asianmc.result.Span;
import asianmc.result.Tally;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Outcomes as bytes, for the wire and the journal. Stored journals depend on this layout: a change
 * needs a new journal version, with a reader for the old.
 */
public final class Packing {
  private Packing() {}

  /** Writes to memory. */
  public interface Packer {
    void write(DataOutputStream out) throws IOException;
  }

  public static byte[] bytes(Packer packer) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(128);
    try {
      packer.write(new DataOutputStream(bytes));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  public static void write(Outcome outcome, DataOutputStream out) throws IOException {
    out.writeInt(outcome.point());
    out.writeBoolean(outcome instanceof Finished);
    if (outcome instanceof Finished finished) {
      writeBytes(finished.packed(), out);
    } else if (outcome instanceof Partial partial) {
      write(partial.span(), out);
      for (Moments column : partial.tally().columns()) {
        write(column, out);
      }
    }
  }

  public static Outcome readOutcome(ByteBuffer in) {
    int point = in.getInt();
    if (in.get() != 0) {
      return new Finished(point, readBytes(in));
    }
    Span span = readSpan(in);
    List<Moments> columns = new ArrayList<>();
    while (columns.size() < Tally.COLUMNS) {
      columns.add(readMoments(in));
    }
    return new Partial(point, span, new Tally(columns));
  }

  /** Only a book's totals need the errors by group. */
  public static Finished finished(int point, Estimate estimate, boolean withGroups) {
    return new Finished(
        point,
        bytes(
            out -> {
              out.writeByte(estimate.readings().size());
              for (Reading reading : estimate.readings()) {
                int groups = withGroups ? reading.groupErrors().length : 0;
                out.writeByte(Double.isNaN(reading.value()) ? -1 : groups);
                if (!Double.isNaN(reading.value())) {
                  out.writeDouble(reading.value());
                  out.writeDouble(reading.error());
                  for (int g = 0; g < groups; g++) {
                    out.writeFloat(reading.groupErrors()[g]);
                  }
                }
              }
              out.writeDouble(estimate.halfWidth());
              out.writeDouble(estimate.correction());
              out.writeLong(estimate.paths());
              for (String text :
                  List.of(estimate.estimator(), estimate.warning(), estimate.error())) {
                writeText(text, out);
              }
            }));
  }

  static Estimate estimate(byte[] packed) {
    ByteBuffer in = ByteBuffer.wrap(packed);
    Reading[] readings = new Reading[Measure.COUNT];
    Arrays.fill(readings, Reading.NONE);
    int count = in.get();
    for (int k = 0; k < count; k++) {
      int groups = in.get();
      if (groups >= 0) {
        readings[k] = new Reading(in.getDouble(), in.getDouble(), new float[groups]);
        for (int g = 0; g < groups; g++) {
          readings[k].groupErrors()[g] = in.getFloat();
        }
      }
    }
    return new Estimate(
        List.of(readings),
        in.getDouble(),
        in.getDouble(),
        in.getLong(),
        readText(in),
        readText(in),
        readText(in));
  }

  static void write(Span span, DataOutputStream out) throws IOException {
    out.writeByte(span.level());
    out.writeLong(span.first());
  }

  static Span readSpan(ByteBuffer in) {
    return new Span(in.get(), in.getLong());
  }

  static void writeBytes(byte[] bytes, DataOutputStream out) throws IOException {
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

  static void writeText(String text, DataOutputStream out) throws IOException {
    writeBytes(text.getBytes(UTF_8), out);
  }

  static String readText(ByteBuffer in) {
    return new String(readBytes(in), UTF_8);
  }

  private static void write(Moments moments, DataOutputStream out) throws IOException {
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

  private static Moments readMoments(ByteBuffer in) {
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
