package asianmc.contract;

import asianmc.calendar.When;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One market's fixings in one average. */
public final class MarketAverage {
  private final Schedule schedule;
  private final PlacedFixings placed;
  private final List<KnownPrice> past;

  /** Of each fixing, past ones first. There are none while a continuous average runs. */
  private final double[] weights;

  private final boolean fixesToday;

  MarketAverage(
      Schedule schedule,
      PlacedFixings placed,
      List<KnownPrice> past,
      double[] weights,
      boolean fixesToday) {
    this.schedule = schedule;
    this.placed = placed;
    this.past = past;
    this.weights = weights;
    this.fixesToday = fixesToday;
  }

  /** A single price, such as the final one. */
  static MarketAverage once(@Nullable LocalDate date, double time) {
    PlacedFixings placed =
        new PlacedFixings(
            List.of(new When(time, date)), List.of(), new double[] {time}, false, false);
    return new MarketAverage(Schedule.once(time), placed, List.of(), new double[] {1}, false);
  }

  /** Fixings at one time are merged here, and those of no weight left out. */
  Schedule schedule() {
    return schedule;
  }

  /** The time of the first fixing that is not before the valuation date. There must be one. */
  public double firstTime() {
    return placed.times()[0];
  }

  public boolean fixesToday() {
    return fixesToday;
  }

  /** Each fixing as it is written, past ones first. */
  public List<Fixing> fixings() {
    List<Fixing> fixings = new ArrayList<>(weights.length);
    for (int k = 0; k < weights.length; k++) {
      // Only the last fixings need have dates, so both lists are counted from their ends.
      int fromEnd = weights.length - k;
      int listed = placed.listed().size() - fromEnd;
      LocalDate date = listed < 0 ? null : placed.listed().get(listed).date();
      fixings.add(
          k < past.size()
              ? new Fixing(date, Double.NaN, weights[k], past.get(k))
              : new Fixing(
                  date, placed.times()[placed.times().length - fromEnd], weights[k], null));
    }
    return fixings;
  }
}
