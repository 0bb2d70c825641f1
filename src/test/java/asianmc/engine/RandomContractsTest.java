package asianmc.engine;

import static asianmc.support.Prices.assertAgree;
import static asianmc.support.Prices.assertMeets;
import static asianmc.support.Prices.estimate;
import static asianmc.support.Prices.price;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import asianmc.random.Keys;
import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.result.Reading;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Properties that hold for any contract, tried on seeded random ones. */
class RandomContractsTest {
  /** A contract with uneven times and weights; {@code strike} is NaN if it floats. */
  record Case(
      boolean call,
      double spot,
      double strike,
      double[] times,
      double[] past,
      double[] weights,
      double[] market) {
    static Case draw(long seed) {
      Random random = new Random(Keys.child(seed, 0));
      double maturity = 0.1 + 3 * random.nextDouble();
      double[] times =
          random.doubles(2 + random.nextInt(12), 0.02 * maturity, maturity).sorted().toArray();
      times[0] = random.nextInt(4) == 0 ? 0 : times[0];
      times[times.length - 1] = random.nextBoolean() ? maturity : times[times.length - 1];
      double spot = 10 + 100 * random.nextDouble();
      double[] past =
          random
              .doubles(random.nextBoolean() ? 0 : 1 + random.nextInt(4), 0.8 * spot, 1.2 * spot)
              .toArray();
      double[] market = {
        maturity,
        0.12 * random.nextDouble() - 0.03,
        0.06 * random.nextDouble(),
        0.1 + 0.5 * random.nextDouble()
      };
      return new Case(
          random.nextBoolean(),
          spot,
          seed % 3 == 0 ? Double.NaN : spot * (0.85 + 0.3 * random.nextDouble()),
          times,
          past,
          random.doubles(past.length + times.length, 0.2, 1).toArray(),
          market);
    }

    String words(double scale) {
      return "type="
          + (call ? "call" : "put")
          + " spot="
          + scale * spot
          + " strike="
          + (Double.isNaN(strike) ? "floating" : scale * strike)
          + " fixing_times="
          + list(times, 1)
          + " past_fixings="
          + list(past, scale)
          + " weights="
          + list(weights, 1)
          + " maturity="
          + market[0]
          + " rate="
          + market[1]
          + " dividend="
          + market[2]
          + " volatility="
          + market[3]
          + " ";
    }

    static String list(double[] values, double scale) {
      return Arrays.stream(values)
          .mapToObj(value -> Double.toString(scale * value))
          .collect(Collectors.joining(","));
    }

    double forward(double time) {
      return spot * Math.exp((market[1] - market[2]) * time);
    }

    /** The value of a call less a put. */
    double parity() {
      double average = 0;
      for (int k = 0; k < weights.length; k++) {
        average += weights[k] * (k < past.length ? past[k] : forward(times[k - past.length]));
      }
      average /= Arrays.stream(weights).sum();
      return Math.exp(-market[1] * market[0])
          * (Double.isNaN(strike) ? forward(market[0]) - average : average - strike);
    }

    @Override
    public String toString() {
      return words(1);
    }
  }

  static Stream<Case> cases() {
    return LongStream.range(0, 30).mapToObj(Case::draw);
  }

  @ParameterizedTest
  @MethodSource("cases")
  void callLessPutIsTheForward(Case option) {
    for (String estimator : List.of("auto", "plain", "importance")) {
      Reading call =
          estimate(option + "paths=8192 type=call estimator=" + estimator).get(Measure.PRICE);
      Reading put =
          estimate(option + "paths=8192 type=put estimator=" + estimator).get(Measure.PRICE);
      assertMeets(
          new Reading(call.value() - put.value(), Math.hypot(call.error(), put.error())),
          option.parity(),
          1e-11,
          estimator);
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void theGeometricAverageIsWorthLess(Case option) {
    String gainsFromAverage = "type=" + (Double.isNaN(option.strike) ? "put " : "call ");
    assertThat(price(option + gainsFromAverage + "average=geometric"))
        .isLessThan(price(option + gainsFromAverage + "paths=4096"));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void scalingAllPricesScalesTheValue(Case option) {
    Reading unit = estimate(option + "paths=4096").get(Measure.PRICE);
    assertAgree(
        estimate(option.words(37.5) + "paths=4096").get(Measure.PRICE),
        new Reading(37.5 * unit.value(), 37.5 * unit.error()),
        1e-11,
        "scaled");
    String plain = "paths=4096 estimator=plain streams=common";
    assertThat(price(option.words(37.5) + plain))
        .isCloseTo(37.5 * price(option + plain), withinPercentage(1e-10));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void monteCarloAgreesWithThePdeInPriceAndEveryGreek(Case option) {
    Estimate pde = estimate(option + "method=pde greeks=all");
    for (String estimator : List.of("auto", "antithetic", "control", "importance")) {
      Estimate sampled = estimate(option + "greeks=all paths=32768 estimator=" + estimator);
      for (Measure quantity : Measure.STANDARD) {
        assertAgree(
            sampled.get(quantity),
            pde.get(quantity),
            1e-6 * (1 + Math.abs(pde.get(quantity).value())),
            estimator + " " + quantity);
      }
    }
  }

  /** The differences are taken here, through the keys, so they test the Greeks' definitions too. */
  @ParameterizedTest
  @MethodSource("cases")
  void greeksAreDifferencesOfThePde(Case option) {
    Estimate sampled = estimate(option + "greeks=all paths=8192");
    DoubleUnaryOperator bySpot = h -> pde(option, "spot=" + (option.spot + h));
    double step = 1e-3 * option.spot;
    assertMeets(sampled.get(Measure.DELTA), slope(bySpot, step), 5e-5, "delta");
    assertMeets(
        sampled.get(Measure.GAMMA),
        (bySpot.applyAsDouble(step) - 2 * bySpot.applyAsDouble(0) + bySpot.applyAsDouble(-step))
            / step
            / step,
        1e-3 / option.spot,
        "gamma");
    assertMeets(
        sampled.get(Measure.VEGA),
        slope(h -> pde(option, "volatility=" + (option.market[3] + h)), 1e-4),
        1e-5 * option.spot,
        "vega");
    assertMeets(
        sampled.get(Measure.RHO),
        slope(h -> pde(option, "rate=" + (option.market[1] + h)), 1e-4),
        1e-5 * option.spot,
        "rho");
    if (option.times[0] > 0) {
      DoubleUnaryOperator byTime =
          h ->
              pde(
                  option,
                  "maturity="
                      + (option.market[0] - h)
                      + " fixing_times="
                      + Case.list(Arrays.stream(option.times).map(time -> time - h).toArray(), 1));
      assertMeets(sampled.get(Measure.THETA), slope(byTime, 1e-4), 1e-4 * option.spot, "theta");
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void sampledGeometricOptionsAgreeWithTheFormula(Case option) {
    Estimate exact = estimate(option + "average=geometric method=analytic greeks=all");
    for (String estimator : List.of("plain", "importance", "control control=terminal")) {
      Estimate sampled =
          estimate(option + "average=geometric greeks=all paths=32768 estimator=" + estimator);
      for (Measure quantity : Measure.STANDARD) {
        assertAgree(sampled.get(quantity), exact.get(quantity), 1e-9, estimator + " " + quantity);
      }
    }
  }

  private static double pde(Case option, String change) {
    return price(option + "method=pde greeks=none " + change);
  }

  private static double slope(DoubleUnaryOperator value, double step) {
    return (value.applyAsDouble(step) - value.applyAsDouble(-step)) / (2 * step);
  }
}
