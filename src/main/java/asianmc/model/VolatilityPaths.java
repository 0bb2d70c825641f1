package asianmc.model;

import asianmc.math.Lanes;
import asianmc.math.Workspace;

/**
 * A block of volatility paths, by interval and lane. Given these, the log-price moves over an
 * interval by the market's growth, plus {@code growth - variance / 2}, plus an independent normal
 * with that variance.
 *
 * @param growth the part of the move that the volatility's own noise decides; its exponential has
 *     mean 1
 * @param surprise how far the volatility lay from its expectation; has mean 0
 * @param outlook the effective variance per year ahead, as known at the start of the interval
 */
public record VolatilityPaths(
    double[][] growth, double[][] variance, double[][] surprise, double[][] outlook) {
  public static VolatilityPaths borrow(int intervals, Workspace space) {
    return new VolatilityPaths(
        space.rows(intervals), space.rows(intervals), space.rows(intervals), space.rows(intervals));
  }

  public void clear(int interval) {
    Lanes.fill(0, growth[interval]);
    Lanes.fill(0, variance[interval]);
    Lanes.fill(0, surprise[interval]);
  }
}
