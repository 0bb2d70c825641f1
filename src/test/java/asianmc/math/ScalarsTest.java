package asianmc.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.SplittableRandom;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Test;

class ScalarsTest {
  @Test
  void exponentialAndLogarithmAreAsAccurateAsTheySay() {
    SplittableRandom random = new SplittableRandom(1);
    double worstExp = 0;
    double worstLog = 0;
    for (int i = 0; i < 200_000; i++) {
      double x = random.nextDouble(-1, 1) * (i % 2 == 0 ? 707 : 1);
      double y = StrictMath.exp(x);
      worstExp = Math.max(worstExp, Math.abs(Scalars.exp(x) - y) / Math.ulp(y));
      double log = StrictMath.log(y);
      worstLog = Math.max(worstLog, Math.abs(Scalars.log(y) - log) / Math.max(1, Math.abs(log)));
    }
    assertThat(worstExp).isLessThanOrEqualTo(2);
    assertThat(worstLog).isLessThan(3e-16);
  }

  @Test
  void aTickIsA256thOfADoubling() {
    SplittableRandom random = new SplittableRandom(1);
    double worst = 0;
    for (int i = 0; i < 100_000; i++) {
      double ticks = random.nextDouble(-707 * Scalars.TICKS, 707 * Scalars.TICKS);
      double power = StrictMath.pow(2, ticks / 256);
      worst = Math.max(worst, Math.abs(Scalars.expOfTicks(ticks) - power) / Math.ulp(power));
    }
    assertThat(worst).isLessThanOrEqualTo(2);
    assertThat(Scalars.expOfTicks(Scalars.TICKS)).isCloseTo(Math.E, within(1e-15));
  }

  @Test
  void exponentialSaturatesAndKeepsNaN() {
    assertThat(Scalars.exp(Double.NEGATIVE_INFINITY)).isZero();
    assertThat(Scalars.exp(709)).isInfinite();
    assertThat(Scalars.exp(Double.NaN)).isNaN();
  }

  @Test
  void tailRatioGivesTheNormalTail() {
    for (double x = 0; x < 12; x += 0.125) {
      assertThat(Gaussian.tailRatio(x) * StrictMath.exp(-x * x / 2))
          .isCloseTo(Erf.erfc(x / Math.sqrt(2)) / 2, withinPercentage(1e-11));
    }
  }
}
