package asianmc.store;

import asianmc.job.JobPlan;
import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.result.Reading;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/**
 * The columns that describe one point's result, in the same order in {@code results.csv} and in the
 * output of {@code price}. Programs read the first release's columns by position, so those of any
 * later measure come after them.
 */
public final class Columns {
  /** Room for all the Greeks, and for the cells that a book adds. */
  private static final int USUAL_COLUMNS = 32;

  /** The price and the standard Greeks, which come before {@code paths_used}. */
  private final List<Measure> standardMeasures = new ArrayList<>();

  /** Every other measure, which comes at the very end. */
  private final List<Measure> laterMeasures = new ArrayList<>();

  /** Whether there is a column {@code correction}, which only the asymptotic method has. */
  private final boolean hasCorrection;

  public Columns(JobPlan plan) {
    this(plan.measures(), plan.extras());
  }

  Columns(List<Measure> measures, Collection<Measure> extras) {
    for (Measure measure : measures) {
      (Measure.STANDARD.contains(measure) ? standardMeasures : laterMeasures).add(measure);
    }
    laterMeasures.addAll(extras);
    hasCorrection = laterMeasures.remove(Measure.CORRECTION);
  }

  public List<String> names() {
    List<String> names = new ArrayList<>();
    addNames(standardMeasures, names);
    names.addAll(List.of("paths_used", "estimator_used", "warning", "error"));
    if (hasCorrection) {
      names.add(Measure.CORRECTION.name());
    }
    addNames(laterMeasures, names);
    return names;
  }

  /**
   * One cell for each of {@link #names}: a {@link Double} (NaN if there is no number), a {@link
   * Long} or a {@link String}.
   */
  public List<Object> values(Estimate estimate) {
    List<Object> values = new ArrayList<>(USUAL_COLUMNS);
    addValues(standardMeasures, estimate, values);
    values.add(estimate.paths());
    values.add(estimate.estimator());
    values.add(estimate.warning());
    values.add(estimate.error());
    if (hasCorrection) {
      values.add(estimate.get(Measure.CORRECTION).value());
    }
    addValues(laterMeasures, estimate, values);
    return values;
  }

  /** How many columns, at the end, must follow those copied from a book. */
  int trailing() {
    return 2 * laterMeasures.size();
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
      values.add(reading.value());
      values.add(reading.error());
      if (measure.equals(Measure.PRICE)) {
        values.add(estimate.low());
        values.add(estimate.high());
      }
    }
  }
}
