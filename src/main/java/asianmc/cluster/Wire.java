package asianmc.cluster;

import asianmc.engine.Trial;
import asianmc.result.Span;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * Encodes messages as bytes for the network: one byte for the kind, then the fields in the encoding
 * of {@link Packing}. Java's object serialisation is not used, so a peer cannot make this process
 * load a class.
 */
public final class Wire {
  private static final byte START = 1;
  private static final byte TASK = 2;
  private static final byte DONE = 3;
  private static final byte FAILURE = 4;
  private static final byte CHECK = 5;
  private static final byte CHECKED = 6;

  private static final int OTHER_BYTES = 256;

  private Wire() {}

  public static byte[] encode(Message message) {
    return Packing.bytes(
        expectedLength(message),
        out -> {
          if (message instanceof Message.Start start) {
            out.writeByte(START);
            out.writeInt(start.threads());
            for (Map.Entry<String, byte[]> file : start.bundle().entrySet()) {
              Packing.writeText(file.getKey(), out);
              Packing.writeBytes(file.getValue(), out);
            }
          } else if (message instanceof Task task) {
            write(task, out);
          } else if (message instanceof Message.Done done) {
            out.writeByte(DONE);
            out.writeLong(done.task());
            out.writeLong(done.busyNanos());
            for (Outcome outcome : done.outcomes()) {
              Packing.write(outcome, out);
            }
          } else if (message instanceof Message.Check check) {
            out.writeByte(CHECK);
            out.writeInt(check.first());
            out.writeInt(check.end());
          } else if (message instanceof Message.Checked checked) {
            out.writeByte(CHECKED);
            out.writeInt(checked.first());
            checked.findings().forEach(findings -> Packing.writeBytes(findings, out));
          } else {
            out.writeByte(FAILURE);
            Packing.writeText(((Message.Failure) message).reason(), out);
          }
        });
  }

  /** Segments are long, and a buffer that grew to hold them would copy them several times. */
  private static int expectedLength(Message message) {
    int length = OTHER_BYTES;
    if (message instanceof Message.Done done) {
      for (Outcome outcome : done.outcomes()) {
        if (outcome instanceof Outcome.WholeSegment segment) {
          length += OTHER_BYTES + segment.records().length + segment.text().length();
        }
      }
    }
    return length;
  }

  public static Message decode(byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    return switch (in.get()) {
      case START -> readStart(in);
      case TASK -> {
        long id = in.getLong();
        double allowance = in.getDouble();
        yield new Task(id, readToEnd(in, Wire::readItem), allowance);
      }
      case DONE ->
          new Message.Done(in.getLong(), in.getLong(), readToEnd(in, Packing::readOutcome));
      case CHECK -> new Message.Check(in.getInt(), in.getInt());
      case CHECKED -> new Message.Checked(in.getInt(), readToEnd(in, Packing::readBytes));
      default -> new Message.Failure(Packing.readText(in));
    };
  }

  private static void write(Task task, PackedOutput out) {
    out.writeByte(TASK);
    out.writeLong(task.id());
    out.writeDouble(task.allowance());
    for (Task.Item item : task.items()) {
      Span span = item.span();
      out.writeInt(item.point());
      out.writeBoolean(span != null);
      if (span != null) {
        Packing.write(span, out);
        Trial trial = item.trial();
        out.writeBoolean(trial != null);
        if (trial != null) {
          Packing.write(trial, out);
        }
      }
      byte[] request = item.request();
      out.writeBoolean(request != null);
      if (request != null) {
        Packing.writeBytes(request, out);
      }
    }
  }

  private static Task.Item readItem(ByteBuffer in) {
    int point = in.getInt();
    Span span = in.get() == 0 ? null : Packing.readSpan(in);
    Trial trial = span == null || in.get() == 0 ? null : Packing.readTrial(in);
    return new Task.Item(point, trial, span, in.get() == 0 ? null : Packing.readBytes(in));
  }

  private static Message readStart(ByteBuffer in) {
    int threads = in.getInt();
    Map<String, byte[]> bundle = new TreeMap<>();
    while (in.hasRemaining()) {
      bundle.put(Packing.readText(in), Packing.readBytes(in));
    }
    return new Message.Start(bundle, threads);
  }

  /** Reads items until the message ends. */
  private static <T> List<T> readToEnd(ByteBuffer in, Function<ByteBuffer, T> reader) {
    List<T> items = new ArrayList<>();
    while (in.hasRemaining()) {
      items.add(reader.apply(in));
    }
    return items;
  }
}
