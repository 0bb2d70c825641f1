package asianmc.model;

import asianmc.curve.Curve;
import java.util.List;
import java.util.function.DoubleConsumer;

/**
 * One future in Gabillon's model: its market's curve, times the scale {@code c_T} that gives it its
 * quoted implied volatility.
 *
 * <p>A shift adds to that implied volatility, by changing {@code c_T} alone. A future without a
 * quote has the curve's own volatility in place of one, and is shifted from there. So each future
 * has one bucket of vega, and the buckets add up to vega.
 *
 * @param expiry in years
 * @param implied Black's volatility of an option that expires with the future
 * @param unscaled what that would be with {@code c_T = 1}
 * @param keepsQuote whether {@code implied} stays as time passes, as a quote for a date does.
 *     Otherwise {@code c_T} stays, and with it the variance between any two dates.
 */
public record Gabillon(
    GabillonParameters curve, double expiry, double implied, double unscaled, boolean keepsQuote)
    implements CurveFactors {

  /** In years: the time of the one pillar of a future that expires today. */
  private static final double EARLIEST_PILLAR = 1e-9;

  /** A future with {@code c_T = 1}. */
  public static Gabillon unquoted(GabillonParameters curve, double expiry) {
    double own = curve.impliedVolatility(expiry);
    return new Gabillon(curve, expiry, own, own, false);
  }

  /** The same future with this implied volatility to its expiry. */
  public Gabillon quotedAt(double volatility) {
    return new Gabillon(curve, expiry, volatility, unscaled, keepsQuote);
  }

  /** The same future, whose implied volatility stays as time passes. */
  public Gabillon keepingQuote() {
    return new Gabillon(curve, expiry, implied, unscaled, true);
  }

  /** {@code c_T}. It is 1 for a future that the curve does not move, such as one expiring today. */
  public double scale() {
    return unscaled > 0 ? implied / unscaled : 1;
  }

  /**
   * Black's volatility of an option that expires at this time, or with the future if that is
   * sooner.
   */
  public double volatilityTo(double time) {
    return time >= expiry ? implied : scale() * curve.impliedVolatility(expiry, time);
  }

  @Override
  public Gabillon contract() {
    return this;
  }

  @Override
  public Curve volatility() {
    return Curve.volatilities(
        new double[] {Math.max(expiry, EARLIEST_PILLAR)}, new double[] {implied});
  }

  @Override
  public double variance(double from, double to) {
    double scale = scale();
    return scale * scale * curve.variance(expiry, from, to);
  }

  @Override
  public double lowestVolatility() {
    return implied;
  }

  @Override
  public List<String> quotes(double horizon) {
    return List.of("");
  }

  @Override
  public Gabillon withVolatilityShift(double amount) {
    return quotedAt(implied + amount);
  }

  @Override
  public Gabillon after(double moment) {
    double own = curve.impliedVolatility(expiry - moment);
    return new Gabillon(
        curve, expiry - moment, keepsQuote ? implied : scale() * own, own, keepsQuote);
  }

  @Override
  public void describe(DoubleConsumer sink) {
    sink.accept(curve.shortVolatility());
    sink.accept(curve.longVolatility());
    sink.accept(curve.reversion());
    sink.accept(curve.correlation());
    sink.accept(expiry);
    sink.accept(implied);
  }
}
