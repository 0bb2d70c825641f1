package asianmc.result;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The result for one point.
 *
 * @param readings those that there are, in a fixed order
 * @param halfWidth of the price's confidence interval
 * @param error why there is no price, or empty
 */
public record Estimate(
    Map<Measure, Reading> readings,
    double halfWidth,
    long paths,
    String estimator,
    String warning,
    String error) {
  public static Estimate failed(String error) {
    return new Estimate(Map.of(), Double.NaN, 0, "", "", error);
  }

  /** {@link Reading#NONE} if there is none. */
  public Reading get(Measure measure) {
    return readings.getOrDefault(measure, Reading.NONE);
  }

  public double low() {
    return Math.max(0, get(Measure.PRICE).value() - halfWidth);
  }

  public double high() {
    return get(Measure.PRICE).value() + halfWidth;
  }

  /** With one more reading, unless there is no price. */
  public Estimate with(Measure measure, Reading reading) {
    Map<Measure, Reading> more = new LinkedHashMap<>(readings);
    more.put(measure, reading);
    return error.isEmpty() ? new Estimate(more, halfWidth, paths, estimator, warning, error) : this;
  }

  public Estimate withWarning(String first) {
    return new Estimate(
        readings,
        halfWidth,
        paths,
        estimator,
        warning.isEmpty() ? first : first + "; " + warning,
        error);
  }
}
