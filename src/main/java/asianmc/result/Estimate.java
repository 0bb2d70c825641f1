package asianmc.result;

import asianmc.diagnostic.Diagnostic;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The result for one point: its price and Greeks with their errors, or the reason why it has none.
 *
 * @param readings the price and every other measure that was computed, in a fixed order
 * @param halfWidth half the width of the price's confidence interval
 * @param paths how many were simulated; 0 for a method that samples nothing
 * @param estimator the name of the estimator or formula that gave the price
 * @param warnings in the order of the warning column
 * @param error why there is no price, or empty
 */
public record Estimate(
    Map<Measure, Reading> readings,
    double halfWidth,
    long paths,
    String estimator,
    List<Diagnostic> warnings,
    String error) {
  public static Estimate failed(String error) {
    return new Estimate(Map.of(), Double.NaN, 0, "", List.of(), error);
  }

  /** Returns {@link Reading#NONE} for a measure that was not computed. */
  public Reading get(Measure measure) {
    return readings.getOrDefault(measure, Reading.NONE);
  }

  /** The lower end of the price's confidence interval. An option's is never negative. */
  public double low() {
    Reading signed = readings.get(Measure.SIGNED_LOW);
    return signed != null ? signed.value() : Math.max(0, get(Measure.PRICE).value() - halfWidth);
  }

  /** The upper end of the price's confidence interval. */
  public double high() {
    return get(Measure.PRICE).value() + halfWidth;
  }

  /** Whether the price is the middle of two bounds. See {@link Measure#GAP}. */
  public boolean isBetweenBounds() {
    return readings.containsKey(Measure.GAP);
  }

  /** The text of the warning column. */
  public String warning() {
    return Diagnostic.join(warnings);
  }

  /** A copy with one more reading. A failed estimate stays as it is. */
  public Estimate with(Measure measure, Reading reading) {
    Map<Measure, Reading> more = new LinkedHashMap<>(readings);
    more.put(measure, reading);
    return error.isEmpty()
        ? new Estimate(more, halfWidth, paths, estimator, warnings, error)
        : this;
  }

  /** A copy with these warnings before its own. */
  public Estimate withWarningsFirst(List<Diagnostic> first) {
    List<Diagnostic> all = new ArrayList<>(first);
    all.addAll(warnings);
    return new Estimate(readings, halfWidth, paths, estimator, all, error);
  }
}
