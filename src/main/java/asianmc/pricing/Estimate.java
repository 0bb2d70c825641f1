package asianmc.pricing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;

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

  /** Makes sure that nothing but a finite number passes for a result. */
  static Estimate checked(
      Point point,
      Function<Measure, Reading> source,
      double quantile,
      double correction,
      long paths,
      String estimator,
      List<String> warnings) {
    Reading price = source.apply(Measure.PRICE);
    if (!Double.isFinite(price.value()) || Double.isInfinite(price.error())) {
      return failed(
          "the price overflows or is undefined; check the size of the inputs"
              + (point.problem().lognormal() ? "" : ", or raise steps"));
    }
    List<String> all = new ArrayList<>(warnings);
    Reading[] readings = new Reading[Measure.COUNT];
    Arrays.fill(readings, Reading.NONE);
    for (Measure measure : point.quantities()) {
      Reading reading =
          !point.scaledFromUnit()
              ? source.apply(measure)
              : measure == Measure.DELTA ? price : new Reading(0, 0);
      if (!Double.isFinite(reading.value()) || Double.isInfinite(reading.error())) {
        all.add(measure.label() + " has no finite value here");
      } else {
        boolean belowZero = measure == Measure.PRICE && reading.value() < 0;
        readings[measure.ordinal()] =
            belowZero ? new Reading(0, reading.error(), reading.groupErrors()) : reading;
      }
    }
    return new Estimate(
        List.of(readings),
        quantile * readings[0].error(),
        correction,
        paths,
        estimator,
        String.join("; ", all),
        "");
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
