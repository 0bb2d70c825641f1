package asianmc.model;

import asianmc.math.Workspace;
import asianmc.random.Draws;
import java.util.List;

/**
 * A {@link VolatilityScheme} that goes one interval at a time, from any values of its factors.
 * Early exercise needs that: the holder sees the factors, and paths branch from them.
 */
public interface MarkovVolatility {
  /** Today's value of each factor, such as Heston's variance. */
  double[] initialFactors();

  /** As {@link Dynamics#clocks}. An interval reads only the steps that lie in it, each once. */
  List<double[]> clocks();

  /**
   * Moves the rows of the factors across one interval, and writes its {@code growth} and {@code
   * variance}, which are those of {@link VolatilityPaths}.
   */
  void advance(
      int interval,
      double[][] factors,
      Draws draws,
      double[] growth,
      double[] variance,
      Workspace space);
}
