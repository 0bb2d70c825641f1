package asianmc.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import asianmc.job.resolve.FittedCurve;
import asianmc.model.GabillonFit;
import asianmc.model.GabillonParameters;
import asianmc.support.MarketJobs;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The fit of Gabillon's two volatilities to the contracts' quotes. */
class CurveFitTest {
  private static final double[] EXPIRIES = {0.1, 0.3, 0.6, 1, 1.5, 2.5};
  private static final String CURVE =
      "rate = 0.04;strike = 3.5;maturity = 0.5;fixings = 3;method = 'auto';futures = 'f.csv';"
          + "curve_reversion = 1.5;curve_correlation = 0.4;";
  private static final String GABILLON = CURVE + "model = 'gabillon';";
  private static final String QUOTES =
      "expiry,price,volatility;-0.1,3,200%;0.2,3.5,66%;0.6,3.6,49%;0.8,3.6,;1,3.4,48%;2,3.3,35%";

  /** By the midpoint rule, from the model's equation. */
  private static double implied(
      double s, double l, double k, double rho, double expiry, int steps) {
    double sum = 0;
    for (int step = 0; step < steps; step++) {
      double e = Math.exp(-k * expiry * (step + 0.5) / steps);
      sum += s * s * e * e + 2 * rho * s * l * e * (1 - e) + l * l * (1 - e) * (1 - e);
    }
    return Math.sqrt(sum / steps);
  }

  @ParameterizedTest
  @CsvSource({
    "0.7, 0.25, 1.5, 0.4",
    "0.3, 0.5, 4, -0.9",
    "0.4, 0.2, 0.05, 1",
    "0.9, 0, 2, 0",
    "0, 0.3, 2, 0.5"
  })
  void quotesOfTheModelGiveBackItsVolatilities(double s, double l, double k, double rho) {
    double[] quotes = Arrays.stream(EXPIRIES).map(t -> implied(s, l, k, rho, t, 20_000)).toArray();
    GabillonParameters fit = GabillonFit.of(EXPIRIES, quotes, k, rho);
    assertThat(fit.shortVolatility()).isCloseTo(s, within(1e-6));
    assertThat(fit.longVolatility()).isCloseTo(l, within(1e-6));
    assertThat(GabillonFit.of(EXPIRIES.clone(), quotes.clone(), k, rho)).isSameAs(fit);
  }

  @ParameterizedTest
  @CsvSource({"1.5, 0.4", "3, -0.95", "0.1, 0.9", "0, 0.4"})
  void noPointOfAGridFitsSeasonalQuotesBetter(double k, double rho) {
    double[] quotes = {0.72, 0.51, 0.44, 0.52, 0.33, 0.31};
    GabillonParameters fit = GabillonFit.of(EXPIRIES, quotes, k, rho);
    double least = squares(fit.shortVolatility(), fit.longVolatility(), k, rho, quotes);
    for (int s = 0; s <= 25; s++) {
      for (int l = 0; l <= 25; l++) {
        assertThat(squares(0.04 * s, 0.04 * l, k, rho, quotes)).isGreaterThanOrEqualTo(least);
      }
    }
  }

  private static double squares(double s, double l, double k, double rho, double[] quotes) {
    return IntStream.range(0, quotes.length)
        .mapToDouble(j -> Math.pow(implied(s, l, k, rho, EXPIRIES[j], 200) - quotes[j], 2))
        .sum();
  }

  @Test
  void fitOfTheLiveQuotesPricesEveryScenarioAsIfItWereGiven() {
    String sweep = "[sweep];volatility_shift = [0.1, 0]";
    Job fitted = MarketJobs.of(GABILLON + sweep, "f.csv", QUOTES);
    FittedCurve curve = ForwardCurves.fits(fitted).get(0);
    assertThat(curve.contracts())
        .extracting(FittedCurve.FittedContract::name)
        .containsExactly("0.2", "0.6", "1", "2");
    String given =
        "short_volatility = %s;long_volatility = %s;"
            .formatted(curve.parameters().shortVolatility(), curve.parameters().longVolatility());
    assertThat(MarketJobs.prices(fitted))
        .containsExactly(
            MarketJobs.prices(MarketJobs.of(GABILLON + given + sweep, "f.csv", QUOTES)));
  }

  @Test
  void curveIsFoundWhereOnlyASweepOrABookChoosesTheModel() {
    String sweep = "[sweep];model = ['black-scholes', 'gabillon']";
    assertThat(ForwardCurves.fits(MarketJobs.of(CURVE + sweep, "f.csv", QUOTES))).hasSize(1);
    Job book =
        MarketJobs.of(CURVE + "book = 'b.csv'", "f.csv", QUOTES, "b.csv", "id,model;a,gabillon");
    assertThat(ForwardCurves.fits(book)).hasSize(1);
    assertThat(ForwardCurves.fits(MarketJobs.of(CURVE, "f.csv", QUOTES))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "'expiry,price;0.6,3.5;1,3.5', no live contract",
    "'expiry,price,volatility;-0.1,3,50%;0.6,3.5,50%;1,3.5,', only one live contract"
  })
  void tooFewQuotesAreRefused(String futures, String count) {
    assertThatThrownBy(() -> JobPlan.of(MarketJobs.of(GABILLON, "f.csv", futures)))
        .hasMessageContaining("futures has " + count + " with a volatility")
        .hasMessageContaining("quote more contracts, or give both keys");
  }
}
