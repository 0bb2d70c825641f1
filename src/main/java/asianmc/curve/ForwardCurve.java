package asianmc.curve;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;

/** Today's price of a spot or of a future, and its forward price for every later time. */
public sealed interface ForwardCurve permits CarriedForwards, QuotedForwards, QuantoForwards {
  double spot();

  /** {@code log(forward / spot)}. */
  double growth(double time);

  /** The times at which the growth may change its slope. */
  double[] kinks();

  /** With another spot, and every forward moved in proportion. */
  ForwardCurve withSpot(double spot);

  /** The curve a moment later, or earlier, with the same spot. See {@link Curve#after}. */
  ForwardCurve after(double moment);

  /** Whether any of its pillars is written as a date. */
  boolean hasDates();

  /** Feeds {@code sink} every number that defines these forwards and the discount curve. */
  void describe(Curve discount, DoubleConsumer sink);

  default double forward(double time) {
    double growth = growth(time);
    return growth == 0 ? spot() : spot() * StrictMath.exp(growth);
  }

  /**
   * The spot and every forward up to the horizon, multiplied by {@code factor} and frozen as quotes
   * for their dates. Neither a change of rates nor the passing of time then moves them.
   */
  default QuotedForwards scaledAndHeld(double factor, double horizon) {
    double[] times =
        DoubleStream.concat(Arrays.stream(kinks()), DoubleStream.of(horizon))
            .filter(time -> time > 0 && time <= horizon)
            .sorted()
            .distinct()
            .toArray();
    if (times.length == 0) {
      return QuotedForwards.flat(factor * spot());
    }
    double[] growths = Arrays.stream(times).map(time -> growth(time) / time).toArray();
    List<Curve.PillarLabel> dates =
        Collections.nCopies(times.length, new Curve.PillarLabel("", true));
    return new QuotedForwards(factor * spot(), Curve.growths(times, growths).written(dates), true);
  }
}
