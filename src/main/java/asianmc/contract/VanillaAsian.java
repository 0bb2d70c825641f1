package asianmc.contract;

import java.util.List;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The shape of {@link Contract} that the fast paths know: one average of one underlying. The call
 * pays the average less the strike, or with a floating strike the final price less the average.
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
  /** The contract in this shape, or null if it has another. */
  public static @Nullable VanillaAsian recognise(Contract contract) {
    if (!contract.readsOnePrice()) {
      return null;
    }
    List<Leg> legs = contract.legs();
    Leg first = legs.get(0);
    Leg average = legs.get(legs.size() - 1);
    boolean floating =
        legs.size() == 2
            && contract.strike() == 0
            && average.weight() == -1
            && isFinalPrice(first.schedule(), contract.maturity());
    return first.weight() == 1 && (floating || legs.size() == 1)
        ? new VanillaAsian(
            contract.type(),
            contract.averaging(),
            floating,
            contract.strike(),
            contract.maturity(),
            average.schedule())
        : null;
  }

  private static boolean isFinalPrice(Schedule schedule, double maturity) {
    return schedule.times().length == 1
        && schedule.times()[0] == maturity
        && schedule.weights()[0] == 1;
  }

  /** What the call receives, as a number, a row of paths or whatever stands for the two. */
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
