package asianmc.contract;

import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;

/**
 * A call or a put whose holder may, on some fixings before the last, take the average so far
 * against the strike. The fixings are counted from the end, so that the payoff stays the same as
 * time passes.
 *
 * @param delays for each future fixing that allows early exercise, the years from it to its
 *     payment. These fixings are the ones just before the last, which pays at maturity.
 * @param delayToday the same for a fixing today; empty unless the holder may exercise today
 */
public record BermudanPayoff(OptionPayoff option, double[] delays, OptionalDouble delayToday)
    implements Payoff {
  /** The same dates for another call or put. */
  public BermudanPayoff of(OptionPayoff other) {
    return new BermudanPayoff(other, delays, delayToday);
  }

  /** When it may be exercised, in words. */
  public String dates() {
    String later =
        delays.length == 0
            ? "on the last fixing"
            : "on each of the last " + (delays.length + 1) + " fixings";
    return delayToday.isPresent() ? "today, and " + later : later;
  }

  /** Always throws, so that no method prices it as a European: exercise depends on the model. */
  @Override
  public void pay(SimulatedFixings paths, double[] out) {
    throw new UnsupportedOperationException("a Bermudan's payment needs a rule of exercise");
  }

  @Override
  public void describe(DoubleConsumer sink) {
    option.describe(sink);
    sink.accept(delayToday.orElse(-1));
    for (double delay : delays) {
      sink.accept(delay);
    }
  }
}
