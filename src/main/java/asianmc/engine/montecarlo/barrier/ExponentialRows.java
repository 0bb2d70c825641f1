package asianmc.engine.montecarlo.barrier;

import static asianmc.math.Lanes.WIDTH;

import asianmc.math.Lanes;
import asianmc.math.Workspace;
import java.util.ArrayList;
import java.util.List;

/**
 * On each path, a sum of positive lognormal amounts as a function of the integrated normal:
 *
 * <pre>S(z) = sum of scale amount exp(loading z - loading^2 / 2)</pre>
 */
final class ExponentialRows {
  private record Summand(double scale, double[] amount, double[] loading) {}

  private final List<Summand> summands = new ArrayList<>();
  private final Workspace space;

  ExponentialRows(Workspace space) {
    this.space = space;
  }

  void add(double scale, double[] amount, double[] loading) {
    summands.add(new Summand(scale, amount, loading));
  }

  /** Adds {@code S(z)} to {@code value}, and its derivative to {@code slope}. */
  void addTo(double[] z, double[] value, double[] slope) {
    long mark = space.mark();
    double[] growth = space.row();
    for (Summand summand : summands) {
      exponent(summand.loading, z, growth);
      space.exp.apply(growth, growth);
      Lanes.product(summand.scale, summand.amount, growth, growth);
      Lanes.addScaled(1, growth, value);
      Lanes.addProduct(1, growth, summand.loading, slope);
    }
    space.release(mark);
  }

  private static void exponent(double[] loading, double[] z, double[] out) {
    for (int i = 0; i < WIDTH; i++) {
      out[i] = loading[i] * Math.fma(-0.5, loading[i], z[i]);
    }
  }

  /**
   * Adds {@code sign} times the integral of {@code S} over an interval. Each exponential only moves
   * the mean of {@code z} to its loading.
   */
  void addIntegral(int sign, NormalInterval interval, double[] out) {
    long mark = space.mark();
    double[] probability = space.row();
    for (Summand summand : summands) {
      interval.probability(summand.loading, space, probability);
      Lanes.addProduct(sign * summand.scale, summand.amount, probability, out);
    }
    space.release(mark);
  }
}
