package asianmc.random;

import java.util.List;

/**
 * Gaussian motions with independent increments, each of which is for a while a fixed combination of
 * a few factors. The factors' covariances may change with time. A factor is known by a number, and
 * motion {@code m} is itself factor {@code m}.
 */
public interface SharedFactors {
  /** A factor, and its weight in a motion. */
  record FactorWeight(int factor, double weight) {}

  /**
   * What a motion is made of, its main factor first; nothing if it need not move.
   *
   * @param live the motions that have not ended, this one among them
   */
  List<FactorWeight> weights(int motion, List<Integer> live);

  /** The covariance of two factors' increments between two times. */
  double covariance(int factor, int other, double from, double to);
}
