package asianmc.curve;

import java.util.function.DoubleConsumer;

/** A rate of growth that is known today, such as a quanto's. */
public interface Drift {
  /** The integral of the rate from today to {@code time}. */
  double integral(double time);

  /** The times from today at which the rate may jump. */
  double[] kinks();

  /** The drift {@code moment} years later. */
  Drift after(double moment);

  /** Feeds every number that defines it to {@code sink}. */
  void describe(DoubleConsumer sink);
}
