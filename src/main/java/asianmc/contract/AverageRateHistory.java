package asianmc.contract;

import asianmc.contract.Underlying.Component;
import asianmc.math.Decimals;
import java.util.List;

/**
 * What is fixed of one component that is converted at the average rate. The price and the rate are
 * averaged apart, so each needs its own past.
 *
 * @param prices of the price, unconverted
 * @param rates the weighted sum of the rate's past fixings
 */
record AverageRateHistory(History prices, double rates) {
  private static final AverageRateHistory NONE = new AverageRateHistory(History.NONE, 0);

  /** {@code averages} are those of the underlying's markets, in their order. */
  static AverageRateHistory of(
      Underlying underlying, Component component, List<MarketAverage> averages) {
    MarketAverage prices = averages.get(underlying.position(component.market()));
    if (prices.schedule().continuous()) {
      return ofWindow(underlying, prices.schedule().history());
    }
    String rate = component.conversion();
    List<Fixing> rates =
        rate == null ? List.of() : averages.get(underlying.position(rate)).fixings();
    return ofFixings(underlying, component, prices.fixings(), rates);
  }

  /** {@code rates} is empty for a component that is not converted. */
  private static AverageRateHistory ofFixings(
      Underlying underlying, Component component, List<Fixing> prices, List<Fixing> rates) {
    AverageRateHistory history = NONE;
    for (int k = 0; k < prices.size(); k++) {
      Fixing fixing = prices.get(k);
      KnownPrice known = fixing.known();
      if (known == null) {
        break;
      }
      if (fixing.fromHistory()) {
        double rate = rates.isEmpty() ? 0 : positiveRate(component, rates.get(k));
        history = history.plus(fixing.weight(), known.price(), rate);
      } else {
        double rate = rateOfReciprocal(underlying, known.price(), known.field());
        history = history.plus(fixing.weight(), rate, rate);
      }
    }
    return history;
  }

  /** For a continuous average, whose {@code given} history is of the whole underlying. */
  private static AverageRateHistory ofWindow(Underlying underlying, History given) {
    if (given.weight() == 0) {
      return NONE;
    }
    double rate =
        rateOfReciprocal(underlying, given.sum() / given.weight(), TradeField.PAST_AVERAGE);
    return NONE.plus(given.weight(), rate, rate);
  }

  private static double positiveRate(Component component, Fixing rate) {
    if (!(rate.price() > 0)) {
      throw TradeField.PRICE_HISTORY.fault(
          String.valueOf(component.conversion()),
          "has %s on %s, but an exchange rate is positive; correct it"
              .formatted(Decimals.exact(rate.price()), rate.date()));
    }
    return rate.price();
  }

  /**
   * A past price that the trade itself gives is of its whole underlying. That tells the rate only
   * if the underlying is {@code weight / rate}.
   */
  private static double rateOfReciprocal(Underlying underlying, double given, TradeField field) {
    if (!underlying.isReciprocal()) {
      throw field.fault(
          "is of the converted price, which is not enough for conversion = \"average\": the price"
              + " and the rate are averaged apart. Give each market its price_history, and the"
              + " trade fixings on dates");
    }
    Component only = underlying.components().get(0);
    double rate = only.weight() / given;
    if (!(rate > 0 && Double.isFinite(rate))) {
      throw field.fault(
          "is of %s / %s, so it cannot be %s; correct it"
              .formatted(Decimals.exact(only.weight()), only.market(), Decimals.exact(given)));
    }
    return rate;
  }

  /** No logarithm is kept, since a geometric average is never converted in this way. */
  private AverageRateHistory plus(double share, double price, double rate) {
    return new AverageRateHistory(
        new History(prices.weight() + share, prices.sum() + share * price, 0),
        rates + share * rate);
  }
}
