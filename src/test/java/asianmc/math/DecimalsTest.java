package asianmc.math;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DecimalsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {"3", "0.001", "9.99e-4", "-1e-7", "1.05e-10", "9999999.5", "1.00000005e7", "1e15"})
  void aNumberIsAppendedInItsShortestSpelling(String text) {
    StringBuilder line = new StringBuilder("1.0E,");
    assertEquals("1.0E," + text, Decimals.append(Double.parseDouble(text), line).toString());
  }

  @Test
  void roundingAgreesWithExactDecimalArithmeticAlsoBesideHalvesAndPowersOfTen() {
    SplittableRandom random = new SplittableRandom(1);
    for (int k = 0; k < 10_000; k++) {
      int digits = random.nextInt(1, 16);
      String exponent = "e" + random.nextInt(-30, 20);
      double[] cases = {
        Double.parseDouble(random.nextLong() + exponent) / 1e18,
        Double.parseDouble(random.nextLong((long) Math.pow(10, digits)) + "5" + exponent),
        Double.parseDouble("1" + exponent)
      };
      for (double near : cases) {
        for (double x : new double[] {Math.nextDown(near), near, -Math.nextUp(near)}) {
          double exact = new BigDecimal(x).round(new MathContext(digits)).doubleValue();
          assertEquals(Decimals.exact(exact), Decimals.rounded(x, digits));
        }
      }
    }
  }
}
