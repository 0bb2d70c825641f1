package asianmc.properties;

import static asianmc.properties.Days.years;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The sample curves, and the forwards and discounting that they give by the manual's rules. */
record Forwards(Underlying underlying, Curves curves) {
  /** At the two pillars; a flat curve has the first. */
  static final double[] RATES = {0.06, 0.045};

  /** In a job with currencies, whose own rates are the euro's. */
  static final double[] DOLLAR_RATES = {0.03, 0.04};

  /** The yearly growth from the spot to each pillar of a forward curve. */
  static final double[] GROWTH = {-0.12, -0.05};

  static double[] dividends(Market market) {
    return market.kind() == Market.Kind.SPOT
        ? new double[] {0.01, 0.025}
        : new double[] {0.02, 0.01};
  }

  double discount(int day) {
    return Math.exp(-integral(RATES, day));
  }

  /**
   * The underlying's fixed price or forward. That of a product or ratio is that of the forwards.
   */
  double on(double day) {
    return day < 0 ? underlying.fixedPrice((int) day) : underlying.value(market -> on(market, day));
  }

  private double on(Market market, double day) {
    return switch (market.kind()) {
      case FUTURE, ROLL -> market.futurePrice(market.contract(day));
      case QUOTED_AVERAGE -> market.price();
      case FORWARD_CURVE ->
          market.price() * (curves == Curves.FLAT ? 1 : Math.exp(integral(GROWTH, day)));
      case SPOT, EXCHANGE_RATE -> market.price() * Math.exp(carry(market, day));
    };
  }

  private double carry(Market market, double day) {
    if (!underlying.hasCurrencies()) {
      return integral(RATES, day) - integral(dividends(market), day);
    }
    double[] earned = market.equals(Underlying.EURUSD) ? RATES : dividends(market);
    return integral(DOLLAR_RATES, day) - integral(earned, day);
  }

  private double integral(double[] averages, double day) {
    return curves.integral(averages[0], averages[1], years(day));
  }

  /** The mean of the arithmetic average. */
  double average(Schedule schedule) {
    int[] days = schedule.days();
    double sum = 0;
    if (schedule == Schedule.CONTINUOUS) {
      // The midpoint rule, whose relative error is (growth × step)² / 24, or under 1e-11.
      int steps = 10_000;
      for (int k = 0; k < steps; k++) {
        sum += on(days[0] + (days[1] - days[0]) * (k + 0.5) / steps);
      }
      return sum / steps;
    }
    for (int k = 0; k < days.length; k++) {
      sum += schedule.weights()[k] * on(days[k]);
    }
    double mean = sum / Arrays.stream(schedule.weights()).sum();
    return underlying.equals(Underlying.OWN_DAYS) ? mean + withoutHoliday(schedule) : mean;
  }

  /** What Brent's average gains where its holiday drops out. Listed dates stay as they are. */
  private double withoutHoliday(Schedule schedule) {
    if (!schedule.writer().keys(0, day -> 0).containsKey("period")) {
      return 0;
    }
    Market brent = underlying.legs().get(0).market();
    IntToDoubleFunction price = day -> day < 0 ? brent.fixedPrice(day) : on(brent, day);
    IntStream open = Arrays.stream(schedule.days()).filter(day -> day != Underlying.BRENTS_HOLIDAY);
    return open.mapToDouble(price).average().orElseThrow()
        - Arrays.stream(schedule.days()).mapToDouble(price).average().orElseThrow();
  }
}
