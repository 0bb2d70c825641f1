package asianmc.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import asianmc.AsianOption;
import asianmc.Input;
import asianmc.cluster.Crew;
import asianmc.diagnostic.BadInput;
import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.result.Reading;
import asianmc.support.MarketJobs;
import asianmc.support.Prices;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Trades that convert their average at the average rate, and the reciprocal of an average. */
class AverageRateTest {
  private static final String EURO =
      "currency=EUR rates.EUR=0.02 rates.USD=0.04 maturity=1 fixings=12 conversion=average"
          + " greeks=none paths=8192 eurusd.pair=EUR/USD eurusd.spot=1.1 eurusd.volatility=0.09 ";
  private static final String OIL =
      EURO
          + "oil.currency=USD oil.spot=80 oil.dividend=0.04 oil.volatility=0.32"
          + " correlations.oil.eurusd=0.25 underlying=oil/eurusd strike=72 ";
  private static final String RECIPROCAL = EURO + "underlying=1/eurusd strike=0.9 ";

  /** So volatile that a wrong drift is many errors of a short simulation. No rate earns. */
  private static final String WILD =
      "currency=EUR rates.EUR=0 rates.USD=0 maturity=2 fixings=4 conversion=average greeks=none"
          + " paths=8192 eurusd.pair=EUR/USD eurusd.spot=1.1 eurusd.volatility=0.3 ";

  private static final String WILD_OIL =
      WILD + "oil.currency=USD oil.spot=80 oil.volatility=0.4 correlations.oil.eurusd=0.6 ";

  private static final String DATED =
      "currency='EUR';valuation_date=2027-01-07;price_history='h.csv';greeks='none';paths=4096;"
          + "fixing_times='2027-01-05,2027-01-06,2027-01-07,2028-01-07';maturity=2028-01-07;%s;"
          + "[rates];EUR=0;USD=0;[market.oil];currency='USD';spot=80;volatility=0.4;"
          + "[market.eurusd];pair='EUR/USD';spot=1.1;volatility=0.3;[correlations];oil.eurusd=0.6";
  private static final String HISTORY = "date,oil,eurusd;2027-01-05,60,1.5;2027-01-06,90,0.9";

  private static Reading price(String words) {
    return Prices.estimate(words).get(Measure.PRICE);
  }

  @Test
  void theAveragePriceOverTheAverageRateMeetsItsTrueValue() {
    Reading price = price(OIL + "paths=65536 method=auto");
    assertThat(price.error()).isLessThan(5e-6);
    assertThat(price.value()).isCloseTo(5.30721, within(4e-5));
    Prices.assertMeets(price(OIL + "estimator=plain paths=65536"), 5.30721, 4e-5, "plain");
  }

  @Test
  void theReciprocalOfTheAverageMeetsItsTrueValue() {
    Reading price = price(RECIPROCAL + "paths=131072");
    assertThat(price.error()).isLessThan(5e-9);
    assertThat(price.value()).isCloseTo(0.01851641, within(3e-8));
  }

  @Test
  void theJavaInputIsTheKey() {
    AsianOption daily = AsianOption.of(Prices.keys(OIL + "conversion=daily"));
    assertThat(daily.with(Input.averageRateConversion()).price(1).value())
        .isEqualTo(Prices.price(OIL));
  }

  /** With two fixings its controls are all but collinear. The truth is a Gauss-Hermite rule's. */
  @Test
  void roundingInTheControlsLeavesNoBias() {
    String keys =
        "greeks=delta strike=1.0711492380544434 rates.USD=0.05 eurusd.volatility=0.1243782781038477"
            + " fixings=2 first_fixing=0.7801892202715065 maturity=1.3794275640946256";
    Prices.assertMeets(
        Prices.estimate(RECIPROCAL + keys).get(Measure.DELTA), -0.0427686991, 1e-9, "delta");
  }

  /** Two correlated Brownian motions, at equal steps over {@code years}, from the first step on. */
  private record Motions(double[] first, double[] second, double years) {
    /** A lognormal factor of mean 1. */
    IntToDoubleFunction factor(double[] motion, double volatility) {
      return j ->
          Math.exp(volatility * (motion[j] - volatility * years * (j + 1) / motion.length / 2));
    }

    double average(IntToDoubleFunction price) {
      double sum = 0;
      for (int j = 0; j < first.length; j++) {
        sum += price.applyAsDouble(j);
      }
      return sum / first.length;
    }

    double oil() {
      return 80 * average(factor(first, 0.4));
    }

    double euro() {
      return 1.1 * average(factor(second, 0.3));
    }

    /** In the dollar's measure, a euro that is paid at the end weighs this much. */
    double euroWeight() {
      return factor(second, 0.3).applyAsDouble(second.length - 1);
    }
  }

  /** Plain paths that share no code with the product. The motions' correlation is 0.6. */
  private static Reading simulated(int steps, double years, ToDoubleFunction<Motions> payoff) {
    SplittableRandom random = new SplittableRandom(1);
    SummaryStatistics values = new SummaryStatistics();
    Motions motions = new Motions(new double[steps], new double[steps], years);
    double deviation = Math.sqrt(years / steps);
    for (int path = 0; path < 100_000; path++) {
      double first = 0;
      double second = 0;
      for (int j = 0; j < steps; j++) {
        double common = deviation * random.nextGaussian();
        first += common;
        second += 0.6 * common + 0.8 * deviation * random.nextGaussian();
        motions.first[j] = first;
        motions.second[j] = second;
      }
      values.addValue(payoff.applyAsDouble(motions));
    }
    return new Reading(values.getMean(), values.getStandardDeviation() / Math.sqrt(values.getN()));
  }

  private static void assertSimulated(String words, ToDoubleFunction<Motions> payoff) {
    Reading truth = simulated(4, 2, payoff);
    Prices.assertAgree(price(words), truth, 0, words);
    Prices.assertAgree(price(words + " estimator=antithetic paths=32768"), truth, 0, words);
  }

  @Test
  void aSwapAndAPutAreWorthTheirDollarsAtTheLastRate() {
    assertSimulated(
        WILD_OIL + "underlying=oil/eurusd legs=put70+0.5swap72",
        path -> {
          double average = path.oil() / path.euro();
          return path.euroWeight() * (Math.max(70 - average, 0) + 0.5 * (average - 72));
        });
  }

  @Test
  void aFloatingStrikeConvertsItsFinalPriceAtTheFinalRate() {
    assertSimulated(
        WILD_OIL + "underlying=oil/eurusd strike=floating",
        path -> {
          double last = 80 * path.factor(path.first, 0.4).applyAsDouble(3);
          return path.euroWeight()
              * Math.max(last / (1.1 * path.euroWeight()) - path.oil() / path.euro(), 0);
        });
  }

  @Test
  void aNormalPriceDriftsByItsCovarianceToo() {
    assertSimulated(
        WILD_OIL + "underlying=oil/eurusd strike=70 oil.model=bachelier oil.volatility=30",
        path ->
            path.euroWeight()
                * Math.max(path.average(j -> 80 + 30 * path.first[j]) / path.euro() - 70, 0));
  }

  /** In the euro's measure, gas and one over the rate have no drift. */
  @ParameterizedTest
  @ValueSource(strings = {"gas*eurusd", "eurusd*gas"})
  void aProductIsTheSameInEitherOrder(String underlying) {
    assertSimulated(
        WILD
            + "currency=USD gas.currency=EUR gas.spot=80 gas.volatility=0.4 strike=90"
            + " correlations.gas.eurusd=-0.6 underlying="
            + underlying,
        path -> {
          IntToDoubleFunction dollar = path.factor(path.second, 0.3);
          double rate = path.average(j -> 1.1 / dollar.applyAsDouble(j));
          return dollar.applyAsDouble(3) * Math.max(path.oil() * rate - 90, 0);
        });
  }

  @Test
  void aCrossOfTwoAveragesIsPaidInTheFirstPairsCurrency() {
    assertSimulated(
        WILD
            + "currency=USD rates.GBP=0 eurgbp.pair=EUR/GBP eurgbp.spot=0.8 eurgbp.volatility=0.4"
            + " correlations.eurusd.eurgbp=0.6 underlying=eurusd/eurgbp strike=1.4",
        path -> {
          IntToDoubleFunction dollar = path.factor(path.second, 0.3);
          IntToDoubleFunction pound = path.factor(path.first, 0.4);
          double cross =
              path.average(j -> 1.1 / dollar.applyAsDouble(j))
                  / path.average(j -> 0.8 / pound.applyAsDouble(j));
          return dollar.applyAsDouble(3) * Math.max(cross - 1.4, 0);
        });
  }

  @Test
  void aReciprocalThatIsPaidInDollarsHasNoDrift() {
    assertSimulated(
        WILD + "currency=USD quanto=true underlying=1/eurusd strike=0.9",
        path -> Math.max(1 / path.euro() - 0.9, 0));
  }

  /** The two prices move as one, so the spread crosses its strike twice along their normal. */
  @Test
  void aSpreadMayMeetItsStrikeTwice() {
    assertSimulated(
        WILD_OIL
            + "underlying=(oil-gas)/eurusd strike=24 type=put gas.currency=USD gas.spot=50"
            + " gas.volatility=0.7 correlations.oil.gas=1 correlations.gas.eurusd=0.6",
        path -> {
          double gas = 50 * path.average(path.factor(path.first, 0.7));
          return path.euroWeight() * Math.max(24 - (path.oil() - gas) / path.euro(), 0);
        });
  }

  @Test
  void thePriceAndTheRateEachHaveTheirOwnPast() {
    Job job =
        MarketJobs.of(
            DATED.formatted("underlying='oil / eurusd';conversion='average';strike=66"),
            "h.csv",
            HISTORY);
    Reading truth =
        simulated(
            1,
            1,
            path -> path.euroWeight() * Math.max((230 + path.oil()) / (3.5 + path.euro()) - 66, 0));
    Prices.assertAgree(Crew.price(job.point(0), 1).get(Measure.PRICE), truth, 0, "seasoned");
  }

  @ParameterizedTest
  @CsvSource({"oil / eurusd,50,65.714285714285714", "2 / eurusd,1,1.714285714285714"})
  void onItsLastDayTheValueIsExact(String underlying, double strike, double average) {
    String terms = "conversion='average';underlying='%s';legs='swap %s + call %2$s'";
    String keys =
        DATED
            .formatted(terms.formatted(underlying, strike))
            .replace(",2028-01-07", "")
            .replace(";maturity=2028", ";maturity=2027");
    Estimate estimate = Crew.price(MarketJobs.of(keys, "h.csv", HISTORY).point(0), 1);
    assertThat(estimate.get(Measure.PRICE).value())
        .isCloseTo(2 * (average - strike), within(1e-12));
    assertThat(estimate.paths()).isZero();
  }

  /** Rates of 1.25 and 1 have the mean 1.125. */
  @ParameterizedTest
  @ValueSource(strings = {"past_fixings=0.8,1", "past_count=2 past_average=0.8888888888888889"})
  void aReciprocalsOwnPastIsOfOneOverTheRate(String past) {
    Prices.assertAgree(
        price(WILD + "underlying=1/eurusd strike=0.9 " + past),
        simulated(
            4, 2, path -> path.euroWeight() * Math.max(6 / (2.25 + 4 * path.euro()) - 0.9, 0)),
        0,
        past);
  }

  @Test
  void pastPricesThatLookLikeTheRateItselfAreWorthAWarning() {
    assertThat(Prices.estimate(RECIPROCAL + "past_fixings=1.09,1.11").warning())
        .contains("lie nearer to the rate itself");
    assertThat(Prices.estimate(RECIPROCAL + "past_fixings=0.9,0.92").warning()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"fixings=12", "fixings=continuous", "type=put strike=30", "strike=190"})
  void aFixedRateLeavesAnOrdinaryAverage(String keys) {
    String fixedRate = " rates.EUR=0.04 eurusd.spot=1 eurusd.volatility=0 ";
    String ordinary =
        "spot=80 strike=72 maturity=1 fixings=12 volatility=0.32 rate=0.04 dividend=0.04"
            + " method=quadrature greeks=none ";
    Prices.assertAgree(price(OIL + fixedRate + keys), price(ordinary + keys), 0, keys);
  }

  @Test
  void aReciprocalsGreeksOnOneFixingAreGarmanAndKohlhagens() {
    Estimate found = Prices.estimate(RECIPROCAL + "fixings=1 greeks=all");
    Estimate inverted =
        Prices.estimate(
            "strike=0.9 maturity=1 fixings=1 volatility=0.09 rate=0.02 dividend=0.04 greeks=all"
                + (" method=analytic spot=" + 1 / 1.1));
    for (Measure same : new Measure[] {Measure.PRICE, Measure.VEGA, Measure.THETA}) {
      Prices.assertAgree(found.get(same), inverted.get(same), 0, same.name());
    }
    double delta = inverted.get(Measure.DELTA).value();
    double gamma = inverted.get(Measure.GAMMA).value();
    Prices.assertMeets(found.get(Measure.DELTA), -delta / (1.1 * 1.1), 0, "delta");
    Prices.assertMeets(
        found.get(Measure.GAMMA), (gamma / 1.1 + 2 * delta) / Math.pow(1.1, 3), 0, "gamma");
  }

  @Test
  void aDigitalIsTheCallsSlopeAndInPlusOutIsTheCall() {
    Prices.assertAgree(
        price(OIL + "type=digital-call"),
        price(OIL + "strike= legs=50call71.99-50call72.01"),
        1e-7,
        "the digital");
    String barrier = OIL + "barrier=90 barrier_on=average barrier_type=";
    Reading out = price(barrier + "up-out");
    Reading in = price(barrier + "up-in");
    Prices.assertMeets(
        new Reading(in.value() + out.value(), in.error() + out.error()), 5.30721, 4e-5, "the sum");
    Prices.assertAgree(out, price(barrier + "up-out estimator=plain paths=65536"), 0, "up-out");
  }

  @Test
  void solveFindsTheStrikeAndTheVolatility() {
    Measure solved = Measure.of("solved");
    Prices.assertMeets(
        Prices.estimate(OIL + "strike= solve=strike target_price=5.30721").get(solved),
        72,
        1e-4,
        "the strike");
    Prices.assertMeets(
        Prices.estimate(OIL + "oil.volatility= solve=volatility target_price=5.30721").get(solved),
        0.32,
        3e-6,
        "the volatility");
  }

  @Test
  void everyNumberOfThreadsGivesTheSameBits() {
    Job job = Job.of(Prices.keys(OIL + "greeks=all paths=4096"));
    assertThat(Crew.price(job.point(0), 3).readings())
        .usingRecursiveComparison()
        .isEqualTo(Crew.price(job.point(0), 1).readings());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "past_average=70 past_count=3          | not enough for conversion",
        "past_fixings=70,71                    | not enough for conversion",
        "average=geometric                     | needs average = \"arithmetic\"",
        "method=quadrature                     | use method = \"auto\"",
        "method=analytic fixings=1             | use method = \"auto\"",
        "method=curran                         | use method = \"auto\"",
        "estimator=control                     | estimator control",
        "estimator=conditional maturity=200    | so high a variance",
        "eurusd.model=bachelier                | converts only by a rate under",
        "underlying=1/eurusd conversion=daily  | set conversion = \"average\"",
        "underlying=1/oil                      | divides a number by oil",
        "underlying=1/eurusd past_fixings=0    | so it cannot be 0",
        "type=swap oil.volatility= solve=volatility | a swap hardly",
        "barrier=90 barrier_type=up-out        | no converted value to watch",
        "exercise=bermudan                     | only a payoff on the final average",
        "conversion=monthly                    | daily, average",
      })
  void whatCannotBePricedIsRefused(String keys, String message) {
    assertThatThrownBy(() -> Prices.estimate(OIL + keys))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(message);
  }

  @Test
  void aBooksColumnIsReadOnlyWhereItSaysHowToConvert() {
    Job job =
        MarketJobs.of(
            DATED.formatted("book='b.csv';strike=66;underlying='oil / eurusd'"),
            "h.csv",
            HISTORY,
            "b.csv",
            "id,Conversion;a,;b,Daily;c,7.45;d,month end;e,Average;f,avg");
    double[] prices = MarketJobs.prices(job);
    assertThat(prices)
        .containsExactly(prices[0], prices[0], prices[0], prices[0], prices[4], prices[4]);
    assertThat(Math.abs(prices[4] - prices[0])).isGreaterThan(0.1);
    JobPlan plan = JobPlan.of(job);
    assertThat(
            IntStream.range(0, job.size())
                .filter(
                    k ->
                        plan.complete(k, Crew.price(job.point(k), 1))
                            .warning()
                            .contains("is not read")))
        .containsExactly(3);
  }
}
