package asianmc.job;

import asianmc.diagnostic.BadInput;
import asianmc.diagnostic.Diagnostic;
import asianmc.job.BookMarkets.MarketsOfTrade;
import asianmc.job.CheckedRange.NotedPoint;
import asianmc.job.keys.NamedKeys;
import asianmc.job.values.Key;
import asianmc.result.Measure;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * What a worker found in a range of points, as bytes for the master's {@link JobPlan}.
 *
 * <p>A worker reads copies of the job's files, under other names, so its messages would not name
 * the user's. It therefore declines a range that has an invalid point or brings a new warning on a
 * file, and the master checks that one itself. Of a note it sends only the text, by which the
 * master finds its own.
 */
public final class RangeFindings {
  private static final byte[] DECLINED = {};
  private static final int MOST_NOTES_KEPT = 10_000;

  private final Job job;
  private final IntFunction<List<Diagnostic>> notesOfPoint;
  private final Map<String, Integer> keysByName = new HashMap<>();
  private final Map<String, List<Diagnostic>> notesByText = new ConcurrentHashMap<>();

  /** A reader for the master, which any thread may use. */
  RangeFindings(Job job, IntFunction<List<Diagnostic>> notesOfPoint) {
    this.job = job;
    this.notesOfPoint = notesOfPoint;
    namedKeys(job).forEach(key -> keysByName.put(key.name(), key.index()));
  }

  /** Checks one of a job's ranges, by its number. Empty if the master must do so itself. */
  public static byte[] of(Job job, int number) {
    int warningsBefore = job.diagnostics().size();
    try {
      CheckedRange range = CheckedRange.of(job, CheckRanges.shared(job), number);
      if (!range.invalid.isEmpty() || job.diagnostics().size() > warningsBefore) {
        return DECLINED;
      }
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      DataOutputStream out = new DataOutputStream(bytes);
      writeBytes(range.points.pack(), out);
      writeSummary(job, range.summary, out);
      writeNotes(range.noted, out);
      writeMarkets(job, range, out);
      return bytes.toByteArray();
    } catch (BadInput | IOException reportedByTheMasterOrTextTooLong) {
      return DECLINED;
    }
  }

  /** Null if the worker declined. */
  @Nullable CheckedRange read(byte[] findings, int first, int end) {
    if (findings.length == 0) {
      return null;
    }
    CheckedRange range = new CheckedRange(job, first, end);
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(findings));
    try {
      range.points.unpack(in.readNBytes(in.readInt()));
      if (!readSummary(range.summary, in)) {
        return null;
      }
      readNotes(range.noted, in);
      readMarkets(range, in);
      return range;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** These are numbered in the order that a job names them, which its stored copy may not keep. */
  private static List<Key<?>> namedKeys(Job job) {
    NamedKeys named = job.markets().keys();
    List<Key<?>> keys = new ArrayList<>(named.pairs());
    keys.addAll(named.rates().values());
    named.markets().forEach(market -> keys.addAll(named.of(market).values()));
    return keys;
  }

  private static void writeSummary(Job job, PlanSummary summary, DataOutputStream out)
      throws IOException {
    out.writeInt(summary.firstIndex);
    out.writeDouble(summary.firstConfidence);
    out.writeLong(summary.memory);
    out.writeBoolean(summary.sampled);
    out.writeBoolean(summary.namedMarket);
    out.writeBoolean(summary.oneConfidence);
    for (String used : summary.defaults) {
      out.writeBoolean(used != null);
      if (used != null) {
        out.writeUTF(used);
      }
    }
    for (Set<Measure> measures : List.of(summary.measures, summary.extras)) {
      out.writeInt(measures.size());
      for (Measure measure : measures) {
        writeTexts(List.of(measure.name(), measure.market(), measure.bucket()), out);
      }
    }
    writeBytes(summary.read.get(0, summary.defaults.length).toByteArray(), out);
    writeTexts(
        namedKeys(job).stream()
            .filter(key -> summary.read.get(key.index()))
            .map(Key::name)
            .toList(),
        out);
  }

  /** False if the worker knows a key by a name that the master does not. */
  private boolean readSummary(PlanSummary summary, DataInputStream in) throws IOException {
    summary.firstIndex = in.readInt();
    summary.firstConfidence = in.readDouble();
    summary.memory = in.readLong();
    summary.sampled = in.readBoolean();
    summary.namedMarket = in.readBoolean();
    summary.oneConfidence = in.readBoolean();
    for (int k = 0; k < summary.defaults.length; k++) {
      summary.defaults[k] = in.readBoolean() ? in.readUTF() : null;
    }
    for (Set<Measure> measures : List.of(summary.measures, summary.extras)) {
      for (int left = in.readInt(); left > 0; left--) {
        List<String> names = readTexts(in);
        measures.add(new Measure(names.get(0), names.get(1), names.get(2)));
      }
    }
    summary.read.or(BitSet.valueOf(in.readNBytes(in.readInt())));
    for (String name : readTexts(in)) {
      Integer index = keysByName.get(name);
      if (index == null) {
        return false;
      }
      summary.read.set(index);
    }
    return true;
  }

  /** Each noted point, with its text unless that is the last one's. */
  private static void writeNotes(List<NotedPoint> noted, DataOutputStream out) throws IOException {
    out.writeInt(noted.size());
    List<Diagnostic> last = List.of();
    for (NotedPoint point : noted) {
      out.writeInt(point.index());
      out.writeUTF(point.notes().equals(last) ? "" : Diagnostic.join(point.notes()));
      last = point.notes();
    }
  }

  private void readNotes(List<NotedPoint> noted, DataInputStream in) throws IOException {
    List<Diagnostic> notes = List.of();
    for (int left = in.readInt(); left > 0; left--) {
      int index = in.readInt();
      String text = in.readUTF();
      if (!text.isEmpty()) {
        if (notesByText.size() >= MOST_NOTES_KEPT) {
          notesByText.clear();
        }
        notes = notesByText.computeIfAbsent(text, first -> List.copyOf(notesOfPoint.apply(index)));
      }
      noted.add(new NotedPoint(index, notes));
    }
  }

  /** For each trade, the number of its markets, followed by those markets when it is new; or -1. */
  private static void writeMarkets(Job job, CheckedRange range, DataOutputStream out)
      throws IOException {
    Map<MarketsOfTrade, Integer> numbers = new IdentityHashMap<>();
    for (int trade = range.firstTrade; trade < range.endTrade; trade++) {
      MarketsOfTrade markets = job.bookMarkets().remembered(trade);
      boolean fresh = markets != null && numbers.putIfAbsent(markets, numbers.size()) == null;
      out.writeShort(numbers.getOrDefault(markets, -1));
      if (markets != null && fresh) {
        writeTexts(markets.markets(), out);
        out.writeUTF(markets.label());
      }
    }
  }

  private void readMarkets(CheckedRange range, DataInputStream in) throws IOException {
    List<MarketsOfTrade> numbered = new ArrayList<>();
    for (int trade = range.firstTrade; trade < range.endTrade; trade++) {
      int number = in.readShort();
      if (number == numbered.size()) {
        numbered.add(new MarketsOfTrade(readTexts(in), in.readUTF()));
      }
      if (number >= 0) {
        job.bookMarkets().remember(trade, numbered.get(number));
      }
    }
  }

  private static void writeBytes(byte[] bytes, DataOutputStream out) throws IOException {
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  private static void writeTexts(List<String> texts, DataOutputStream out) throws IOException {
    out.writeInt(texts.size());
    for (String text : texts) {
      out.writeUTF(text);
    }
  }

  private static List<String> readTexts(DataInputStream in) throws IOException {
    List<String> texts = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      texts.add(in.readUTF());
    }
    return texts;
  }
}
