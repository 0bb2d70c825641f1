package asianmc.contract;

import java.util.function.DoubleConsumer;

/**
 * An Asian option. The call pays the average less the strike, or with a floating strike the final
 * price less the average.
 *
 * @param strike 0 when it floats
 * @param maturity when the option pays, and a floating strike is compared
 */
public record VanillaAsian(
    OptionType type,
    Averaging averaging,
    boolean floating,
    double strike,
    double maturity,
    Schedule schedule) {
  public boolean geometric() {
    return averaging == Averaging.GEOMETRIC;
  }

  public VanillaAsian with(OptionType other) {
    return new VanillaAsian(other, averaging, floating, strike, maturity, schedule);
  }

  public VanillaAsian with(Averaging other) {
    return new VanillaAsian(type, other, floating, strike, maturity, schedule);
  }

  public VanillaAsian with(Schedule other) {
    return new VanillaAsian(type, averaging, floating, strike, maturity, other);
  }

  /** This contract a moment later, or earlier, if the share stays at {@code spot}. */
  public VanillaAsian after(double moment, double spot) {
    return new VanillaAsian(
        type, averaging, floating, strike, maturity - moment, schedule.after(moment, spot));
  }

  /** The first time after today at which anything happens. */
  public double nextEvent() {
    for (double time : schedule.times()) {
      if (time > 0) {
        return time;
      }
    }
    return maturity;
  }

  /** Feeds every number that defines this contract to {@code sink}. */
  public void describe(DoubleConsumer sink) {
    History history = schedule.history();
    for (double[] part :
        new double[][] {
          {type.sign(), geometric() ? 1 : 0, floating ? -1 : strike, maturity},
          {history.weight(), history.sum(), history.logSum()},
          schedule.times(),
          schedule.weights()
        }) {
      for (double value : part) {
        sink.accept(value);
      }
    }
  }
}
