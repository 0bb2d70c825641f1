package asianmc.engine;

import static asianmc.support.Prices.assertAgree;
import static asianmc.support.Prices.assertMeets;
import static asianmc.support.Smiles.LOCAL;
import static asianmc.support.Smiles.MONTHLY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import asianmc.job.Job;
import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.result.Reading;
import asianmc.support.Prices;
import asianmc.support.Smiles;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The Greeks and buckets that the pass which prices gives under local volatility. */
class LocalVolatilityRiskTest {
  private static final String SKEW =
      """
      expiry,64,72,80,88,96
      0.25,38.0%,34.5%,32.0%,31.0%,31.5%
      0.5,36.0%,33.2%,31.2%,30.3%,30.5%
      1,34.0%,31.8%,30.2%,29.4%,29.4%
      """;

  private static final String FLAT = "expiry,60,80,100\n0.2,.3,.3,.3\n0.45,.3,.3,.3";

  private static List<Measure> buckets(Estimate estimate, Measure greek) {
    return estimate.readings().keySet().stream()
        .filter(measure -> measure.isRisk() && measure.name().equals(greek.name()))
        .toList();
  }

  private static double sum(Estimate estimate, Measure greek) {
    return buckets(estimate, greek).stream().mapToDouble(b -> estimate.get(b).value()).sum();
  }

  @Test
  void aEuropeansVegaLandsOnItsOwnQuote() {
    String words = MONTHLY + "fixings=1 maturity=0.5 strike=88 greeks=vega ";
    double black = Prices.estimate(words + "volatility=0.303").get(Measure.VEGA).value();
    Estimate local =
        Smiles.estimate(Smiles.job(SKEW, words + "model=local-volatility risk=true paths=65536"));
    assertThat(buckets(local, Measure.VEGA)).hasSize(10);
    for (Measure bucket : buckets(local, Measure.VEGA)) {
      Reading vega = local.get(bucket);
      assertThat(vega.error()).isLessThan(0.02 * black);
      // The fit's stiffness passes a little of a quote's move to its neighbours.
      assertMeets(
          vega, bucket.bucket().equals("0.5 88") ? black : 0, 0.02 * black, bucket.bucket());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "strike=72 type=put",
        "average=geometric strike=floating fixings= fixing_times=0,0.3,0.6,1"
      })
  void theAdjointAgreesWithPlainPathsOnRefittedSmiles(String contract) {
    String words =
        LOCAL + "fixings=4 greeks=delta,vega,rho,theta risk=true paths=16384 " + contract;
    Estimate adjoint = Smiles.estimate(Smiles.job(SKEW, words));
    Estimate refitted = Smiles.estimate(Smiles.job(SKEW, words + " estimator=antithetic"));
    assertThat(adjoint.readings().keySet()).isEqualTo(refitted.readings().keySet());
    refitted.readings().forEach((m, other) -> assertAgree(adjoint.get(m), other, 0, m.toString()));
    assertThat(sum(adjoint, Measure.VEGA))
        .isCloseTo(adjoint.get(Measure.VEGA).value(), within(1e-3));
  }

  @Test
  void thePriceIsTheSameWithOrWithoutItsRisk() {
    assertThat(Smiles.price(SKEW, LOCAL + "greeks=all risk=true").value())
        .isEqualTo(Smiles.price(SKEW, LOCAL).value());
  }

  /** Its other market stays lognormal, so differences and the adjoint share the pass. */
  @ParameterizedTest
  @ValueSource(strings = {"0.9", "1"})
  void aSpreadOfARollOnAFlatSmileHasTheRiskOfBlackScholes(String correlation) {
    String toml =
        Smiles.toml(
                MONTHLY + "spot= dividend= strike=4 underlying=a-b greeks=vega,rho,theta risk=true")
            + "[market.b]\nspot = 76\nvolatility = 0.36\n[correlations]\na.b = "
            + correlation
            + "\n[market.a]\nfutures = 'f.csv'\ncorrelation_decay = 0\n";
    String futures = "expiry,price\n0.3,81\n0.55,80\n1.1,78";
    Job smile =
        Smiles.bundle(
            toml + "model = 'local-volatility'\nsmile = 's.csv'", "f.csv", futures, "s.csv", FLAT);
    Estimate local = Smiles.estimate(smile);
    Estimate truth = Smiles.estimate(Smiles.bundle(toml + "volatility = 0.3", "f.csv", futures));
    assertThat(buckets(local, Measure.DELTA)).hasSize(4);
    assertThat(buckets(local, Measure.GAMMA)).hasSize(2);
    local
        .readings()
        .forEach(
            (measure, reading) -> {
              if (truth.readings().containsKey(measure)) {
                assertAgree(reading, truth.get(measure), 0, measure.toString());
              }
            });
    assertThat(sum(local, Measure.VEGA)).isCloseTo(local.get(Measure.VEGA).value(), within(1e-3));
  }

  @Test
  void gammaOnAnEquitySurfaceIsPreciseAndIsTheSlopeOfDelta() {
    String surface = Smiles.equitySurface();
    String words = LOCAL + "greeks=delta,gamma paths=32768 spot_shift=";
    Reading gamma = Smiles.estimate(Smiles.job(surface, words + 0)).get(Measure.GAMMA);
    assertThat(gamma.error()).isLessThan(0.003 * gamma.value());
    Reading up = Smiles.estimate(Smiles.job(surface, words + "0.005")).get(Measure.DELTA);
    Reading down = Smiles.estimate(Smiles.job(surface, words + "-0.005")).get(Measure.DELTA);
    Reading slope =
        new Reading((up.value() - down.value()) / 0.8, Math.hypot(up.error(), down.error()) / 0.8);
    assertAgree(gamma, slope, 0, "gamma");
  }
}
