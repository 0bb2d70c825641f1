package asianmc.job;

import asianmc.engine.Effort;
import asianmc.engine.Point;
import asianmc.result.Measure;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** What a plan keeps of each point: a few bytes, so that a million fit in memory. */
final class PointPlans {
  final float[] blockCosts;
  final long[] blocks;
  final boolean[] adaptive;
  final boolean[] corrected;
  final boolean[] dividendRisk;

  /** Empty without a book. */
  final long[] streams;

  /** By trade. */
  final double[] quantities;

  /** For so many points and trades, which are counted from 0 here. */
  PointPlans(Job job, int points, int trades) {
    blockCosts = new float[points];
    blocks = new long[points];
    adaptive = new boolean[points];
    corrected = new boolean[points];
    dividendRisk = new boolean[points];
    streams = new long[job.book() == null ? 0 : points];
    quantities = new double[trades];
  }

  /** Copies in those of a range, which starts with this point and this trade. */
  void setAll(int point, int trade, PointPlans range) {
    int count = range.blocks.length;
    System.arraycopy(range.blockCosts, 0, blockCosts, point, count);
    System.arraycopy(range.blocks, 0, blocks, point, count);
    System.arraycopy(range.adaptive, 0, adaptive, point, count);
    System.arraycopy(range.corrected, 0, corrected, point, count);
    System.arraycopy(range.dividendRisk, 0, dividendRisk, point, count);
    System.arraycopy(
        range.streams, 0, streams, streams.length == 0 ? 0 : point, range.streams.length);
    System.arraycopy(range.quantities, 0, quantities, trade, range.quantities.length);
  }

  byte[] pack() {
    ByteBuffer out =
        ByteBuffer.allocate(
            blocks.length * (Float.BYTES + Long.BYTES + 1)
                + (streams.length + quantities.length) * Long.BYTES);
    for (int k = 0; k < blocks.length; k++) {
      out.putFloat(blockCosts[k]).putLong(blocks[k]);
      out.put((byte) ((adaptive[k] ? 1 : 0) | (corrected[k] ? 2 : 0) | (dividendRisk[k] ? 4 : 0)));
    }
    Arrays.stream(streams).forEach(out::putLong);
    Arrays.stream(quantities).forEach(out::putDouble);
    return out.array();
  }

  /** Takes what {@link #pack} gave for as many points and trades. */
  void unpack(byte[] packed) {
    ByteBuffer in = ByteBuffer.wrap(packed);
    for (int k = 0; k < blocks.length; k++) {
      blockCosts[k] = in.getFloat();
      blocks[k] = in.getLong();
      int flags = in.get();
      adaptive[k] = (flags & 1) != 0;
      corrected[k] = (flags & 2) != 0;
      dividendRisk[k] = (flags & 4) != 0;
    }
    Arrays.setAll(streams, k -> in.getLong());
    Arrays.setAll(quantities, k -> in.getDouble());
  }

  void set(int index, Point point, Effort effort) {
    blocks[index] = effort.blocks();
    blockCosts[index] = (float) effort.blockCost();
    adaptive[index] = effort.adaptive();
    if (streams.length > 0) {
      streams[index] = effort.stream();
    }
    for (Measure bucket : point.risk().keySet()) {
      dividendRisk[index] |= bucket.name().equals(Measure.DIVIDEND_RHO.name());
    }
  }
}
