package asianmc.engine.analytic;

import asianmc.math.Gaussian;

/**
 * Black's formula for exchanging one lognormal quantity for another.
 *
 * @param received the discounted mean of what the call receives, times the chance of exercise under
 *     its own measure; negative for a put
 * @param paid the same for what the call pays
 * @param curvature the second derivative's point-mass term, in units of the log of their ratio
 */
public record BlackFormula(double received, double paid, double curvature) {
  public static BlackFormula of(int sign, double received, double paid, double variance) {
    double deviation = Math.sqrt(variance);
    if (received == 0 || paid <= 0 || deviation == 0) {
      double chance = received == paid ? 0.5 : sign * (received - paid) > 0 ? 1 : 0;
      return new BlackFormula(
          sign * chance * received,
          sign * chance * paid,
          received == paid && paid > 0 ? Double.NaN : 0);
    }
    double d1 = StrictMath.log(received / paid) / deviation + deviation / 2;
    return new BlackFormula(
        sign * received * Gaussian.cdf(sign * d1),
        sign * paid * Gaussian.cdf(sign * (d1 - deviation)),
        received * Gaussian.density(d1) / deviation);
  }

  public double price() {
    return received - paid;
  }
}
