package asianmc.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import asianmc.diagnostic.BadInput;
import asianmc.support.Jobs;
import asianmc.support.MarketJobs;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Correlations that are sensible alone, and impossible beside the markets' decays. */
class DecayLimitTest {
  private static final String MARKETS =
      "[market.a];futures = 'f.csv';correlation_decay = 0.05;"
          + "[market.b];futures = 'f.csv';correlation_decay = 0.6;"
          + "[market.c];spot = 70;volatility = 0.3;[correlations];";
  private static final String YEAR = "maturity = 1;fixings = 2;";

  private static Job job(String trade, String correlations) {
    return MarketJobs.of(
        "rate = 0.04;strike = 0;" + trade + MARKETS + correlations,
        "f.csv",
        "expiry,price,volatility;0.5,80,30%;1,79,28%;1.5,78,27%;2,77,26%",
        "b.csv",
        "id,maturity,fixings;short,1,2;long,2,4");
  }

  private static String refusal(String trade, String correlations) {
    BadInput fault =
        catchThrowableOfType(BadInput.class, () -> JobPlan.of(job(trade, correlations)));
    return fault.getMessage();
  }

  private static String firstLimit(String message) {
    Matcher limit = Pattern.compile("at most (.*)").matcher(message);
    assertThat(limit.find()).isTrue();
    return limit.group(1).replace(" and ", ";");
  }

  /**
   * Two futures in each market, half a year apart. Their sum and their difference are independent,
   * and the differences are correlated by rho (1 - m) / sqrt((1 - a) (1 - b)), where a, b and m are
   * the correlations at each decay and at their mean. That must not pass 1.
   */
  @ParameterizedTest
  @ValueSource(ints = {1, -1})
  void limitIsTheLargestThatIsAccepted(int sign) {
    double a = Math.exp(-0.05 / 2);
    double b = Math.exp(-0.6 / 2);
    double exact = Math.sqrt((1 - a) * (1 - b)) / (1 - Math.sqrt(a * b));
    double limit = sign * Math.floor(1e4 * exact) / 1e4;
    String trade = YEAR + "underlying = 'a - b';risk = true;";
    assertThat(refusal(trade, "a.b = " + sign * 0.95))
        .contains("correlation_decay, which is 0.05 for a and 0.6 for b; bring the decays closer")
        .endsWith("at most a.b = " + limit);
    assertThat(Jobs.priced(job(trade, "a.b = " + limit)).estimate(0).error()).isEmpty();
    assertThat(refusal(trade, "a.b = " + (limit + sign * 1e-4))).endsWith("a.b = " + limit);
  }

  @Test
  void bookIsToldFirstWhatSuitsEveryRow() {
    String trade = "underlying = 'a - b';book = 'b.csv';";
    String message = refusal(trade, "a.b = 0.95");
    assertThat(message).startsWith("for every row together");
    assertThat(JobPlan.of(job(trade, firstLimit(message))).complaints()).isEmpty();
  }

  @Test
  void correlationsWithASpotAreLeftIfTheStripsAreTheCause() {
    String trade = YEAR + "underlying = 'a - b - c';";
    String limit = firstLimit(refusal(trade, "a.b = 0.95;a.c = 0.2;b.c = 0.2"));
    assertThat(limit).matches("a\\.b = 0\\.5\\d*");
    assertThat(JobPlan.of(job(trade, limit + ";a.c = 0.2;b.c = 0.2")).complaints()).isEmpty();
  }

  /** A spot's correlation with the mean of two futures is rho / sqrt((1 + b) / 2). */
  @Test
  void spotCannotFollowEveryFutureOfADecayingStrip() {
    double limit = Math.floor(1e4 * Math.sqrt((1 + Math.exp(-0.3)) / 2)) / 1e4;
    assertThat(refusal(YEAR + "underlying = 'b - c';", "b.c = 0.99"))
        .contains("0.6 for b; lower the decay")
        .endsWith("at most b.c = " + limit);
  }
}
