package asianmc.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import asianmc.diagnostic.BadInput;
import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.support.DeskFiles;
import asianmc.support.MarketJobs;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each shifted job is held against one whose quotes were moved by arithmetic. */
class CurveShiftsTest {
  private static final String TRADE =
      "strike=80;maturity=1;fixing_times=[0.25,0.5,1];rate=0.03;method='auto';streams='common';";
  private static final String PRICES = "spot_shift='0.25:-20%, 0.75:-10%';";
  private static final String VOLATILITIES = "volatility_shift='0.25:4%, 0.75:2%';";

  private static double price(String keys, String... files) {
    return MarketJobs.prices(MarketJobs.of(TRADE + keys, files))[0];
  }

  @Test
  void eachFutureMovesByItsExpiry() {
    String quoted = "expiry,price,volatility;0.1,79,0.4;0.375,80,0.3;0.625,82,0.28;2,84,0.25";
    String moved = "expiry,price,volatility;0.375,66,0.335;0.625,71.75,0.305;2,75.6,0.27";
    assertThat(price("futures='f.csv';" + PRICES + VOLATILITIES, "f.csv", quoted))
        .isCloseTo(price("futures='f.csv'", "f.csv", moved), within(1e-9));
  }

  @Test
  void eachPillarMovesByItsTime() {
    String quoted = "spot=80;forward_curve='0.5:82, 2:90';volatility='0.5:0.3, 2:0.25';";
    String moved = "spot=64;forward_curve='0.5:69.7, 2:81';volatility='0.5:0.33, 2:0.27'";
    assertThat(price(quoted + PRICES + VOLATILITIES)).isCloseTo(price(moved), within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"dividend=0.03", "forward_curve=80", "'dividend=\"0.3:0.03, 2:0.03\"'"})
  void singleQuotesMoveAtEachFixing(String carry) {
    String moved =
        "spot=64;forward_curve='0.25:64, 0.5:68, 1:72';volatility='0.25:0.34,0.5:0.33,1:0.32'";
    assertThat(price("spot=80;volatility=0.3;" + carry + ";" + PRICES + VOLATILITIES))
        .isCloseTo(price(moved), within(1e-9));
  }

  @Test
  void eachSmileQuoteMovesByItsExpiry() {
    String quoted =
        "expiry,strike,volatility;.5,70,.33;.5,80,.3;.5,90,.29;1,70,.31;1,80,.29;1,90,.28";
    String moved =
        "expiry,strike,volatility;.5,70,.36;.5,80,.33;.5,90,.32;1,70,.33;1,80,.31;1,90,.3";
    assertThat(price("spot=80;smile='s.csv';" + VOLATILITIES, "s.csv", quoted))
        .isCloseTo(price("spot=80;smile='s.csv'", "s.csv", moved), within(1e-8));
  }

  @Test
  void singleQuotesKeepTheirOneBucket() {
    Job job =
        MarketJobs.of(
            TRADE + "spot=80;volatility=0.3;risk=true;greeks='vega';" + PRICES + VOLATILITIES);
    Estimate estimate = DeskFiles.estimate(job, 0);
    List<Measure> buckets = List.copyOf(job.point(0).risk().keySet());
    assertThat(buckets)
        .extracting(Measure::name)
        .containsExactlyInAnyOrder("delta", "gamma", "vega", "rho", "dividend_rho");
    String wider = "spot=80;" + PRICES + VOLATILITIES;
    double vega = (price(wider + "volatility=0.301") - price(wider + "volatility=0.299")) / 0.002;
    assertThat(buckets.stream().filter(bucket -> bucket.name().equals("vega")))
        .allSatisfy(
            bucket -> assertThat(estimate.get(bucket).value()).isCloseTo(vega, within(1e-3)));
  }

  @Test
  void totalVarianceIsKeptFromFalling() {
    String steep = "spot=80;volatility=0.2;volatility_shift='0.25:40%, 0.5:0'";
    assertThat(price(steep))
        .isCloseTo(
            price("spot=80;volatility='0.25:0.6, 0.5:0.4242640687119286, 1:0.30000000000001'"),
            within(1e-6));
    assertThat(JobPlan.of(MarketJobs.of(TRADE + steep)).notes())
        .anyMatch(note -> note.contains("kept level"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "volatility=0.3;spot_shift='1y:1%, 1m:2%'        | needs pillars that rise, but 1m does"
            + " not",
        "volatility=0.3;spot_shift='1m:-100%, 1y:0'      | must be above -100% at every pillar",
        "volatility=0.3;spot_shift='2027-01-04:1%, 9y:0' | valuation_date is needed",
        "volatility=0.3;volatility_shift='1m:0, 1y:-31%' | leaves no positive volatility",
        "model='heston';initial_variance=0.04;long_variance=0.04;mean_reversion=1;vol_of_vol=0.3;"
            + "correlation=0;volatility_shift='1m:0, 1y:1%' | this model has one volatility",
      })
  void impossibleCurveIsRefused(String keys, String message) {
    assertThatThrownBy(() -> price("spot=80;" + keys))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(message);
  }
}
