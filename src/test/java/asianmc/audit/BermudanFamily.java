package asianmc.audit;

import asianmc.result.Measure;
import asianmc.result.Reading;
import asianmc.support.NestedBermudan;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;

/**
 * Bermudans by regression and its dual bound.
 *
 * @param jumps whether it has three fixings under Merton's model, against nested integrals; or up
 *     to 24 under Black-Scholes, against backward induction
 */
record BermudanFamily(boolean jumps) implements Family {
  @Override
  public String name() {
    return jumps ? "bermudan-merton" : "bermudan";
  }

  @Override
  public int fullCount() {
    return 300;
  }

  @Override
  public int slice() {
    return 2;
  }

  /** Half the gap between the bounds is in the error. */
  @Override
  public boolean unbiased() {
    return false;
  }

  @Override
  public Trial draw(Random random) {
    return jumps ? underMerton(random) : underBlackScholes(random);
  }

  private Trial underBlackScholes(Random random) {
    double volatility = Terms.scale(random, 0.05, 0.8);
    double maturity = Terms.scale(random, 0.05, 4);
    double spot = Terms.scale(random, 1, 1000);
    int fixings = (int) Terms.scale(random, 2, 25);
    // The first fixing is today, far ahead, or one step away.
    int start = random.nextInt(6);
    double first = start == 0 ? 0 : start == 1 ? maturity / 2 : maturity / fixings;
    double deviation = volatility * Math.sqrt(maturity / 3);
    boolean floating = random.nextInt(6) == 0;
    List<String> words =
        List.of(
            "exercise=bermudan greeks=all spot=" + spot,
            "type=" + (random.nextBoolean() ? "call" : "put"),
            "average=" + (random.nextInt(6) == 0 ? "geometric" : "arithmetic"),
            "strike=" + (floating ? "floating" : spot * nearOne(random, deviation)),
            "maturity=" + maturity + " fixings=" + (start == 0 ? fixings + 1 : fixings),
            "first_fixing=" + first,
            "first_exercise=" + (random.nextInt(4) == 0 ? 0.45 * maturity : 0),
            "volatility=" + volatility,
            "rate=" + random.nextDouble(-0.02, 0.1),
            "dividend=" + (random.nextBoolean() ? 0 : random.nextDouble(0, 0.08)),
            random.nextInt(3) == 0
                ? "past_count=%d past_average=%s"
                    .formatted(1 + random.nextInt(fixings), spot * nearOne(random, deviation / 2))
                : "");
    String text = String.join(" ", words);
    return new Trial(text, Truths.of(text + " method=quadrature tolerance=" + 1e-6 * spot, spot));
  }

  private static double nearOne(Random random, double deviation) {
    return Math.exp(deviation * random.nextDouble(-1.5, 1.5));
  }

  private static Trial underMerton(Random random) {
    double volatility = Terms.scale(random, 0.15, 0.5);
    double step = Terms.scale(random, 0.05, 0.6);
    double deviation = volatility * Math.sqrt(step);
    NestedBermudan option =
        new NestedBermudan(
            random.nextBoolean() ? 1 : -1,
            100 * nearOne(random, deviation),
            step,
            random.nextDouble(0, 0.1),
            random.nextDouble(0, 0.08),
            volatility,
            random.nextInt(3),
            100 * nearOne(random, deviation / 2),
            Terms.scale(random, 0.3, 2),
            random.nextDouble(-0.2, 0.1),
            random.nextDouble(0.05, 0.2));
    DoubleUnaryOperator prices = option.prices();
    double error = NestedBermudan.ACCURACY * 100 * option.deviation();
    double shift = 3 * deviation;
    double delta =
        (prices.applyAsDouble(100 + shift) - prices.applyAsDouble(100 - shift)) / shift / 2;
    return new Trial(
        option.words() + "spot=100 greeks=delta",
        Map.of(
            Measure.PRICE,
            new Reading(prices.applyAsDouble(100), error),
            Measure.DELTA,
            new Reading(delta, 1e-4 + error / shift / 2)));
  }
}
