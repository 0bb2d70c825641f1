package asianmc.model;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GabillonParametersTest {
  /** The loadings on W_s and Z, straight from the model's definition. */
  private static double[] loadings(GabillonParameters curve, double expiry, double time) {
    double onLong = -Math.expm1(-curve.reversion() * (expiry - time)) * curve.longVolatility();
    double onShort = Math.exp(-curve.reversion() * (expiry - time)) * curve.shortVolatility();
    double rho = curve.correlation();
    return new double[] {onShort + rho * onLong, Math.sqrt(1 - rho * rho) * onLong};
  }

  @ParameterizedTest
  @CsvSource({
    "0.7, 1.5, 0.4, 0.3, -0.2",
    "0.7, 0, 0.4, 0, 0.4",
    "0.7, 1e-9, 1, 2, -1",
    "0, 1e-4, 0.4, 1e-4, 0.4",
    "0.7, 0.13, -1, 0.14, -1",
    "0.7, 0.27, 0.9, 0.28, 0",
    "0.7, 40, 0.4, 1e-7, 0.9"
  })
  void aCovarianceIsTheIntegralOfTheLoadings(
      double shortVolatility,
      double reversion,
      double rho,
      double otherReversion,
      double otherRho) {
    GabillonParameters one = new GabillonParameters(shortVolatility, 0.25, reversion, rho);
    GabillonParameters other =
        new GabillonParameters(shortVolatility / 2, 0.3, otherReversion, otherRho);
    int steps = 20_000;
    double simpson = 0;
    for (int j = 0; j <= steps; j++) {
      double time = 0.1 + 0.9 * j / steps;
      double[] x = loadings(one, 1.05, time);
      double[] y = loadings(other, 1.3, time);
      int weight = j == 0 || j == steps ? 1 : j % 2 == 1 ? 4 : 2;
      simpson += weight * (x[0] * y[0] + x[1] * y[1]) * 0.3 / steps;
    }
    assertEquals(simpson, one.covariance(1.05, other, 1.3, 0.1, 1), 1e-11 * Math.abs(simpson));
  }

  @Test
  void aContractStopsAtItsExpiry() {
    GabillonParameters gas = new GabillonParameters(0.7, 0.25, 1.5, 0.4);
    assertEquals(gas.variance(1, 0, 1), gas.variance(1, 0, 3));
    assertEquals(0.7, gas.impliedVolatility(0));
    assertEquals(0.7, gas.impliedVolatility(1e-9), 1e-9);
    assertEquals(0.25, gas.impliedVolatility(Double.POSITIVE_INFINITY, 2), 1e-15);
  }
}
