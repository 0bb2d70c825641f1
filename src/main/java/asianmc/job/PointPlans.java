package asianmc.job;

import asianmc.engine.Effort;
import asianmc.engine.Point;
import asianmc.result.Measure;

/**
 * What a plan keeps of each point: a few bytes, so that a million fit in memory. Several threads
 * may fill in different points at once.
 */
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

  PointPlans(Job job) {
    blockCosts = new float[job.size()];
    blocks = new long[job.size()];
    adaptive = new boolean[job.size()];
    corrected = new boolean[job.size()];
    dividendRisk = new boolean[job.size()];
    streams = new long[job.book() == null ? 0 : job.size()];
    quantities = new double[job.trades()];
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
