package asianmc.store;

import asianmc.job.JobPlan;
import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.result.Reading;
import java.util.ArrayList;
import java.util.List;

/**
 * The columns that describe an estimate, the same in {@code results.csv} and from {@code price}.
 * Programs read the first ones by position, so those of any further measure come last.
 */
public final class Columns {
  private final List<Measure> first = new ArrayList<>();
  private final List<Measure> last = new ArrayList<>();
  private final boolean corrections;

  public Columns(JobPlan plan) {
    for (Measure measure : plan.measures()) {
      (Measure.STANDARD.contains(measure) ? first : last).add(measure);
    }
    last.addAll(plan.extras());
    corrections = last.remove(Measure.CORRECTION);
  }

  public List<String> names() {
    List<String> names = new ArrayList<>();
    addNames(first, names);
    names.addAll(List.of("paths_used", "estimator_used", "warning", "error"));
    if (corrections) {
      names.add(Measure.CORRECTION.name());
    }
    addNames(last, names);
    return names;
  }

  /** A {@link Double}, NaN if there is none; a {@link Long}; or a {@link String}, for each name. */
  public List<Object> values(Estimate estimate) {
    List<Object> values = new ArrayList<>();
    addValues(first, estimate, values);
    values.addAll(
        List.of(estimate.paths(), estimate.estimator(), estimate.warning(), estimate.error()));
    if (corrections) {
      values.add(estimate.get(Measure.CORRECTION).value());
    }
    addValues(last, estimate, values);
    return values;
  }

  /** How many of the columns go after a book's own. */
  int trailing() {
    return 2 * last.size();
  }

  private static void addNames(List<Measure> measures, List<String> names) {
    for (Measure measure : measures) {
      names.addAll(List.of(measure.name(), measure.name() + "_se"));
      if (measure.equals(Measure.PRICE)) {
        names.addAll(List.of("price_low", "price_high"));
      }
    }
  }

  private static void addValues(List<Measure> measures, Estimate estimate, List<Object> values) {
    for (Measure measure : measures) {
      Reading reading = estimate.get(measure);
      values.addAll(List.of(reading.value(), reading.error()));
      if (measure.equals(Measure.PRICE)) {
        values.addAll(List.of(estimate.low(), estimate.high()));
      }
    }
  }
}
