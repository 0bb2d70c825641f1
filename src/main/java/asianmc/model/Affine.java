package asianmc.model;

/** A model with a known transform, which prices geometric averages exactly. */
public interface Affine extends ConditionallyLognormal {
  /**
   * {@code exp(logLevel + sum of loadings[j] x[j])}, with {@code x[j]} the log-return of interval
   * {@code j} less the market's growth.
   */
  record Product(double logLevel, double[] loadings) {}

  /**
   * The mean of {@code max(received - paid, 0)}, or NaN where the transform cannot give it.
   *
   * @param deviation roughly, of the logarithm of their ratio
   */
  double exchange(TimeGrid grid, Product received, Product paid, double deviation);
}
