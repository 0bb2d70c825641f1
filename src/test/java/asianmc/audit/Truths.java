package asianmc.audit;

import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.result.Reading;
import asianmc.support.Prices;
import java.util.LinkedHashMap;
import java.util.Map;

/** True values from the product's methods that draw no paths. */
final class Truths {
  private Truths() {}

  /**
   * Each reading, good to twice its error; or none if the method warns.
   *
   * @param level of the prices, of which rounding takes a share
   */
  static Map<Measure, Reading> of(String words, double level) {
    Estimate estimate = Prices.estimate(words);
    Map<Measure, Reading> truths = new LinkedHashMap<>();
    if (estimate.warning().isEmpty()) {
      estimate
          .readings()
          .forEach(
              (measure, reading) -> {
                double unit =
                    measure.equals(Measure.DELTA)
                        ? 1
                        : measure.equals(Measure.GAMMA) ? 1 / level : level;
                double rounding = 1e-12 * (unit + Math.abs(reading.value()));
                truths.put(measure, new Reading(reading.value(), 2 * reading.error() + rounding));
              });
    }
    return truths;
  }
}
