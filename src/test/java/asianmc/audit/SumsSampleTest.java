package asianmc.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import org.junit.jupiter.api.Test;

/** The first contracts of {@code eval/audit-sums}, against shorter runs. */
class SumsSampleTest {
  @Test
  void statedErrorHoldsAgainstTheConditionalEstimator() {
    SumsAudit audit = new SumsAudit(1 << 20, false, new HashMap<>(), line -> {});
    for (int number = 0; number < 20; number++) {
      audit.run(number, false);
    }
    for (int number = 0; number < 4; number++) {
      audit.run(number, true);
    }
    assertThat(audit.faults()).isEmpty();
    assertThat(audit.sharpTruths()).isGreaterThanOrEqualTo(5);
  }
}
