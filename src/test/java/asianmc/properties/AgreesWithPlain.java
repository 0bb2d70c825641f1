package asianmc.properties;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The price is that of {@code plain}, which averages payoffs and shares no formula with others. */
final class AgreesWithPlain implements Property {
  private static final int PATHS = 16_384;

  /** The latest trade's references by seed, which all its methods and estimators share. */
  private final Map<Long, Row.Cell> references = new HashMap<>();

  private String latestTrade = "";

  @Override
  public String name() {
    return "plain";
  }

  @Override
  public List<String> faults(Combination combination, Row row) {
    return gap(combination, row, 0)
        .confirmed(
            0,
            replicate -> {
              Combination again = combination.withSeed(combination.seed() + replicate);
              return gap(again, Product.lastRow(again.job()), replicate);
            })
        .map(gap -> "price " + gap)
        .stream()
        .toList();
  }

  private Gap gap(Combination combination, Row row, long replicate) {
    Trade trade = combination.trade();
    if (!latestTrade.equals(trade.toString())) {
      latestTrade = trade.toString();
      references.clear();
    }
    Row.Cell plain =
        references.computeIfAbsent(
            replicate, seed -> Product.lastRow(Combination.plain(trade, seed, PATHS)).price());
    return new Gap(
        row.price().value(),
        plain.value(),
        Math.hypot(row.price().errorOrZero(), plain.error()),
        row.approximate() ? approximation(trade) : 0);
  }

  /**
   * How far a method with no error may be from the truth.
   *
   * <p>A lognormal law with the average's first two moments misses its skewness, which is about 3 v
   * at a relative deviation v, by up to a fifth. By Edgeworth's expansion a skewness of s moves a
   * price by at most s φ(1) / 6 deviations, which makes v / 40. Curran's bound is closer still.
   *
   * <p>The two-factor expansion leaves terms of order ν² / (fast_reversion T) and ν² slow_reversion
   * T, relative to the price, where the factors' deviations ν are under a half.
   */
  static double approximation(Trade trade) {
    double time = trade.horizon();
    double deviations =
        trade.model().is(Model.Trait.STOCHASTIC)
            ? 0.4 * 0.25 * (1 / (Model.FAST_REVERSION * time) + Model.SLOW_REVERSION * time)
            : trade.relativeDeviation() / 40;
    double options = trade.payoff().form() == Payoff.Form.LEGS ? 2 : 1;
    if (trade.payoff().hasDigital()) {
      // A skewness moves a probability by s φ(0) / 6, and a barrier has two options besides.
      options = 2 + Math.exp(0.5) * Payoff.BARRIER_DISTANCE / trade.deviation();
    }
    return options * deviations * trade.deviation();
  }
}
