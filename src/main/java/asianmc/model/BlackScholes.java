package asianmc.model;

import asianmc.curve.Curve;
import asianmc.curve.ForwardCurve;
import asianmc.math.Lanes;
import asianmc.math.Workspace;
import asianmc.random.Draws;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;

/**
 * The model of Black and Scholes (1973), with a volatility that may depend on time:
 *
 * <pre>S(t) = F(t) exp(integral to t of sigma dW  -  integral to t of sigma^2 dt / 2)</pre>
 *
 * @param volatility the implied volatility by expiry, from which {@code sigma(t)} follows
 */
public record BlackScholes(Curve volatility) implements Lognormal {
  @Override
  public VolatilityScheme dynamics(ForwardCurve forwards, TimeGrid grid) {
    return scheme(grid, variances(grid));
  }

  /** The exact scheme of any lognormal price that has these variances over the grid's intervals. */
  public static VolatilityScheme scheme(TimeGrid grid, double[] variances) {
    return new BlackScholesScheme(grid.clocks(0), variances);
  }

  @Override
  public Model withVolatilityShift(double amount) {
    return new BlackScholes(volatility.shifted(amount));
  }

  @Override
  public Model withQuoteShift(int quote, double amount) {
    return new BlackScholes(volatility.shifted(quote, amount));
  }

  @Override
  public Model after(double moment) {
    return new BlackScholes(volatility.after(moment));
  }

  @Override
  public void describe(DoubleConsumer sink) {
    volatility.describe(sink);
  }

  /** Every path has the same variances, so no draws are read. */
  private record BlackScholesScheme(List<double[]> clocks, double[] variances)
      implements VolatilityScheme {
    @Override
    public VolatilityPaths simulate(Draws draws, Workspace space) {
      double[][] zero = space.table(variances.length);
      Arrays.fill(zero, space.row(0));
      double[][] variance = space.rows(variances.length);
      for (int j = 0; j < variances.length; j++) {
        Lanes.fill(variances[j], variance[j]);
      }
      return new VolatilityPaths(zero, variance, zero, zero);
    }
  }
}
