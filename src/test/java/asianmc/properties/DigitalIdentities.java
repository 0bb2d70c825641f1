package asianmc.properties;

import java.util.ArrayList;
import java.util.List;

/**
 * What {@link IsItsParts} asks of a payoff that jumps with the final average. A digital is the
 * slope of its option, a digital call and put add up to the payout, and knock-in plus knock-out is
 * the plain option.
 */
final class DigitalIdentities {
  /** Half the width of the spread that gives the slope, in deviations of the average. */
  private static final double STEP = 0.005;

  /**
   * The spread errs by {@code (step / deviation)^2 / 25} of the payout. The deviation of a spread,
   * or of a nearly fixed average, may be a tenth of the trade's nominal one.
   */
  private static final double TRUNCATION = 100 * STEP * STEP / 25;

  private DigitalIdentities() {}

  static List<String> faults(Combination combination, Row row) {
    Payoff payoff = combination.trade().payoff();
    if (payoff.form() == Payoff.Form.AVERAGE_BARRIER) {
      return Gap.faults("in plus out", combination, row, DigitalIdentities::inPlusOut);
    }
    List<String> faults = new ArrayList<>();
    // Under the smile's shortcut, the mean of a geometric average or a quanto moves with the
    // strike.
    boolean modelSetsMean = payoff.geometric() || combination.trade().underlying().drifts();
    if (!modelSetsMean || !combination.trade().model().isShortcut()) {
      faults.addAll(Gap.faults("call plus put", combination, row, DigitalIdentities::bothSides));
    }
    if (payoff.strike() != Payoff.Strike.FLOATING) {
      faults.addAll(Gap.faults("price", combination, row, DigitalIdentities::slope));
    }
    return faults;
  }

  /** For a barrier on the final average, on the fixings or on the running average. */
  static Gap inPlusOut(Combination combination, Row row) {
    String knockIn = combination.trade().put() ? "down-in" : "up-in";
    Row.Cell in = Product.lastRow(combination.job().set("barrier_type", knockIn)).price();
    JobText without =
        combination.job().remove("barrier").remove("barrier_type").remove("barrier_on");
    if (combination.trade().payoff().hasPathBarrier()) {
      // The barrier's estimator takes normal prices beside lognormal ones, and the option's does
      // not.
      without.remove("estimator");
    }
    Row.Cell plain = Product.lastRow(without).price();
    return new Gap(
        row.price().value() + in.value(),
        plain.value(),
        row.price().errorOrZero() + in.errorOrZero() + plain.errorOrZero(),
        KeepsParity.ROUNDING * combination.trade().deviation());
  }

  private static Gap bothSides(Combination combination, Row row) {
    Trade trade = combination.trade();
    String type = trade.put() ? "digital-call" : "digital-put";
    Row.Cell other = Product.lastRow(combination.job().set("type", type)).price();
    Forwards forwards = new Forwards(trade.underlying(), trade.curves());
    return new Gap(
        row.price().value() + other.value(),
        Payoff.PAYOUT * forwards.discount(trade.schedule().payment()),
        row.price().errorOrZero() + other.errorOrZero(),
        KeepsParity.ROUNDING * trade.deviation());
  }

  private static Gap slope(Combination combination, Row row) {
    Trade trade = combination.trade();
    double strike = trade.payoff().amount(trade.underlying());
    double step = (trade.put() ? -1 : 1) * STEP * trade.deviation();
    Row deeper = Product.lastRow(option(combination).set("strike", strike - step));
    Row further = Product.lastRow(option(combination).set("strike", strike + step));
    double weight = Payoff.PAYOUT / Math.abs(2 * step);
    double bounds =
        deeper.sampled() ? 0 : deeper.price().errorOrZero() + further.price().errorOrZero();
    return new Gap(
        row.price().value(),
        weight * (deeper.price().value() - further.price().value()),
        row.price().errorOrZero(),
        weight * bounds + TRUNCATION * Payoff.PAYOUT);
  }

  private static JobText option(Combination combination) {
    return new Combination(
            combination.trade().option(), combination.pricing(), combination.seed(), "none")
        .job();
  }
}
