package asianmc.text;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class PercentagesTest {
  @Test
  void aPercentageIsTheDoubleNearestToItsExactHundredth() {
    SplittableRandom random = new SplittableRandom(1);
    for (int k = 0; k < 10_000; k++) {
      BigDecimal percent = BigDecimal.valueOf(random.nextLong() >> (k % 60), random.nextInt(20));
      assertEquals(
          percent.movePointLeft(2).doubleValue(),
          Numbers.real(percent.toPlainString() + "%", Conventions.TYPED));
    }
  }
}
