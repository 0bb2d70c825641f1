package asianmc.market;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import org.apache.commons.math3.special.Erf;

/**
 * Implied volatilities, each quoted for an expiry and a strike or a delta.
 *
 * @param age how far today lies after the date for which they were quoted
 */
public record Smile(List<Quote> quotes, double age) {
  public Smile(List<Quote> quotes) {
    this(quotes, 0);
  }

  /**
   * One implied volatility.
   *
   * @param level the strike, or the forward delta: a call's if positive, and a put's if negative
   * @param expiry as it was written
   * @param strike the strike or the delta, as it was written
   * @param place the file and the line
   */
  public record Quote(
      double time,
      double level,
      boolean byDelta,
      double volatility,
      String expiry,
      String strike,
      String place) {
    /** Its name in messages and in a table of risk. */
    public String bucket() {
      return expiry + " " + strike;
    }

    /** The logarithm of the strike over the forward. A call's forward delta is {@code N(d1)}. */
    double moneyness(double forward, double left) {
      if (!byDelta) {
        return StrictMath.log(level / forward);
      }
      double deviation = volatility * Math.sqrt(left);
      double d1 = Math.sqrt(2) * Erf.erfInv(level > 0 ? 2 * level - 1 : 2 * level + 1);
      return deviation * (deviation / 2 - d1);
    }

    public Quote at(double years) {
      return new Quote(years, level, byDelta, volatility, expiry, strike, place);
    }

    private Quote shifted(double amount) {
      return new Quote(time, level, byDelta, volatility + amount, expiry, strike, place);
    }
  }

  /** Adds the same amount to every quote. */
  public Smile shifted(double amount) {
    return new Smile(quotes.stream().map(quote -> quote.shifted(amount)).toList(), age);
  }

  /** Adds an amount to the quote at one position. */
  public Smile moved(int quote, double amount) {
    List<Quote> changed = new ArrayList<>(quotes);
    changed.set(quote, quotes.get(quote).shifted(amount));
    return new Smile(changed, age);
  }

  /** The same volatilities a moment later, or earlier. */
  public Smile after(double moment) {
    return new Smile(quotes, age + moment);
  }

  /** The time that is left to an expiry. None expires while a theta is taken. */
  public double left(double expiry) {
    return Math.max(expiry - age, expiry / 2);
  }

  public double forward(Market market, double expiry) {
    return market.spot() * StrictMath.exp(market.growth(left(expiry)));
  }

  /** The quotes of the last expiry that is not after {@code time}; none if there is no such. */
  public Smile lastUntil(double time) {
    double last = 0;
    for (Quote quote : quotes) {
      last = quote.time <= time ? Math.max(last, quote.time) : last;
    }
    double expiry = last;
    return new Smile(quotes.stream().filter(quote -> quote.time == expiry).toList(), age);
  }

  public double lowest() {
    double lowest = Double.POSITIVE_INFINITY;
    for (Quote quote : quotes) {
      lowest = Math.min(lowest, quote.volatility);
    }
    return lowest;
  }

  /** The quotes against a market's forwards, by rising expiry. */
  public List<SmileSlice> slices(Market market) {
    Map<Double, List<Quote>> byExpiry = new TreeMap<>();
    for (Quote quote : quotes) {
      byExpiry.computeIfAbsent(quote.time, time -> new ArrayList<>()).add(quote);
    }
    List<SmileSlice> slices = new ArrayList<>();
    byExpiry.forEach(
        (time, own) -> slices.add(SmileSlice.of(own, forward(market, time), left(time))));
    return slices;
  }

  /** Feeds every number that defines this smile to {@code sink}. */
  public void describe(DoubleConsumer sink) {
    for (Quote quote : quotes) {
      sink.accept(quote.byDelta ? -quote.time : quote.time);
      sink.accept(quote.level);
      sink.accept(quote.volatility);
    }
  }
}
