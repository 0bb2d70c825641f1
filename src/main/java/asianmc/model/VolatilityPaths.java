package asianmc.model;

import asianmc.math.Workspace;

/**
 * A block of simulated volatility paths. Each array is indexed by interval, then by lane (one lane
 * is one path). Given them, with {@code Z} an independent standard normal, the log-return over an
 * interval is
 *
 * <pre>log(F(end) / F(start))  +  growth  -  variance / 2  +  sqrt(variance) Z</pre>
 *
 * @param growth the part of the return that comes from jumps and from the volatility's own noise;
 *     its exponential has mean 1
 * @param variance the variance that is left for {@code Z}
 * @param surprise the integrated volatility or variance less its expectation. Its mean is 0, so it
 *     serves as a control variate.
 * @param outlook a forecast, made at the start of the interval, of the variance per year from then
 *     on. Importance sampling sizes its drift from it.
 */
public record VolatilityPaths(
    double[][] growth, double[][] variance, double[][] surprise, double[][] outlook) {
  /** Rows from the workspace, with arbitrary contents. */
  public static VolatilityPaths borrow(int intervals, Workspace space) {
    return new VolatilityPaths(
        space.rows(intervals), space.rows(intervals), space.rows(intervals), space.rows(intervals));
  }
}
