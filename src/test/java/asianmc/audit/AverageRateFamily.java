package asianmc.audit;

import asianmc.math.Gaussian;
import asianmc.result.Measure;
import asianmc.result.Reading;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * Trades on oil in dollars that are converted at the average rate, and on the reciprocal of that
 * average, paid in euros. The truth is taken in the dollar's measure, where neither price drifts
 * and a euro is worth its rate, so it shares no drift with the product. Black's formula integrates
 * the first normal, and Gauss-Hermite rules the three or fewer others.
 */
final class AverageRateFamily implements Family {
  private static final double DOLLAR_RATE = 0.05;
  private static final double EURO_RATE = 0.02;
  private static final double OIL = 80;
  private static final double EURO = 1.1;
  private static final double STEP = 1e-5;
  private static final List<String> TYPES =
      List.of("call", "put", "call", "put", "swap", "digital-call", "digital-put");

  /** The truth's error is its distance from the coarse rule. */
  private static final GaussIntegrator FINE = new GaussIntegratorFactory().hermite(18);

  private static final GaussIntegrator COARSE = new GaussIntegratorFactory().hermite(14);

  @Override
  public String name() {
    return "average-rate";
  }

  @Override
  public int fullCount() {
    return 300;
  }

  @Override
  public int slice() {
    return 5;
  }

  @Override
  public List<String> variants() {
    return List.of("", "sampler=pseudo", "estimator=antithetic");
  }

  @Override
  public Trial draw(Random random) {
    boolean reciprocal = random.nextInt(3) == 0;
    double maturity = Terms.scale(random, 0.1, 3);
    double[] times = new double[reciprocal ? random.nextInt(2, 5) : 2];
    double first = maturity * random.nextDouble(0.5, 0.8);
    Arrays.setAll(times, j -> first + (maturity - first) * j / (times.length - 1));
    double oilVolatility = Terms.scale(random, 0.2, 0.7);
    double euroVolatility = Terms.scale(random, 0.04, 0.2);
    boolean fixesToday = !reciprocal && random.nextBoolean();
    double deviation = (reciprocal ? euroVolatility : 0.6 * oilVolatility) * Math.sqrt(first);
    double strike = (reciprocal ? 1 : OIL) / EURO * Math.exp(deviation * random.nextDouble(-2, 2));
    String type = TYPES.get(random.nextInt(TYPES.size()));
    AveragedTrade trade = new AveragedTrade(type, strike, times, fixesToday, reciprocal);
    double correlation = random.nextDouble(-0.7, 0.7);
    String words =
        ("currency=EUR conversion=average greeks=none risk=true type=%s strike=%s fixing_times=%s"
                + " maturity=%s rates.EUR=%s rates.USD=%s eurusd.pair=EUR/USD eurusd.spot=%s"
                + " eurusd.volatility=%s ")
            .formatted(
                type,
                strike,
                Arrays.stream(times)
                    .mapToObj(Double::toString)
                    .collect(Collectors.joining(",", fixesToday ? "0," : "", "")),
                times[times.length - 1],
                EURO_RATE,
                DOLLAR_RATE,
                EURO,
                euroVolatility);
    String underlying =
        reciprocal
            ? "underlying=1/eurusd"
            : ("underlying=oil/eurusd oil.currency=USD oil.spot=%s oil.volatility=%s"
                    + " correlations.oil.eurusd=%s")
                .formatted(OIL, oilVolatility, correlation);
    return new Trial(
        words + underlying,
        truths(trade, new double[] {OIL, EURO, oilVolatility, euroVolatility, correlation}));
  }

  private static Map<Measure, Reading> truths(AveragedTrade trade, double[] quotes) {
    Map<Measure, Reading> truths = new LinkedHashMap<>();
    truths.put(Measure.PRICE, reading(rule -> trade.price(quotes, rule), 1e-13 * trade.strike));
    List<Measure> buckets =
        List.of(
            new Measure("delta", "oil", "spot"),
            new Measure("delta", "eurusd", "spot"),
            new Measure("vega", "oil", "flat"),
            new Measure("vega", "eurusd", "flat"));
    for (int q = trade.reciprocal ? 1 : 0; q < buckets.size(); q += trade.reciprocal ? 2 : 1) {
      double[] up = quotes.clone();
      double[] down = quotes.clone();
      double step = STEP * quotes[q];
      up[q] += step;
      down[q] -= step;
      truths.put(
          buckets.get(q),
          reading(
              rule -> (trade.price(up, rule) - trade.price(down, rule)) / (2 * step),
              1e-9 * Math.max(1, trade.strike) / quotes[q]));
    }
    return truths;
  }

  private static Reading reading(ToDoubleFunction<GaussIntegrator> value, double rounding) {
    double fine = value.applyAsDouble(FINE);
    return new Reading(fine, Math.abs(fine - value.applyAsDouble(COARSE)) + rounding);
  }

  /** The quotes are oil's spot, the euro's, their two volatilities and their correlation. */
  private record AveragedTrade(
      String type, double strike, double[] times, boolean fixesToday, boolean reciprocal) {
    double price(double[] quotes, GaussIntegrator rule) {
      double[] normals = new double[reciprocal ? times.length - 1 : 3];
      double dollars = mean(quotes, rule, normals, 0);
      return Math.exp(-DOLLAR_RATE * times[times.length - 1]) * dollars / quotes[1];
    }

    private double mean(double[] quotes, GaussIntegrator rule, double[] normals, int next) {
      if (next == normals.length) {
        return reciprocal ? ofReciprocal(quotes, normals) : ofRatio(quotes, normals);
      }
      double sum = 0;
      for (int j = 0; j < rule.getNumberOfPoints(); j++) {
        normals[next] = Math.sqrt(2) * rule.getPoint(j);
        sum += rule.getWeight(j) * mean(quotes, rule, normals, next + 1);
      }
      return sum / Math.sqrt(Math.PI);
    }

    private static double growth(double carry, double volatility, double time, double normal) {
      return Math.exp(
          (carry - volatility * volatility / 2) * time + volatility * Math.sqrt(time) * normal);
    }

    /** The normals are the euro's two, and what is oil's own in its second step. */
    private double ofRatio(double[] quotes, double[] normals) {
      double gap = times[1] - times[0];
      double correlation = quotes[4];
      double own = Math.sqrt(1 - correlation * correlation);
      double first = quotes[1] * growth(DOLLAR_RATE - EURO_RATE, quotes[3], times[0], normals[0]);
      double last = first * growth(DOLLAR_RATE - EURO_RATE, quotes[3], gap, normals[1]);
      double rates = (fixesToday ? quotes[1] : 0) + first + last;
      double later =
          1 + growth(DOLLAR_RATE, quotes[2], gap, correlation * normals[1] + own * normals[2]);
      double oil = quotes[0] * growth(DOLLAR_RATE, correlation * quotes[2], times[0], normals[0]);
      return last
          * black(
              oil * later / rates,
              strike - (fixesToday ? quotes[0] / rates : 0),
              own * quotes[2] * Math.sqrt(times[0]));
    }

    /**
     * The average and the last rate are multiples of the first. Weighting by the first raises its
     * logarithm's mean by its variance, so that one over it has the mean 1 / forward.
     */
    private double ofReciprocal(double[] quotes, double[] normals) {
      double last = 1;
      double sum = 1;
      for (int j = 1; j < times.length; j++) {
        last *= growth(DOLLAR_RATE - EURO_RATE, quotes[3], times[j] - times[j - 1], normals[j - 1]);
        sum += last;
      }
      double forward = quotes[1] * Math.exp((DOLLAR_RATE - EURO_RATE) * times[0]);
      return forward
          * last
          * black(times.length / (forward * sum), strike, quotes[3] * Math.sqrt(times[0]));
    }

    private double black(double mean, double level, double deviation) {
      double d = level > 0 ? Math.log(mean / level) / deviation - deviation / 2 : 40;
      double call = mean * Gaussian.cdf(d + deviation) - level * Gaussian.cdf(d);
      return switch (type) {
        case "call" -> call;
        case "put" -> call - mean + level;
        case "swap" -> mean - level;
        case "digital-call" -> Gaussian.cdf(d);
        default -> Gaussian.cdf(-d);
      };
    }
  }
}
