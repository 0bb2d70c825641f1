package asianmc.engine;

import asianmc.diagnostic.Diagnostic;
import asianmc.math.Moments;
import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.result.Reading;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Adds up quantity times estimate, as for the legs of a collar or the months of a strip. The noise
 * of those that were sampled adds group by group (see {@link Reading#groupErrors}), which is right
 * whether or not they share their paths. The errors of the others may all have one sign, and add in
 * size.
 */
public final class EstimateSum {
  private final Map<Measure, ReadingSum> sums = new LinkedHashMap<>();
  private final Set<Diagnostic> warnings = new LinkedHashSet<>();
  private final List<Estimate> estimates = new ArrayList<>();

  public void add(double quantity, Estimate estimate) {
    estimates.add(estimate);
    warnings.addAll(estimate.warnings());
    estimate
        .readings()
        .forEach(
            (measure, reading) ->
                sums.computeIfAbsent(measure, same -> new ReadingSum()).add(quantity, reading));
  }

  /** The sum of one measure over the estimates that have it. */
  private Reading reading(Measure measure) {
    ReadingSum sum = sums.get(measure);
    return sum == null ? Reading.NONE : sum.total();
  }

  /** The price and the Greeks of {@code whole}, or the first failure. */
  public Estimate estimate(Point whole) {
    // The estimate with the largest error names the estimator, and gives the interval's shape.
    Estimate leading = estimates.get(0);
    long paths = 0;
    for (Estimate estimate : estimates) {
      if (!estimate.error().isEmpty()) {
        return estimate;
      }
      leading = uncertainty(estimate) > uncertainty(leading) ? estimate : leading;
      paths = Math.max(paths, estimate.paths());
    }
    double error = leading.get(Measure.PRICE).error();
    return whole.checked(
        reading(Measure.PRICE),
        greek -> lacks(greek.measure()) ? Reading.NONE : reading(greek.measure()),
        error > 0 ? leading.halfWidth() / error : 1,
        paths,
        leading.estimator(),
        List.copyOf(warnings));
  }

  /** The same, followed by each further measure that some estimate has, such as a bucket. */
  public Estimate withEveryMeasure(Point whole) {
    Estimate total = estimate(whole);
    for (Measure measure : sums.keySet()) {
      boolean ofTheWhole = total.readings().containsKey(measure) || measure == Measure.SIGNED_LOW;
      if (!ofTheWhole && !lacks(measure)) {
        total = total.with(measure, reading(measure));
      }
    }
    return total;
  }

  /** An approximation's error is unknown, and counts as the largest. */
  private static double uncertainty(Estimate estimate) {
    double error = estimate.get(Measure.PRICE).error();
    return Double.isNaN(error) ? Double.POSITIVE_INFINITY : error;
  }

  /** Whether some estimate has no finite value for this Greek. */
  private boolean lacks(Measure greek) {
    return warnings.contains(EngineWarnings.NOT_FINITE.with(greek.name()))
        && estimates.stream().anyMatch(estimate -> !estimate.readings().containsKey(greek));
  }

  private static final class ReadingSum {
    private double value;
    private double bias;
    private double unsampledError;
    private final double[] groupErrors = new double[Moments.GROUPS];

    void add(double quantity, Reading reading) {
      value += quantity * reading.value();
      bias += quantity * reading.bias();
      float[] shares = reading.groupErrors();
      unsampledError += shares.length == 0 ? Math.abs(quantity) * reading.noise() : 0;
      for (int g = 0; g < shares.length; g++) {
        groupErrors[g] += quantity * reading.noise() * shares[g];
      }
    }

    Reading total() {
      double noise = Moments.length(groupErrors) + unsampledError;
      return Reading.sampled(value, StrictMath.hypot(noise, bias), groupErrors, bias);
    }
  }
}
