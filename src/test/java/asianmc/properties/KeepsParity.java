package asianmc.properties;

import asianmc.properties.Payoff.Strike;
import java.util.Arrays;
import java.util.List;

/** A call less a put is the discounted mean of the average less the strike. */
final class KeepsParity implements Property {
  /** Of the average's deviation: above rounding, and the error of the test's own integral. */
  static final double ROUNDING = 1e-9;

  /**
   * An approximation has no error bar to hold what its mesh leaves of a continuous average: the
   * square of an interval, 1/512 of the average, times a kink in the forwards.
   */
  private static final double MESH = 1e-6;

  @Override
  public String name() {
    return "parity";
  }

  @Override
  public List<String> faults(Combination combination, Row row) {
    Payoff payoff = combination.trade().payoff();
    if (payoff.form() != Payoff.Form.OPTION || payoff.hasPathBarrier()) {
      return List.of();
    }
    return Gap.faults("call less put", combination, row, KeepsParity::gap);
  }

  private static Gap gap(Combination combination, Row row) {
    Trade trade = combination.trade();
    Row.Cell found = callLessPut(trade, row, combination.job());
    Row.Cell expected = expected(trade, combination.seed());
    double slack = ROUNDING * trade.deviation();
    if (row.approximate()) {
      slack =
          trade.payoff().geometric()
              ? AgreesWithPlain.approximation(trade)
              : MESH * trade.deviation();
    }
    return new Gap(found.value(), expected.value(), found.error() + expected.error(), slack);
  }

  /** The two are on common draws, so their errors are added in size. */
  private static Row.Cell callLessPut(Trade trade, Row row, JobText job) {
    Row.Cell other = Product.lastRow(job.set("type", trade.put() ? "call" : "put")).price();
    return new Row.Cell(
        (trade.put() ? -1 : 1) * (row.price().value() - other.value()),
        row.price().errorOrZero() + other.errorOrZero());
  }

  /** What the swap at an option's own strike is worth. */
  static Row.Cell expected(Trade trade, long seed) {
    if (trade.underlying().drifts()) {
      // The forwards drift by the model's volatilities, so plain paths must give the means.
      JobText plain = Combination.plain(trade, ~seed, 4096);
      return callLessPut(trade, Product.lastRow(plain), plain);
    }
    Payoff payoff = trade.payoff();
    Forwards forwards = new Forwards(trade.underlying(), trade.curves());
    double discount = forwards.discount(trade.schedule().payment());
    Row.Cell average = new Row.Cell(discount * forwards.average(trade.schedule()), 0);
    if (payoff.geometric()) {
      // The mean of a geometric average depends on the model, so plain paths must give it.
      JobText plain = Combination.plain(trade, ~seed, 4096);
      if (trade.model().isShortcut()) {
        // The shortcut's model depends on the strike, so that must stay.
        return callLessPut(trade, Product.lastRow(plain), plain);
      }
      average = Product.lastRow(plain.set("type", "call").set("strike", 0)).price();
    }
    double strike =
        switch (payoff.strike()) {
          case FIXED -> 0;
          case FLOATING -> forwards.on(trade.schedule().payment());
          case AVERAGED ->
              Arrays.stream(Payoff.STRIKE_DAYS).mapToDouble(forwards::on).average().orElseThrow();
        };
    double swap = average.value() - discount * (strike + payoff.amount(trade.underlying()));
    return new Row.Cell(payoff.strike() == Strike.FLOATING ? -swap : swap, average.error());
  }
}
