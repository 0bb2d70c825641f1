package asianmc.cluster;

import asianmc.risk.DailyPnl;
import asianmc.risk.HistorySums;
import asianmc.risk.HistorySums.FailedRevaluation;
import asianmc.risk.HistorySums.TradeLoss;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The binary encoding of a history's requests and sums, in the manner of {@link Packing}. Stored
 * journals of histories hold the sums, so a change of their layout needs a new version of that
 * journal.
 */
public final class HistoryPacking {
  private HistoryPacking() {}

  static byte[] pack(HistoryRequest request) {
    return Packing.bytes(
        out -> {
          write(request.dates().stream().mapToInt(date -> (int) date.toEpochDay()).toArray(), out);
          write(request.days(), out);
          write(request.trades(), out);
          write(request.groups(), out);
          for (String error : request.errors()) {
            Packing.writeText(error, out);
          }
          out.writeBoolean(request.losers());
        });
  }

  static HistoryRequest readRequest(ByteBuffer in) {
    List<LocalDate> dates = Arrays.stream(readInts(in)).mapToObj(LocalDate::ofEpochDay).toList();
    int[] days = readInts(in);
    int[] trades = readInts(in);
    int[] groups = readInts(in);
    List<String> errors = Arrays.stream(trades).mapToObj(trade -> Packing.readText(in)).toList();
    return new HistoryRequest(dates, days, trades, groups, errors, in.get() != 0);
  }

  public static void write(HistorySums sums, PackedOutput out) {
    out.writeInt(sums.byGroup().size());
    for (Map.Entry<Integer, DailyPnl> group : sums.byGroup().entrySet()) {
      DailyPnl pnl = group.getValue();
      out.writeInt(group.getKey());
      out.writeInt(pnl.firstDay());
      out.writeInt(pnl.days());
      write(pnl.numbers(), out);
    }
    out.writeInt(sums.losers().size());
    for (Map.Entry<Integer, List<TradeLoss>> day : sums.losers().entrySet()) {
      out.writeInt(day.getKey());
      out.writeInt(day.getValue().size());
      for (TradeLoss loss : day.getValue()) {
        out.writeInt(loss.trade());
        out.writeDouble(loss.pnl());
      }
    }
    out.writeInt(sums.failures().size());
    for (FailedRevaluation failure : sums.failures()) {
      out.writeInt(failure.trade());
      out.writeInt(failure.day());
      Packing.writeText(failure.reason(), out);
    }
    out.writeLong(sums.failureCount());
  }

  public static HistorySums readSums(ByteBuffer in) {
    SortedMap<Integer, DailyPnl> byGroup = new TreeMap<>();
    for (int left = in.getInt(); left > 0; left--) {
      byGroup.put(in.getInt(), new DailyPnl(in.getInt(), in.getInt(), readDoubles(in)));
    }
    SortedMap<Integer, List<TradeLoss>> losers = new TreeMap<>();
    for (int left = in.getInt(); left > 0; left--) {
      List<TradeLoss> trades = new ArrayList<>();
      losers.put(in.getInt(), trades);
      for (int more = in.getInt(); more > 0; more--) {
        trades.add(new TradeLoss(in.getInt(), in.getDouble()));
      }
    }
    List<FailedRevaluation> failures = new ArrayList<>();
    for (int left = in.getInt(); left > 0; left--) {
      failures.add(new FailedRevaluation(in.getInt(), in.getInt(), Packing.readText(in)));
    }
    return new HistorySums(byGroup, losers, failures, in.getLong());
  }

  private static void write(int[] values, PackedOutput out) {
    out.writeInt(values.length);
    for (int value : values) {
      out.writeInt(value);
    }
  }

  private static int[] readInts(ByteBuffer in) {
    int[] values = new int[readLength(in, Integer.BYTES)];
    Arrays.setAll(values, k -> in.getInt());
    return values;
  }

  public static void write(double[] values, PackedOutput out) {
    out.writeInt(values.length);
    for (double value : values) {
      out.writeDouble(value);
    }
  }

  public static double[] readDoubles(ByteBuffer in) {
    double[] values = new double[readLength(in, Double.BYTES)];
    Arrays.setAll(values, k -> in.getDouble());
    return values;
  }

  private static int readLength(ByteBuffer in, int bytesEach) {
    int length = in.getInt();
    if (length < 0 || length > in.remaining() / bytesEach) {
      throw new BufferUnderflowException();
    }
    return length;
  }
}
