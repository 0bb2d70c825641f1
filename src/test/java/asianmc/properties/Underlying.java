package asianmc.properties;

import static asianmc.properties.Market.Kind.EXCHANGE_RATE;
import static asianmc.properties.Market.Kind.FORWARD_CURVE;
import static asianmc.properties.Market.Kind.FUTURE;
import static asianmc.properties.Market.Kind.QUOTED_AVERAGE;
import static asianmc.properties.Market.Kind.ROLL;
import static asianmc.properties.Market.Kind.SPOT;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The axis of underlyings.
 *
 * @param formula the value of the key {@code underlying}, or empty to leave it out
 * @param legs the same formula, for the test's own arithmetic
 */
record Underlying(String name, String formula, List<Leg> legs, Payment payment) {
  /** With currencies, the job is in euros and every market in dollars. */
  enum Payment {
    NO_CURRENCIES,
    CONVERTED,
    AT_AVERAGE_RATE,
    QUANTO
  }

  static final Market EURUSD = new Market("eurusd", EXCHANGE_RATE, 1.25, 0.12);

  /** Brent is closed on this day, a Monday in April, and WTI is not. */
  static final int BRENTS_HOLIDAY = 80;

  static final Underlying OWN_DAYS =
      of("own-days", "brent - wti", new Leg(1, brent(ROLL), 0), new Leg(-1, wti(SPOT), 0));

  static final List<Underlying> ALL =
      List.of(
          of("spot", "", new Leg(1, new Market("", SPOT, 80, 0.3), 0)),
          of("forward-curve", "", new Leg(1, new Market("", FORWARD_CURVE, 80, 0.3), 0)),
          of("future", "", new Leg(1, new Market("", FUTURE, 80, 0.3), 0)),
          of("quoted-average", "", new Leg(1, new Market("", QUOTED_AVERAGE, 80, 0.3), 0)),
          of("roll", "wti", new Leg(1, wti(ROLL), 0)),
          of(
              "spread",
              "brent - wti",
              new Leg(1, brent(FORWARD_CURVE), 0),
              new Leg(-1, wti(SPOT), 0)),
          of(
              "basket",
              "0.4 brent + 0.6 wti",
              new Leg(0.4, brent(ROLL), 0),
              new Leg(0.6, wti(FUTURE), 0)),
          of("product", "wti * eurusd", new Leg(1, wti(FORWARD_CURVE), 1)),
          of("ratio", "wti / eurusd", new Leg(1, wti(ROLL), -1)),
          of(
              "converted-leg",
              "brent - wti / eurusd",
              new Leg(1, brent(SPOT), 0),
              new Leg(-1, wti(FUTURE), -1)),
          OWN_DAYS,
          of("in-euros", "wti / eurusd", new Leg(1, wti(SPOT), -1)).paid(Payment.CONVERTED),
          of("average-rate", "wti / eurusd", new Leg(1, wti(ROLL), -1))
              .paid(Payment.AT_AVERAGE_RATE),
          of(
                  "average-rate-spread",
                  "(brent - wti) / eurusd",
                  new Leg(1, brent(SPOT), -1),
                  new Leg(-1, wti(FUTURE), -1))
              .paid(Payment.AT_AVERAGE_RATE),
          of("quanto", "wti", new Leg(1, wti(SPOT), 0)).paid(Payment.QUANTO),
          of(
                  "quanto-spread",
                  "brent - wti",
                  new Leg(1, brent(ROLL), 0),
                  new Leg(-1, wti(FORWARD_CURVE), 0))
              .paid(Payment.QUANTO));

  /** The weight, times the market's price, times the exchange rate to this power. */
  record Leg(double weight, Market market, int power) {}

  private static Underlying of(String name, String formula, Leg... legs) {
    return new Underlying(name, formula, List.of(legs), Payment.NO_CURRENCIES);
  }

  private Underlying paid(Payment other) {
    return new Underlying(name, formula, legs, other);
  }

  boolean hasCurrencies() {
    return payment != Payment.NO_CURRENCIES;
  }

  boolean quanto() {
    return payment == Payment.QUANTO;
  }

  boolean atAverageRate() {
    return payment == Payment.AT_AVERAGE_RATE;
  }

  /** Whether the mean of its average depends on the volatilities. */
  boolean drifts() {
    return quanto() || atAverageRate();
  }

  private static Market wti(Market.Kind kind) {
    return new Market("wti", kind, 80, 0.3);
  }

  private static Market brent(Market.Kind kind) {
    return new Market("brent", kind, 84, 0.27);
  }

  boolean converts() {
    return legs.stream().anyMatch(leg -> leg.power != 0);
  }

  List<Market> markets() {
    List<Market> markets = new ArrayList<>(legs.stream().map(Leg::market).toList());
    if (converts()) {
      markets.add(EURUSD);
    }
    return markets;
  }

  /** Its markets, and the pair that a quanto reads besides. */
  List<Market> quotedMarkets() {
    List<Market> markets = markets();
    if (quanto()) {
      markets.add(EURUSD);
    }
    return markets;
  }

  /** What the underlying is when each market has this price. */
  double value(ToDoubleFunction<Market> price) {
    double sum = 0;
    for (Leg leg : legs) {
      double conversion = Math.pow(price.applyAsDouble(EURUSD), leg.power);
      sum += leg.weight * price.applyAsDouble(leg.market) * conversion;
    }
    return sum;
  }

  double fixedPrice(int day) {
    return value(market -> market.fixedPrice(day));
  }

  @Override
  public String toString() {
    return name;
  }
}
