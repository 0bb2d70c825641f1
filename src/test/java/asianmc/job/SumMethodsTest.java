package asianmc.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import asianmc.math.Workspace;
import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.result.Reading;
import asianmc.support.Prices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which engine a job's keys choose for a spread. */
class SumMethodsTest {
  private static final String SPREAD =
      "rate=4% maturity=1 fixings=12 underlying=a-b strike=4 a.forward_curve=80 a.volatility=30%"
          + " b.forward_curve=76 b.volatility=36% correlations.a.b=0.9 ";

  /** The two cancel, so there is no direction to integrate. */
  private static final String NO_VARIANCE =
      " b.forward_curve=80 b.volatility=30% correlations.a.b=1 strike=-1";

  @ParameterizedTest
  @CsvSource({
    "method=auto, quadrature",
    "method=auto tolerance=1e-3, quadrature",
    "method=auto estimator=auto, quadrature",
    "method=quadrature, quadrature",
    "method=quadrature seed=5, quadrature",
    "greeks=none tolerance=1e-3, conditional",
    "method=auto paths=4096, conditional",
    "method=auto tolerance=1e-3 seed=1, conditional",
    "method=auto tolerance=0.01 sampler=pseudo, conditional",
    "method=auto tolerance=0.05 estimator=plain, plain",
  })
  void autoIntegratesUnlessTheJobSaysHowToSample(String words, String used) {
    Estimate estimate = Prices.estimate(SPREAD + words);
    assertThat(estimate.estimator()).startsWith(used);
    Reading price = estimate.get(Measure.PRICE);
    assertThat(price.value()).isCloseTo(2.80818, within(4 * price.error() + 3e-5));
  }

  @ParameterizedTest
  @CsvSource({"1000000", "0.0001"})
  void legsOfAnySizeKeepTheirDigits(String size) {
    double scale = Double.parseDouble(size);
    Estimate estimate =
        Prices.estimate(
            SPREAD + "method=auto underlying=" + size + "a-" + size + "b strike=" + 4 * scale);
    assertThat(estimate.estimator()).isEqualTo("quadrature");
    assertThat(estimate.get(Measure.PRICE).error() / scale).isLessThan(1e-4);
    assertThat(estimate.get(Measure.PRICE).value() / scale).isCloseTo(2.80818, within(1e-4));
  }

  /** Workers, and a run that resumes, read the stored job, which has its defaults filled in. */
  @Test
  void storedJobChoosesAsTheOriginalDid() {
    Job job = Job.of(Prices.keys(SPREAD + "method=auto"));
    Job stored = Job.unbundle(job.bundle(JobPlan.of(job)));
    assertThat(stored.point(0).price(new Workspace()).estimator()).isEqualTo("quadrature");
  }

  @Test
  void rowThatQuadratureCannotPriceIsSampledAndSaysSoIfQuadratureWasAsked() {
    Estimate asked = Prices.estimate(SPREAD + "method=quadrature paths=1024" + NO_VARIANCE);
    assertThat(asked.paths()).isPositive();
    assertThat(asked.get(Measure.PRICE).value()).isCloseTo(Math.exp(-0.04), within(1e-9));
    assertThat(asked.warning()).contains("this row is sampled");
    Estimate chosen = Prices.estimate(SPREAD + "method=auto tolerance=1e-3" + NO_VARIANCE);
    assertThat(chosen.paths()).isPositive();
    assertThat(chosen.warning()).doesNotContain("this row is sampled");
  }

  @ParameterizedTest
  @CsvSource({
    "fixings=continuous, no continuous average",
    "a.model=bachelier a.volatility=24, all lognormal"
  })
  void quadratureRefusesWhatAutoSamples(String words, String message) {
    assertThatThrownBy(() -> Prices.estimate(SPREAD + "method=quadrature " + words))
        .hasMessageContaining(message);
    assertThat(Prices.estimate(SPREAD + "method=auto tolerance=0.05 " + words).paths())
        .isPositive();
  }
}
