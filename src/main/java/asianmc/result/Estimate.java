package asianmc.result;

import java.util.Collections;
import java.util.List;

/**
 * The result for one point.
 *
 * @param readings one for each {@link Measure}
 * @param halfWidth of the price's confidence interval
 * @param correction the asymptotic method's first-order term, which the price includes
 * @param error why there is no price, or empty
 */
public record Estimate(
    List<Reading> readings,
    double halfWidth,
    double correction,
    long paths,
    String estimator,
    String warning,
    String error) {
  public static Estimate failed(String error) {
    return new Estimate(
        Collections.nCopies(Measure.COUNT, Reading.NONE), Double.NaN, Double.NaN, 0, "", "", error);
  }

  public Reading get(Measure measure) {
    return readings.get(measure.ordinal());
  }

  public double low() {
    return Math.max(0, get(Measure.PRICE).value() - halfWidth);
  }

  public double high() {
    return get(Measure.PRICE).value() + halfWidth;
  }

  public Estimate withWarning(String first) {
    return new Estimate(
        readings,
        halfWidth,
        correction,
        paths,
        estimator,
        warning.isEmpty() ? first : first + "; " + warning,
        error);
  }
}
