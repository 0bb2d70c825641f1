package asianmc.engine.structure;

import static asianmc.result.Measure.DELTA;
import static asianmc.result.Measure.GAMMA;
import static asianmc.result.Measure.PRICE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import asianmc.cluster.Crew;
import asianmc.engine.solve.SolveEngine;
import asianmc.job.Job;
import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.result.Reading;
import asianmc.support.Prices;
import asianmc.support.Smiles;
import java.util.Map;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Digitals, and barriers on the final average. The true values come from a separate quadrature, or
 * from closed forms.
 */
class DigitalEngineTest {
  private static final String FORWARDS = "spot=80 rate=4% dividend=4% maturity=1 fixings=12 ";
  private static final String MARKET = FORWARDS + "volatility=30% ";
  private static final String DIGITAL = MARKET + "type=digital-call strike=80 ";
  private static final String UP_OUT =
      "strike=80 barrier=100 barrier_type=up-out barrier_on=average ";
  private static final double DISCOUNT = Math.exp(-0.04);
  private static final NormalDistribution NORMAL = new NormalDistribution();

  @ParameterizedTest
  @CsvSource({"70, 0.70635935", "80, 0.43975089", "95, 0.14561726"})
  void digitalsMeetTheirTrueValues(double strike, double truth) {
    String words = DIGITAL + "method=quadrature strike=" + strike;
    Reading call = Prices.estimate(words).get(PRICE);
    assertThat(call.value()).isCloseTo(truth, within(1e-8));
    assertThat(call.error()).isLessThan(1e-9);
    assertThat(Prices.price(words + " type=digital-put payout=5"))
        .isCloseTo(5 * (DISCOUNT - truth), within(5e-8));
  }

  @Test
  void aBarrierOnTheFinalAverageMeetsItsTrueValue() {
    assertThat(Prices.price(MARKET + UP_OUT + "method=quadrature"))
        .isCloseTo(2.8609225, within(1e-7));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "method=auto",
        "method=pde greeks=none",
        "paths=2048",
        "tolerance=1e-7",
        "paths=2048 estimator=plain sampler=pseudo",
        "paths=2048 estimator=antithetic",
        "paths=2048 estimator=control",
        "paths=2048 estimator=importance"
      })
  void everyMethodAgreesWithinItsError(String how) {
    Estimate digital = Prices.estimate(DIGITAL + how);
    Prices.assertMeets(digital.get(PRICE), 0.43975089, 1e-8, how);
    assertThat(digital.halfWidth()).isLessThan(how.contains("estimator") ? 0.03 : 1e-6);
    Prices.assertMeets(Prices.estimate(MARKET + UP_OUT + how).get(PRICE), 2.8609225, 1e-7, how);
    if (!how.contains("none")) {
      double up = Prices.price(DIGITAL + "method=quadrature spot=80.01");
      double down = Prices.price(DIGITAL + "method=quadrature spot=79.99");
      Prices.assertMeets(digital.get(DELTA), (up - down) / 0.02, 1e-8, how);
    }
  }

  @ParameterizedTest
  @CsvSource({"curran, 1e-4", "levy, 1e-2"})
  void anApproximationHasNoErrorBar(String method, double accuracy) {
    Estimate estimate = Prices.estimate(DIGITAL + "method=" + method);
    assertThat(estimate.get(PRICE).value()).isCloseTo(0.43975089, within(accuracy));
    assertThat(estimate.get(PRICE).error()).isNaN();
    assertThat(estimate.warnings()).hasSize(1);
  }

  @Test
  void aNormalAverageHasItsClosedForm() {
    double deviation = 24 * Math.sqrt(13.0 * 25 / (6 * 144));
    double d = (80 - 90) / deviation;
    Estimate digital =
        Prices.estimate(DIGITAL + "strike=90 model=bachelier volatility=24 method=analytic");
    double delta = DISCOUNT * NORMAL.density(d) / deviation;
    assertThat(digital.get(PRICE).value())
        .isCloseTo(DISCOUNT * NORMAL.cumulativeProbability(d), within(1e-11));
    assertThat(digital.get(DELTA).value()).isCloseTo(delta, within(1e-12));
    assertThat(digital.get(GAMMA).value()).isCloseTo(-delta * d / deviation, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(strings = {"method=quadrature", "paths=2048", "paths=2048 estimator=importance"})
  void aFloatingStrikeOfTwoFixingsPaysIfTheLastReturnIsPositive(String how) {
    double truth = DISCOUNT * NORMAL.cumulativeProbability(-0.15 * Math.sqrt(0.5));
    Estimate digital = Prices.estimate(DIGITAL + "strike=floating fixings=2 " + how);
    Prices.assertMeets(digital.get(PRICE), truth, 1e-12, how);
    Prices.assertMeets(digital.get(DELTA), 0, 1e-12, how);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "method=quadrature past_count=30 past_average=78",
        "method=quadrature fixings=continuous",
        "method=quadrature jump_intensity=1 jump_mean=-0.2 jump_deviation=0.1",
        "method=analytic average=geometric",
        "method=quadrature strike_fixing_times=0.1,0.2 strike=2 fixings=3 first_fixing=0.8"
      })
  void aDigitalIsTheSlopeOfTheCall(String words) {
    double strike = Double.parseDouble(Prices.keys(DIGITAL + words).get("strike"));
    String call = MARKET + words + " tolerance=" + (words.contains("analytic") ? "" : "1e-10");
    double slope =
        (Prices.price(call + " strike=" + (strike - 0.005))
                - Prices.price(call + " strike=" + (strike + 0.005)))
            / 0.01;
    Prices.assertMeets(Prices.estimate(DIGITAL + words).get(PRICE), slope, 1e-7, words);
  }

  /** The price plus 40 is lognormal, so each strike has its own volatility. */
  @ParameterizedTest
  @ValueSource(strings = {"method=auto", "model=local-volatility paths=1024"})
  void aDigitalOnASmileHasItsSkew(String how) {
    String smile = Smiles.displaced(80, 0, 0.5, 0.2, 0.25, 0.5, 1);
    String words = FORWARDS + "fixings=1 type=digital-call strike=85 greeks=none " + how;
    double truth = DISCOUNT * NORMAL.cumulativeProbability(Math.log(120.0 / 125) / 0.2 - 0.1);
    // Black's digital at the strike's own volatility is about 0.02 lower.
    assertThat(Smiles.estimate(Smiles.job(smile, words)).get(PRICE).value())
        .isCloseTo(truth, within(1e-4));
  }

  @Test
  void theShortcutWarnsOfADigitalWhoseMeanMovesWithTheStrike() {
    String smile = Smiles.displaced(80, 0, 0.5, 0.2, 0.25, 0.5, 1);
    String words = FORWARDS + "type=digital-call strike=85 greeks=none method=auto";
    assertThat(Smiles.estimate(Smiles.job(smile, words)).warning()).isEmpty();
    assertThat(Smiles.estimate(Smiles.job(smile, words + " average=geometric")).warning())
        .contains("do not add up to the payout");
  }

  @ParameterizedTest
  @CsvSource({
    "call, up, 100",
    "call, down, 90",
    "put, down, 65",
    "swap, up, 90",
    "digital-put, down, 70"
  })
  void inPlusOutIsThePlainTrade(String type, String side, double level) {
    String plain = MARKET + "method=quadrature greeks=all strike=80 type=" + type;
    String barrier = plain + " barrier_on=average barrier=" + level + " barrier_type=" + side;
    Estimate in = Prices.estimate(barrier + "-in");
    Estimate out = Prices.estimate(barrier + "-out");
    Estimate whole = Prices.estimate(plain);
    for (Measure measure : Measure.STANDARD) {
      Prices.assertAgree(
          in.get(measure).plus(out.get(measure)), whole.get(measure), 0, measure.name());
    }
    assertThat(Math.min(Math.abs(in.get(PRICE).value()), Math.abs(out.get(PRICE).value())))
        .isGreaterThan(0.1);
  }

  @ParameterizedTest
  @CsvSource({
    // The past alone puts the average above the strike.
    "type=digital-call strike=30 past_count=12 past_average=70, 1",
    "type=digital-put strike=30 past_count=12 past_average=70, 0",
    // An average that ends at the strike is not in the money, but touches a barrier there.
    "type=digital-call strike=80.1 fixings=0 past_count=7 past_average=80.1, 0",
    "type=digital-put strike=80.1 fixings=0 past_count=7 past_average=80.1, 0",
    "strike=70.1 barrier=80.1 barrier_type=up-in barrier_on=average fixings=0 past_count=7"
        + " past_average=80.1, 10",
    "strike=70.1 barrier=80.1 barrier_type=up-out barrier_on=average fixings=0 past_count=7"
        + " past_average=80.1, 0",
    "type=digital-put strike=81 volatility=0, 1",
    "type=digital-call strike=0 average=geometric, 1"
  })
  void aDecidedTradeIsAFixedPayment(String words, double payment) {
    Estimate estimate = Prices.estimate(MARKET + "greeks=delta,rho " + words);
    assertThat(estimate.get(PRICE).value()).isCloseTo(DISCOUNT * payment, within(1e-12));
    assertThat(estimate.paths()).isZero();
    assertThat(estimate.get(DELTA).value()).isZero();
    Prices.assertMeets(estimate.get(Measure.RHO), -DISCOUNT * payment, 1e-9, words);
  }

  @Test
  void aBarrierThatLeavesNothingToPayGetsAWarning() {
    Estimate estimate = Prices.estimate(MARKET + UP_OUT + "barrier=75");
    assertThat(estimate.high()).isZero();
    assertThat(estimate.warning()).contains("no final average at which the trade pays");
  }

  @Test
  void aSampledBarrierMayHaveADecidedCall() {
    String words = MARKET + UP_OUT + "strike=30 barrier=78 past_count=12 past_average=70 ";
    Prices.assertAgree(
        Prices.estimate(words + "paths=1024").get(PRICE),
        Prices.estimate(words + "method=quadrature").get(PRICE),
        0,
        words);
  }

  @Test
  void legsMayBeDigitals() {
    Map<String, String> keys = Prices.keys(MARKET + "method=quadrature");
    keys.put("legs", "digital-call 70 - 2 Digital Call 95");
    assertThat(Crew.price(Job.of(keys).point(0), 1).get(PRICE).value())
        .isCloseTo(0.70635935 - 2 * 0.14561726, within(3e-8));
  }

  @Test
  void solveFindsTheStrikeAndBothVolatilities() {
    Estimate struck =
        Prices.estimate(DIGITAL + "method=auto strike= solve=strike target_price=0.14561726");
    assertThat(struck.get(SolveEngine.SOLVED).value()).isCloseTo(95, within(1e-6));
    Estimate barrier =
        Prices.estimate(
            FORWARDS + UP_OUT + "method=auto greeks=none solve=volatility target_price=2.8609225");
    assertThat(barrier.get(SolveEngine.SOLVED).value()).isBetween(0.1, 0.25);
    assertThat(barrier.warning()).isEqualTo("a higher volatility gives this price too: about 0.3");
  }

  @Test
  void solveDoesNotTakeAJumpForARoot() {
    String atTheMoney =
        DIGITAL + "method=auto volatility= solve=volatility target_price=0.43975089";
    assertThat(Prices.estimate(atTheMoney).get(SolveEngine.SOLVED).value())
        .isCloseTo(0.3, within(1e-6));
    String fixed = DIGITAL + "fixings=0 past_fixings=70,80 strike= solve=strike target_price=0.5";
    assertThat(Prices.estimate(fixed).error()).endsWith("the price jumps past it at 75");
  }

  @Test
  void theBitsAreTheSameOnAnyThreads() {
    Job job = Job.of(Prices.keys(MARKET + UP_OUT + "estimator=control tolerance=0.02"));
    Estimate one = Crew.price(job.point(0), 1);
    Estimate three = Crew.price(job.point(0), 3);
    assertThat(one.paths()).isGreaterThan(4096);
    assertThat(one.halfWidth()).isLessThan(0.02);
    assertThat(three).usingRecursiveComparison().isEqualTo(one);
  }

  @ParameterizedTest
  @CsvSource({
    "type=digital-call strike=floating average=geometric, with a floating strike needs",
    "strike=floating barrier=90 barrier_type=up-in barrier_on=average, needs a fixed strike",
    "strike=80 barrier=0 barrier_type=up-in barrier_on=average average=geometric, must be positive",
    "strike=80 barrier=90, needs a barrier_type",
    "strike=80 barrier_type=up-in, give barrier",
    "strike=80 payout=2, payout would be ignored",
    "type=digital-call strike=80 method=analytic, has no formula"
  })
  void whatCannotBePricedIsRefused(String words, String reason) {
    assertThatThrownBy(() -> Prices.estimate(MARKET + words)).hasMessageContaining(reason);
  }
}
