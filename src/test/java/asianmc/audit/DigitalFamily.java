package asianmc.audit;

import static asianmc.result.Measure.DELTA;
import static asianmc.result.Measure.GAMMA;
import static asianmc.result.Measure.PRICE;

import asianmc.result.Measure;
import asianmc.result.Reading;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.distribution.NormalDistribution;

/**
 * The price and delta of digitals, and of barriers on the final average. No truth is a difference
 * in the strike. An option's value {@code V} is homogeneous in {@code S^p}, the spot's power in the
 * average, and in {@code C}, the strike less any past part of an arithmetic average. So
 *
 * <pre>-dV/dK = (S delta / p - V) / C</pre>
 *
 * <p>and the option's true price, delta and gamma give those of the digital. A floating strike has
 * two fixings here, and its truth is one integral.
 *
 * @param heston whether the option's truth is Heston's transform, and not the quadrature of
 *     Black-Scholes or Merton's model
 */
record DigitalFamily(boolean heston) implements Family {
  private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);

  private static final GaussIntegratorFactory RULES = new GaussIntegratorFactory();

  @Override
  public String name() {
    return heston ? "digitals-heston" : "digitals";
  }

  @Override
  public int fullCount() {
    return heston ? 100 : 600;
  }

  @Override
  public int slice() {
    return heston ? 1 : 3;
  }

  @Override
  public List<String> variants() {
    List<String> variants = new ArrayList<>(List.of("", "estimator=plain"));
    if (!heston) {
      variants.addAll(
          List.of(
              "sampler=pseudo",
              "estimator=plain sampler=pseudo",
              "estimator=control",
              "estimator=importance",
              "method=quadrature paths= seed="));
    }
    return variants;
  }

  /** The spread's truncation is counted by a rule of lower order, and so is overstated. */
  @Override
  public boolean unbiased() {
    return false;
  }

  @Override
  public Trial draw(Random random) {
    double maturity = Terms.scale(random, 0.05, heston ? 3 : 10);
    if (heston) {
      HestonLaw law = HestonLaw.draw(random);
      double volatility = law.volatility(maturity);
      int fixings = (int) Terms.scale(random, 1, 13);
      Terms terms = fixedStrike(random, maturity, volatility, fixings, fixings > 1);
      double deviation = volatility * Math.sqrt(maturity);
      return trial(
          random, terms, law.words(), each -> TransformTruth.of(each, law, deviation, 1e-12));
    }
    double volatility = Terms.scale(random, 0.03, 1.2);
    if (random.nextInt(6) == 0) {
      return floating(Terms.draw(random, maturity, volatility, 2, false), volatility);
    }
    int fixings = (int) Terms.scale(random, 2, 33);
    Terms terms = fixedStrike(random, maturity, volatility, fixings, random.nextInt(6) == 0);
    boolean jumps = random.nextInt(5) == 0 && volatility > 0.1;
    String model =
        "volatility=" + volatility + (jumps ? MertonFamily.words(MertonFamily.jumps(random)) : " ");
    String exact = " greeks=delta,gamma method=quadrature tolerance=" + 1e-12 * terms.spot();
    return trial(
        random, terms, model, each -> Truths.of(each.words() + model + exact, each.spot()));
  }

  private static Terms fixedStrike(
      Random random, double maturity, double volatility, int fixings, boolean geometric) {
    Terms terms = Terms.draw(random, maturity, volatility, fixings, geometric);
    return terms.floating() ? fixedStrike(random, maturity, volatility, fixings, geometric) : terms;
  }

  /** A digital at the strike; or one time in three an option with its barrier there. */
  private static Trial trial(
      Random random, Terms terms, String model, Function<Terms, Map<Measure, Reading>> truths) {
    Map<Measure, Reading> option = truths.apply(terms);
    Map<Measure, Reading> digital = option.isEmpty() ? option : digital(terms, option);
    if (random.nextInt(3) > 0 || digital.isEmpty()) {
      return new Trial(digitalWords(terms) + model, digital);
    }
    // Knocked in, it pays the option at the barrier, and the distance to its own strike.
    double distance = terms.strike() * random.nextDouble(0.01, 0.2);
    Terms struck = struckAt(terms, terms.strike() + (terms.call() ? -distance : distance));
    Map<Measure, Reading> truth = sum(option, distance, digital);
    boolean knocksIn = random.nextBoolean();
    String type = (terms.call() ? "up" : "down") + (knocksIn ? "-in" : "-out");
    return new Trial(
        struck.words()
            + model
            + "greeks=delta barrier_on=average barrier=%s barrier_type=%s "
                .formatted(terms.strike(), type),
        knocksIn ? truth : sum(truths.apply(struck), -1, truth));
  }

  private static String digitalWords(Terms terms) {
    return terms.words() + "greeks=delta type=digital-" + (terms.call() ? "call " : "put ");
  }

  private static Map<Measure, Reading> digital(Terms terms, Map<Measure, Reading> option) {
    double future = terms.times().length / (double) (terms.times().length + terms.pastCount());
    double power = terms.geometric() ? future : 1;
    double left = terms.strike() - (terms.geometric() ? 0 : (1 - future) * terms.pastAverage());
    double factor = (terms.call() ? 1 : -1) / left;
    double spot = terms.spot();
    Reading delta = option.get(DELTA);
    return Map.of(
        PRICE,
        delta.times(spot / power).plus(option.get(PRICE).times(-1)).times(factor),
        DELTA,
        option.get(GAMMA).times(spot / power).plus(delta.times(1 / power - 1)).times(factor));
  }

  private static Map<Measure, Reading> sum(
      Map<Measure, Reading> first, double quantity, Map<Measure, Reading> second) {
    return first.isEmpty()
        ? first
        : Map.of(
            PRICE, first.get(PRICE).plus(second.get(PRICE).times(quantity)),
            DELTA, first.get(DELTA).plus(second.get(DELTA).times(quantity)));
  }

  private static Terms struckAt(Terms terms, double strike) {
    return new Terms(
        terms.call(),
        terms.geometric(),
        terms.spot(),
        strike,
        terms.maturity(),
        terms.times(),
        terms.pastCount(),
        terms.pastAverage(),
        terms.rate(),
        terms.dividend());
  }

  /** Its second fixing is at maturity. The error is the change from a rule of half the order. */
  private static Trial floating(Terms drawn, double volatility) {
    Terms terms = struckAt(drawn, Double.NaN);
    double first = Math.min(terms.times()[0], 0.6 * terms.maturity());
    Reading[] readings = new Reading[2];
    Arrays.setAll(
        readings,
        order -> {
          double fine = floatingValue(terms, first, volatility, order == 1, 160);
          double coarse = floatingValue(terms, first, volatility, order == 1, 80);
          return new Reading(
              fine, Math.abs(fine - coarse) + 1e-14 / (order == 1 ? terms.spot() : 1));
        });
    return new Trial(
        digitalWords(terms)
            + "fixing_times=%s,%s volatility=%s ".formatted(first, terms.maturity(), volatility),
        Map.of(PRICE, readings[0], DELTA, readings[1]));
  }

  /**
   * With {@code m} past fixings of the mean {@code a}, the call pays if {@code S2 / S1 > (m a / S1
   * + 1) / (m + 1)}. Given {@code S1}, that has a normal's probability.
   */
  private static double floatingValue(
      Terms terms, double first, double volatility, boolean delta, int order) {
    double drift = terms.rate() - terms.dividend() - volatility * volatility / 2;
    double rest = terms.maturity() - first;
    double deviation = volatility * Math.sqrt(rest);
    int sign = terms.call() ? 1 : -1;
    DoubleUnaryOperator given =
        z -> {
          double fixing =
              terms.spot() * Math.exp(drift * first + volatility * Math.sqrt(first) * z);
          double past = terms.pastCount() * terms.pastAverage() / fixing;
          double d = (drift * rest - Math.log((past + 1) / (terms.pastCount() + 1))) / deviation;
          return delta
              ? sign * NORMAL.density(d) * past / (past + 1) / deviation / terms.spot()
              : NORMAL.cumulativeProbability(sign * d);
        };
    return Math.exp(-terms.rate() * terms.maturity())
        * RULES.legendre(order, -9, 9).integrate(z -> NORMAL.density(z) * given.applyAsDouble(z));
  }
}
