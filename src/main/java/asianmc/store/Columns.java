package asianmc.store;

import asianmc.result.Estimate;
import asianmc.result.Measure;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * The columns that describe an estimate, the same in {@code results.csv} and from {@code price}.
 */
public record Columns(Set<Measure> quantities, boolean corrections) {
  public List<String> names() {
    List<String> names = new ArrayList<>();
    for (Measure quantity : quantities) {
      names.addAll(List.of(quantity.label(), quantity.label() + "_se"));
      if (quantity == Measure.PRICE) {
        names.addAll(List.of("price_low", "price_high"));
      }
    }
    names.addAll(List.of("paths_used", "estimator_used", "warning", "error"));
    if (corrections) {
      names.add("correction");
    }
    return names;
  }

  /** A {@link Double}, NaN if there is none; a {@link Long}; or a {@link String}, for each name. */
  public List<Object> values(Estimate estimate) {
    List<Object> values = new ArrayList<>();
    for (Measure quantity : quantities) {
      values.addAll(List.of(estimate.get(quantity).value(), estimate.get(quantity).error()));
      if (quantity == Measure.PRICE) {
        values.addAll(List.of(estimate.low(), estimate.high()));
      }
    }
    values.addAll(
        List.of(estimate.paths(), estimate.estimator(), estimate.warning(), estimate.error()));
    if (corrections) {
      values.add(estimate.correction());
    }
    return values;
  }
}
