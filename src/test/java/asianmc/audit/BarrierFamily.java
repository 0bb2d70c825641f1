package asianmc.audit;

import asianmc.math.Vectors;
import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.result.Reading;
import asianmc.support.Prices;
import asianmc.support.Smiles;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * Barriers on the fixings and on the running average.
 *
 * @param exact whether it has two to four fixings to come under Black-Scholes, and its truth from
 *     {@link NestedBarrier}. Otherwise it has up to forty, under any model or on a spread, and its
 *     truth is a run of 64 times as many paths on other numbers.
 */
record BarrierFamily(boolean exact) implements Family {
  /** A truth is good to so many of its own errors. */
  private static final double BOUND = 2;

  private static final double VOLATILITY_STEP = 1e-4;

  @Override
  public String name() {
    return exact ? "barriers-exact" : "barriers";
  }

  @Override
  public int fullCount() {
    return exact ? 400 : 120;
  }

  @Override
  public int slice() {
    return exact ? 4 : 1;
  }

  @Override
  public Trial draw(Random random) {
    double volatility = Terms.scale(random, 0.05, 0.7);
    double maturity = Terms.scale(random, 0.05, 3);
    int fixings = exact ? 2 + random.nextInt(3) : (int) Terms.scale(random, 4, 41);
    int side = random.nextBoolean() ? 1 : -1;
    Terms terms = terms(random, maturity, volatility, fixings, side);
    boolean running = random.nextBoolean();
    boolean knocksIn = random.nextBoolean();
    boolean digital = !terms.floating() && random.nextInt(5) == 0;
    double share = running ? 0.6 * fixings / (fixings + terms.pastCount()) : 1;
    double distance = random.nextDouble(0.02, 2) * share * volatility * Math.sqrt(maturity);
    double barrier = terms.spot() * Math.exp(side * distance);
    String words =
        terms.words()
            + "past_count= past_average= past_fixings="
            + String.join(",", Collections.nCopies(terms.pastCount(), "" + terms.pastAverage()))
            + (digital ? " type=digital-" + (terms.call() ? "call" : "put") : "")
            + " volatility=%s barrier=%s barrier_type=%s-%s barrier_on=%s "
                .formatted(
                    volatility,
                    barrier,
                    side > 0 ? "up" : "down",
                    knocksIn ? "in" : "out",
                    running ? "running-average" : "fixings");
    if (!exact) {
      return againstLongRun(words + market(random, terms, volatility));
    }
    NestedBarrier option =
        new NestedBarrier(terms, terms.call() ? 1 : -1, digital, barrier, side, running);
    return new Trial(words + "greeks=delta,gamma,vega", truths(option, knocksIn, volatility));
  }

  /** Past prices lie a little to the safe side of the spot. Strikes lie within two deviations. */
  private Terms terms(Random random, double maturity, double volatility, int fixings, int side) {
    Terms any = Terms.draw(random, maturity, volatility, fixings, !exact && random.nextInt(6) == 0);
    double deviation = volatility * Math.sqrt(maturity / 3) * fixings / (fixings + any.pastCount());
    return new Terms(
        any.call(),
        any.geometric(),
        any.spot(),
        any.floating() && !exact
            ? Double.NaN
            : any.spot() * Math.exp(deviation * random.nextDouble(-2, 2)),
        maturity,
        any.times(),
        any.pastCount(),
        any.spot() * Math.exp(-side * deviation * random.nextDouble(0, 0.5)),
        any.rate(),
        any.dividend());
  }

  /** The keys of a model, or of an underlying, that has about this spot and this volatility. */
  private static String market(Random random, Terms terms, double volatility) {
    double spot = terms.spot();
    double variance = volatility * volatility;
    String two = "spot= volatility= b.volatility=%s correlations.a.b=%s a.volatility=%s ";
    return switch (random.nextInt(terms.geometric() ? 4 : 7)) {
      case 0 -> "";
      case 1 ->
          "jump_intensity=1 jump_mean=%s jump_deviation=%s"
              .formatted(-volatility / 3, volatility / 3);
      case 2 ->
          ("model=heston volatility= initial_variance=%s long_variance=%s mean_reversion=2"
                  + " vol_of_vol=%s correlation=-0.6 steps=48")
              .formatted(variance, variance, volatility);
      case 3 ->
          "model=local-volatility volatility= displaced=%s,%s,%s,%s"
              .formatted(spot, terms.rate() - terms.dividend(), volatility, terms.maturity());
      case 4 -> "model=bachelier volatility=" + volatility * spot;
      case 5 ->
          two.formatted(0.8 * volatility, random.nextDouble(0.3, 0.98), volatility)
              + "underlying=a-b a.spot=%s b.spot=%s".formatted(3 * spot, 2 * spot);
      default ->
          two.formatted(volatility / 3, random.nextDouble(-0.5, 0.5), volatility)
              + "underlying=a/b a.spot=%s b.spot=2".formatted(2 * spot);
    };
  }

  private Trial againstLongRun(String words) {
    Estimate run = price(words + " seed=-1 paths=262144");
    Map<Measure, Reading> truths = new LinkedHashMap<>();
    if (run.warning().isEmpty()) {
      run.readings()
          .forEach((name, own) -> truths.put(name, new Reading(own.value(), BOUND * own.error())));
    }
    return new Trial(words, truths);
  }

  /** Each is good to twice its distance from two coarser rules. */
  private static Map<Measure, Reading> truths(
      NestedBarrier option, boolean knocksIn, double volatility) {
    int nodes = option.terms().times().length < 4 ? 48 : 22;
    double[] fine = values(option, knocksIn, volatility, nodes);
    double[] coarse = values(option, knocksIn, volatility, nodes - 3);
    double[] coarser = values(option, knocksIn, volatility, nodes - 4);
    List<Measure> measures = List.of(Measure.PRICE, Measure.DELTA, Measure.GAMMA, Measure.VEGA);
    double spot = option.terms().spot();
    double level = option.digital() ? 1 : spot;
    double[] floors = {
      1e-11 * level, 1e-9 * level / spot, 1e-7 * level / spot / spot, 1e-6 * level
    };
    Map<Measure, Reading> truths = new LinkedHashMap<>();
    for (int k = 0; k < fine.length; k++) {
      double gap = Math.max(Math.abs(fine[k] - coarse[k]), Math.abs(fine[k] - coarser[k]));
      truths.put(measures.get(k), new Reading(fine[k], BOUND * gap + floors[k]));
    }
    return truths;
  }

  /** The price, delta, gamma and vega. */
  private static double[] values(
      NestedBarrier option, boolean knocksIn, double volatility, int nodes) {
    double step = VOLATILITY_STEP * volatility;
    double[] up = spotValues(option, knocksIn, volatility + step, nodes);
    double[] down = spotValues(option, knocksIn, volatility - step, nodes);
    double[] values = Arrays.copyOf(spotValues(option, knocksIn, volatility, nodes), 4);
    values[3] = (up[0] - down[0]) / (2 * step);
    return values;
  }

  /** A knock-in is the option whose barrier is out of reach, less the knock-out. */
  private static double[] spotValues(
      NestedBarrier option, boolean knocksIn, double volatility, int nodes) {
    double[] out = option.knockOut(volatility, nodes);
    if (!knocksIn) {
      return out;
    }
    double[] in =
        new NestedBarrier(option.terms(), option.sign(), option.digital(), 0, -1, false)
            .knockOut(volatility, nodes);
    Vectors.addScaled(-1, out, in);
    return in;
  }

  @Override
  public Estimate price(String words) {
    String displaced = Prices.keys(words).get("displaced");
    if (displaced == null) {
      return Family.super.price(words);
    }
    double[] of = Arrays.stream(displaced.split(",")).mapToDouble(Double::parseDouble).toArray();
    double shift = Math.min(1, 0.5 / Math.expm1(4.5 * of[2] * Math.sqrt(of[3])));
    String smile = Smiles.displaced(of[0], of[1], shift, of[2] / (1 + shift), of[3] / 2, of[3]);
    return Smiles.estimate(Smiles.job(smile, words + " displaced="));
  }
}
