package asianmc.engine;

/** A price with its first two derivatives in the spot, or NaN for those that a formula lacks. */
public record Valuation(double price, double delta, double gamma) {
  public static Valuation of(double price) {
    return new Valuation(price, Double.NaN, Double.NaN);
  }

  /** Richardson's extrapolation of a second-order method, from this and the half-size result. */
  public Valuation extrapolated(Valuation coarse) {
    return new Valuation(
        price + (price - coarse.price) / 3,
        delta + (delta - coarse.delta) / 3,
        gamma + (gamma - coarse.gamma) / 3);
  }

  /** The value of a payoff that is linear, once the exercise is decided. */
  public static Valuation decided(double payoff, double slope) {
    return payoff > 0
        ? new Valuation(payoff, slope, 0)
        : payoff < 0 || slope == 0
            ? new Valuation(0, 0, 0)
            : new Valuation(0, slope / 2, Double.NaN);
  }
}
