package asianmc.pricing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;

/**
 * The result for one point.
 *
 * @param readings one for each {@link Quantity}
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
        Collections.nCopies(Quantity.COUNT, Reading.NONE),
        Double.NaN,
        Double.NaN,
        0,
        "",
        "",
        error);
  }

  /** Makes sure that nothing but a finite number passes for a result. */
  static Estimate checked(
      Point point,
      Function<Quantity, Reading> source,
      double quantile,
      double correction,
      long paths,
      String estimator,
      List<String> warnings) {
    Reading price = source.apply(Quantity.PRICE);
    if (!Double.isFinite(price.value()) || Double.isInfinite(price.error())) {
      return failed(
          "the price overflows or is undefined; check the size of the inputs"
              + (point.problem().lognormal() ? "" : ", or raise steps"));
    }
    List<String> all = new ArrayList<>(warnings);
    Reading[] readings = new Reading[Quantity.COUNT];
    Arrays.fill(readings, Reading.NONE);
    for (Quantity quantity : point.quantities()) {
      Reading reading =
          !point.scaledFromUnit()
              ? source.apply(quantity)
              : quantity == Quantity.DELTA ? price : new Reading(0, 0);
      if (!Double.isFinite(reading.value()) || Double.isInfinite(reading.error())) {
        all.add(quantity.label() + " has no finite value here");
      } else {
        boolean belowZero = quantity == Quantity.PRICE && reading.value() < 0;
        readings[quantity.ordinal()] =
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

  public Reading get(Quantity quantity) {
    return readings.get(quantity.ordinal());
  }

  public double low() {
    return Math.max(0, get(Quantity.PRICE).value() - halfWidth);
  }

  public double high() {
    return get(Quantity.PRICE).value() + halfWidth;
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
