package asianmc.problem.average;

import asianmc.contract.Averaging;
import asianmc.contract.Contract;
import asianmc.contract.History;
import asianmc.contract.OptionType;
import asianmc.contract.Schedule;
import java.util.function.DoubleConsumer;

/**
 * The contract of a {@link SingleAverage}: an option on one average of one price. The call pays the
 * average less the strike, or with a floating strike the final price less the average.
 *
 * @param strike 0 when it floats
 * @param maturity when the option pays, and a floating strike is compared
 */
public record AverageOption(
    OptionType type,
    Averaging averaging,
    boolean floating,
    double strike,
    double maturity,
    Schedule schedule) {
  /** Takes an option that {@link Contract#averagesOnePrice}. */
  static AverageOption of(Contract contract) {
    Schedule schedule = contract.average().schedule();
    double strike = contract.option().strike();
    if (contract.floating() && strike != 0) {
      // Only a digital's spread has such a strike. It adds to the average as a past fixing does.
      History past = schedule.history();
      History more = new History(past.weight(), past.sum() + strike, past.logSum());
      schedule = new Schedule(schedule.times(), schedule.weights(), more, schedule.continuous());
      strike = 0;
    }
    return new AverageOption(
        contract.option().type(),
        contract.averaging(),
        contract.floating(),
        strike,
        contract.maturity(),
        schedule);
  }

  /**
   * What the call receives on exercise: the final price if the strike floats, and otherwise the
   * average. The two may be numbers, or rows of paths.
   */
  public <T> T received(T average, T finalPrice) {
    return floating ? finalPrice : average;
  }

  /** What the call pays. */
  public <T> T paid(T average, T fixedStrike) {
    return floating ? average : fixedStrike;
  }

  /** What exercising the call gains; negative out of the money. */
  public double moneyness(double average, double finalPrice) {
    return received(average, finalPrice) - paid(average, strike);
  }

  public boolean geometric() {
    return averaging == Averaging.GEOMETRIC;
  }

  public AverageOption with(OptionType other) {
    return new AverageOption(other, averaging, floating, strike, maturity, schedule);
  }

  public AverageOption with(Averaging other) {
    return new AverageOption(type, other, floating, strike, maturity, schedule);
  }

  public AverageOption with(Schedule other) {
    return new AverageOption(type, averaging, floating, strike, maturity, other);
  }

  /** Feeds every number that defines this contract to {@code sink}. */
  void describe(DoubleConsumer sink) {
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
