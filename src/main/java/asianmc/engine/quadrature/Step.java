package asianmc.engine.quadrature;

import asianmc.math.Scalars;
import java.util.ArrayList;
import java.util.List;

/**
 * The law of a log-return {@code X} with {@code E exp(X) = 1}: a normal, plus a Poisson number of
 * normal jumps.
 *
 * @param variance of the part that does not jump
 * @param jumps how many jumps are expected
 */
record Step(double variance, double jumps, double jumpMean, double jumpVariance) {
  /** The law given the number of jumps, and that number's chance. */
  record Normal(double chance, double mean, double variance) {
    /** The chance of this many jumps when outcomes are weighted by {@code exp(X)}. */
    double tiltedChance() {
      return chance * Scalars.exp(mean + variance / 2);
    }
  }

  static Step normal(double variance) {
    return new Step(variance, 0, 0, 0);
  }

  Step withVariance(double other) {
    return new Step(other, jumps, jumpMean, jumpVariance);
  }

  /** The law of {@code -X} when outcomes are weighted by {@code exp(X)}: time runs backwards. */
  Step reversed() {
    return jumps == 0
        ? this
        : new Step(variance, tiltedJumps(), -jumpMean - jumpVariance, jumpVariance);
  }

  /** The law of {@code a X}, less its {@link #logMoment}. */
  Step scaled(double a) {
    return new Step(a * a * variance, a == 0 ? 0 : jumps, a * jumpMean, a * a * jumpVariance);
  }

  /** The logarithm of the mean of {@code exp(a X)}. */
  double logMoment(double a) {
    double ownJumps = StrictMath.expm1(a * (jumpMean + a * jumpVariance / 2));
    double compensator = StrictMath.expm1(jumpMean + jumpVariance / 2);
    return a * (a - 1) * variance / 2 + jumps * (ownJumps - a * compensator);
  }

  /** At least the variance of {@code X}, whether outcomes are weighted or not. */
  double totalVariance() {
    double size = Math.abs(jumpMean) + jumpVariance;
    return jumps == 0
        ? variance
        : variance + Math.max(jumps, tiltedJumps()) * (size * size + jumpVariance);
  }

  /**
   * The Poisson mixture. The counts that it leaves out have a chance below {@code negligible} in
   * all, whether outcomes are weighted or not.
   */
  List<Normal> normals(double negligible) {
    if (jumps == 0) {
      return List.of(new Normal(1, -variance / 2, variance));
    }
    double tilted = tiltedJumps();
    double drift = jumps - tilted - variance / 2;
    // Past twice its mean, a Poisson tail is less than twice its first term.
    double bulk = 2 * Math.max(jumps, tilted);
    double least = negligible / (2 * bulk + 4);
    List<Normal> normals = new ArrayList<>();
    double logChance = -jumps;
    for (int count = 0; ; count++) {
      Normal normal =
          new Normal(
              Scalars.exp(logChance), drift + count * jumpMean, variance + count * jumpVariance);
      if (normal.chance + normal.tiltedChance() > least) {
        normals.add(normal);
      } else if (count > bulk) {
        return normals;
      }
      logChance += Scalars.log(jumps / (count + 1));
    }
  }

  private double tiltedJumps() {
    return jumps == 0 ? 0 : jumps * Scalars.exp(jumpMean + jumpVariance / 2);
  }
}
