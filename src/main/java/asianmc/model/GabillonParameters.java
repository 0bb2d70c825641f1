package asianmc.model;

import asianmc.math.Scalars;

/**
 * The shape of one market's forward curve in Gabillon's (1991) model. Before its own scale {@code
 * c_T}, the contract that expires at {@code T} moves by
 *
 * <pre>dF/F = s e dW_s + l (1 - e) dW_l,   e = exp(-k (T - t))</pre>
 *
 * <p>With {@code W_l = rho W_s + sqrt(1 - rho^2) Z}, its loadings are {@code s e + rho l (1 - e)}
 * on {@code W_s}, and {@code sqrt(1 - rho^2) l (1 - e)} on {@code Z}. All times are years from
 * today. An expiry may be infinite: that is the curve's long end, which moves by {@code l dW_l}.
 *
 * @param shortVolatility {@code s}, that of a contract as it expires
 * @param longVolatility {@code l}, that of a contract far from its expiry
 * @param reversion {@code k}, per year. At 0 every contract has the short volatility.
 * @param correlation {@code rho}, of {@code W_s} and {@code W_l}
 */
public record GabillonParameters(
    double shortVolatility, double longVolatility, double reversion, double correlation) {

  /** A price with a volatility of 1 and one Brownian motion, which is then its {@code W_s}. */
  public static final GabillonParameters ONE_FACTOR = new GabillonParameters(1, 0, 0, 0);

  /** Black's volatility of an option that expires with its contract; {@code s} if that is today. */
  public double impliedVolatility(double expiry) {
    return impliedVolatility(expiry, expiry);
  }

  /**
   * Black's volatility of an option that expires at {@code time}, on a contract that is no earlier.
   */
  public double impliedVolatility(double expiry, double time) {
    return Math.sqrt(
        time > 0 ? variance(expiry, 0, time) / time : varianceRate(Math.max(0, expiry)));
  }

  /** The variance per year of a contract so long before its expiry. */
  private double varianceRate(double years) {
    double weight = shortWeight(years);
    return product(weight, 1 - weight, this, weight, 1 - weight);
  }

  /** The variance of the log-return of a contract between two times. */
  public double variance(double expiry, double from, double to) {
    return Math.max(0, covariance(expiry, this, expiry, from, to));
  }

  /**
   * The covariance, between two times, of the log-returns of two contracts, if they had the same
   * {@code W_s} and {@code Z}. For two markets, multiply it by their correlation. A contract stops
   * moving when it expires.
   */
  public double covariance(
      double expiry, GabillonParameters other, double otherExpiry, double from, double to) {
    double end = Math.min(to, Math.min(expiry, otherExpiry));
    double length = end - from;
    if (!(length > 0)) {
      return 0;
    }
    // x years before the end, a loading is its value at the end, plus its way to the long end's
    // times 1 - exp(-k x). In this form nothing cancels as k goes to 0.
    double own = reversion * length;
    double others = other.reversion * length;
    double weight = shortWeight(expiry - end);
    double otherWeight = other.shortWeight(otherExpiry - end);
    double atEnd = product(weight, 1 - weight, other, otherWeight, 1 - otherWeight);
    double ownWay = product(-weight, weight, other, otherWeight, 1 - otherWeight);
    double othersWay = product(weight, 1 - weight, other, -otherWeight, otherWeight);
    double bothWays = product(-weight, weight, other, -otherWeight, otherWeight);
    double ownMean = Reversions.mean(own);
    double othersMean = others == own ? ownMean : Reversions.mean(others);
    return length
        * (atEnd
            + ownWay * ownMean
            + othersWay * othersMean
            + bothWays * Reversions.meanOfProduct(own, others, ownMean, othersMean));
  }

  /** {@code exp(-k years)}: the short factor's weight so long before an expiry. */
  public double shortWeight(double years) {
    return years == Double.POSITIVE_INFINITY ? 0 : Scalars.exp(-reversion * years);
  }

  /**
   * The covariance per year of {@code onShort s dW_s + onLong l dW_l} with the like of another
   * market that had the same {@code W_s} and {@code Z}.
   */
  private double product(
      double onShort,
      double onLong,
      GabillonParameters other,
      double otherOnShort,
      double otherOnLong) {
    double longPart = onLong * longVolatility;
    double otherLongPart = otherOnLong * other.longVolatility;
    double independent =
        correlation == other.correlation
            ? 1 - correlation * correlation
            : Math.sqrt(
                (1 - correlation * correlation) * (1 - other.correlation * other.correlation));
    return (onShort * shortVolatility + correlation * longPart)
            * (otherOnShort * other.shortVolatility + other.correlation * otherLongPart)
        + independent * longPart * otherLongPart;
  }
}
