package asianmc.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.support.MarketJobs;
import asianmc.support.Prices;
import asianmc.support.Smiles;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What past fixings, and today's, do to a barrier on the fixings or on the running average. */
class BarrierHistoryTest {
  private static final String PLAIN =
      "spot=80 strike=80 maturity=0.5 fixings=3 rate=0.04 volatility=0.3 paths=1024 ";
  private static final String OUT = PLAIN + "barrier=100 barrier_type=up-out ";
  private static final String RUNNING = "barrier_on=running-average ";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "past_fixings=90,100,85 | fixings | past fixing 2, at 100",
        "past_fixings=95,107,60 | running-average | past fixing 2, at 101",
        "past_fixings=90,160 weights=3,1,1,1,1 | running-average | past fixing 2, at 107.5",
        "past_fixings=80,125 average=geometric | running-average | past fixing 2, at 100",
        "past_average=101 past_count=4 | fixings | past_average, at 101",
        "first_fixing=0 todays_fixing=102 | fixings | past fixing 1, at 102"
      })
  void aBarrierThatWasTouchedIsAppliedAndSaid(String past, String watch, String where) {
    String words = past + " barrier_on=" + watch + " paths= method=quadrature ";
    Estimate out = Prices.estimate(OUT + words);
    Estimate in = Prices.estimate(OUT + words + "barrier_type=up-in");
    for (Measure measure : List.of(Measure.PRICE, Measure.DELTA, Measure.GAMMA)) {
      assertThat(out.get(measure).value()).isEqualTo(0);
    }
    assertThat(in.get(Measure.PRICE).value())
        .isEqualTo(Prices.price(PLAIN + past + " paths= method=quadrature"));
    assertThat(out.warning()).contains("knocked out").contains(where);
    assertThat(in.warning()).contains("knocked in").contains(where);
  }

  @Test
  void aHighFixingNeedNotTouchTheRunningAverage() {
    Estimate alive = Prices.estimate(OUT + RUNNING + "past_fixings=80,110");
    assertThat(alive.warning()).isEmpty();
    assertThat(alive.get(Measure.PRICE).value()).isGreaterThan(1);
  }

  @Test
  void anAverageOfSeveralPricesIsNotEnough() {
    for (String watch : List.of("", RUNNING)) {
      assertThatThrownBy(() -> Prices.estimate(OUT + watch + "past_average=90 past_count=2"))
          .hasMessageContaining("past_average is not enough")
          .hasMessageContaining("past_fixings");
    }
    assertThat(Prices.price(OUT + "past_average=90 past_count=1"))
        .isEqualTo(Prices.price(OUT + "past_fixings=90"));
  }

  @Test
  void onceAllIsFixedAKnockOutIsItsPayoffAndAKnockInNothing() {
    String fixed = OUT + "fixings=0 past_fixings=90,94 ";
    assertThat(Prices.price(fixed)).isCloseTo(12 * Math.exp(-0.02), within(1e-12));
    assertThat(Prices.price(fixed + "barrier_type=up-in")).isZero();
  }

  @Test
  void todaysFixingMovesWithTheScenarioButNotWithAGreeksBump() {
    String today = OUT + "first_fixing=0 spot=99.999 streams=common ";
    Estimate alive = Prices.estimate(today);
    double slope = (Prices.price(today) - Prices.price(today + "spot=99.9")) / 0.099;
    assertThat(alive.warning()).isEmpty();
    assertThat(alive.get(Measure.DELTA).value()).isCloseTo(slope, within(0.005));

    Estimate shifted = Prices.estimate(today + "spot_shift=0.001");
    assertThat(shifted.warning()).contains("knocked out").contains("today's fixing");
    assertThat(shifted.get(Measure.PRICE).value()).isZero();
    assertThat(shifted.get(Measure.DELTA).value()).isZero();

    String in = today + "spot=100 barrier_type=up-in";
    Estimate plain = Prices.estimate(PLAIN + "first_fixing=0 spot=100 paths= method=quadrature");
    for (Measure measure : List.of(Measure.PRICE, Measure.DELTA)) {
      Prices.assertAgree(Prices.estimate(in).get(measure), plain.get(measure), 0, measure.name());
    }
  }

  @Test
  void theLastFixingTodayLeavesItsPayoff() {
    String last = OUT + "fixings= fixing_times=0 past_fixings=90 ";
    Estimate estimate = Prices.estimate(last);
    assertThat(estimate.get(Measure.PRICE).value()).isCloseTo(5 * Math.exp(-0.02), within(1e-12));
    assertThat(estimate.get(Measure.DELTA).value()).isCloseTo(Math.exp(-0.02) / 2, within(1e-9));
    Estimate atTheStrike = Prices.estimate(last + "type=digital-call strike=85");
    assertThat(atTheStrike.get(Measure.PRICE).value()).isZero();
    assertThat(atTheStrike.warning()).contains("delta has no finite value");
  }

  @Test
  void aHistoryIsWatchedAsTheUnderlyingThatItMakes() {
    String toml =
        "valuation_date=2027-01-07;rate=0;strike=4;underlying='a - b / fx';paths=512;"
            + "fixing_times='2027-01-05,2027-01-06,2027-02-01';maturity=2027-02-01;"
            + "price_history='h.csv';volatility=0.2;barrier_type='up-out';barrier=%s;"
            + "[market.a];spot=80;[market.b];spot=152;[market.fx];spot=2;"
            + "[correlations];a.b=0.8;a.fx=0;b.fx=0";
    String history = "date,a,b,fx;2027-01-05,80,152,2;2027-01-06,82,180,2.5";
    Estimate touched = Smiles.estimate(MarketJobs.of(toml.formatted(10), "h.csv", history));
    assertThat(touched.warning()).contains("2027-01-06, at 10");
    assertThat(MarketJobs.prices(MarketJobs.of(toml.formatted(10.01), "h.csv", history))[0])
        .isGreaterThan(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "fixings=continuous | the barrier is watched at fixings",
        "spot= underlying=a/b a.spot=80 b.spot=1 correlations.a.b=0 conversion=average | no"
            + " converted value to watch",
        "weights=1,0,1 | whether the barrier watches that fixing",
        "paths= method=quadrature | method quadrature cannot price a barrier",
        "estimator=control | estimator control cannot price a barrier"
      })
  void whatCannotBeWatchedOrPricedIsRefused(String words, String message) {
    assertThatThrownBy(() -> Prices.estimate(OUT + words)).hasMessageContaining(message);
  }
}
