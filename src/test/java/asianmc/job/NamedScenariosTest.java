package asianmc.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import asianmc.diagnostic.BadInput;
import asianmc.support.MarketJobs;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NamedScenariosTest {
  private static final String TRADE = "strike=80;maturity=1;fixings=12;rate=0.03;underlying='wti';";
  private static final String MARKETS =
      "[market.wti];spot=80;volatility=0.3;[market.brent];spot=85;volatility=0.25;";
  private static final String EXACT = "method='quadrature';";

  private static Job job(String keys, String table) {
    return MarketJobs.of(TRADE + "scenarios='s.csv';" + keys + MARKETS, "s.csv", table);
  }

  private static double alone(String keys, String market) {
    return MarketJobs.prices(MarketJobs.of(TRADE + keys + "[market.wti];" + market))[0];
  }

  @Test
  void eachScenarioIsTheJobWithItsKeys() {
    Job job =
        job(
            EXACT,
            "Scenario,WTI Spot Shift (%),wti.volatility,brent.spot_shift,Remark;"
                + "crash,-20,,-5%,as in 2008;calm,,10%,,;2020,5,0.6,,");
    assertThat(IntStream.range(0, job.size()).mapToObj(job::describe))
        .containsExactly(
            "scenario = base", "scenario = crash", "scenario = calm", "scenario = 2020");
    assertThat(MarketJobs.prices(job))
        .containsExactly(
            alone(EXACT, "spot=80;volatility=0.3"),
            alone(EXACT, "spot=64;volatility=0.3"),
            alone(EXACT, "spot=80;volatility=0.1"),
            alone(EXACT, "spot=84;volatility=0.6"));
  }

  @Test
  void scenariosCrossTheOtherAxes() {
    Job job = job(EXACT + "[sweep];spot_shift=[-0.5,0];", "scenario,wti.spot_shift;half,-50%");
    assertThat(job.describe(job.baseScenario())).isEqualTo("scenario = base, spot_shift = 0");
    assertThat(MarketJobs.prices(job)[2]).isEqualTo(alone(EXACT, "spot=20;volatility=0.3"));
  }

  /** On other paths, these prices would differ by their error of about 0.3. */
  @Test
  void sampledTradeKeepsItsPathsAndItsBasePrice() {
    String noisy = "estimator='plain';sampler='pseudo';paths=1024;";
    double[] prices =
        MarketJobs.prices(job(noisy, "scenario,spot_shift,seed;up,1e-6,;again,1e-6,2"));
    assertThat(prices[0]).isEqualTo(alone(noisy, "spot=80;volatility=0.3"));
    assertThat((prices[1] - prices[0]) / 80e-6).isBetween(0.5, 0.62);
    assertThat(Math.abs(prices[2] - prices[0])).isGreaterThan(1e-3);
  }

  @Test
  void jobCanStateTheColumns() {
    Job job =
        MarketJobs.of(
            TRADE
                + EXACT
                + "scenarios={file='s.csv',scenario='Case',wti.spot_shift='Oil',percent=true};"
                + MARKETS,
            "s.csv",
            "Case,Oil;Base,0;half,-50");
    assertThat(MarketJobs.prices(job)).hasSize(2).endsWith(alone(EXACT, "spot=40;volatility=0.3"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "scenario,wti.spot_shfit;a,5%          | s.csv:1: unknown key \"spot_shfit\"; did you mean",
        "scenario,wit.spot_shift;a,5%          | s.csv:1: unknown market \"wit\"",
        "scenario,spot_shift,Gas;a,5%,2%       | s.csv:1: unknown key \"gas\"",
        "scenario,remark;a,b                   | has no column of a key",
        "label,spot_shift;a,5%                 | has no column \"scenario\"",
        "scenario,spot_shift;a,5%;a,6%         | s.csv:3: the scenario \"a\" is on line 2 too",
        "scenario,spot_shift;,5%               | s.csv:2: scenario is empty",
        "scenario,spot_shift;base,5%           | s.csv:2: base is the scenario that sets nothing",
        "scenario,spot_shift;a,lots            | s.csv:2: spot_shift",
        "scenario,spot_shift                   | has a header but no scenario",
        "scenario,spot_shift,Spot Shift;a,1,1  | two columns give spot_shift",
        "scenario,samples;a,5                  | samples holds for a whole job",
        "scenario,rate;a,5%                    | rate is under [sweep] too",
        "scenario,vol_of_vol;a,0.5             | s.csv:2: vol_of_vol would be ignored",
      })
  void faultyTableIsRefusedAtItsLine(String table, String message) {
    assertThatThrownBy(() -> JobPlan.of(job(EXACT + "[sweep];rate=[0.01,0.02];", table)))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(message);
  }
}
