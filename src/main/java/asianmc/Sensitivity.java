package asianmc;

/**
 * The derivative of an option's price in one quote: a row of {@code risk.csv}.
 *
 * @param market empty for the one unnamed market, and for the rate at which the option is
 *     discounted; for a correlation, the two names with a dot between them
 * @param bucket the quote's expiry or pillar; {@code spot}, {@code flat} or {@code all} if it has
 *     none
 */
public record Sensitivity(
    Kind kind, String market, String bucket, double value, double standardError) {
  /** What is moved. Gamma is the second derivative in all of a market's prices together. */
  public enum Kind {
    DELTA,
    GAMMA,
    VEGA,
    RHO,
    CORRELATION
  }
}
