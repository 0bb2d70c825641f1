package asianmc.result;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.distribution.TDistribution;

/** Turns standard errors into confidence intervals. */
public final class Confidence {
  /** Beyond this many degrees of freedom the quantile no longer changes in its first six digits. */
  private static final long MANY = 10_000_000;

  private static final Map<List<Number>, Double> QUANTILES = new ConcurrentHashMap<>();

  private Confidence() {}

  /** The half-width of an interval in standard errors, by Student's t. */
  public static double quantile(double confidence, long freedom) {
    long degrees = Math.min(freedom, MANY);
    return QUANTILES.computeIfAbsent(
        List.of(confidence, degrees),
        key ->
            new TDistribution(null, degrees, 1e-9)
                .inverseCumulativeProbability(0.5 + confidence / 2));
  }

  /** For an error that is known well, and not from a few replicates. */
  public static double quantile(double confidence) {
    return quantile(confidence, MANY);
  }
}
