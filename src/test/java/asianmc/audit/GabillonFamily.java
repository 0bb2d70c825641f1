package asianmc.audit;

import asianmc.cluster.Crew;
import asianmc.job.Job;
import asianmc.job.JobPlan;
import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.result.Reading;
import asianmc.support.MarketJobs;
import asianmc.support.Prices;
import asianmc.support.TrueFuture;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;

/**
 * Calls under Gabillon's model, with their vegas, against formulas on the covariances of {@link
 * TrueFuture}: a geometric average over several futures, a roll of two fixings, and a spread
 * against a second curve or a one-factor market.
 */
final class GabillonFamily implements Family {
  private static final double VEGA_STEP = 2e-4;

  /**
   * A job without interest, and its true price.
   *
   * @param files names and contents in turn
   * @param price by the shift of all volatilities
   */
  private record CurveTrade(String toml, List<String> files, DoubleUnaryOperator price) {}

  @Override
  public String name() {
    return "gabillon";
  }

  @Override
  public int fullCount() {
    return 400;
  }

  @Override
  public int slice() {
    return 6;
  }

  @Override
  public List<String> variants() {
    return List.of("", "sampler=pseudo", "estimator=plain", "estimator=plain sampler=pseudo");
  }

  @Override
  public Trial draw(Random random) {
    long number = random.nextLong();
    DoubleUnaryOperator price = trade(number).price;
    double near = price.applyAsDouble(VEGA_STEP) - price.applyAsDouble(-VEGA_STEP);
    double far = price.applyAsDouble(2 * VEGA_STEP) - price.applyAsDouble(-2 * VEGA_STEP);
    return new Trial(
        "trade=" + number,
        Map.of(
            Measure.PRICE, new Reading(price.applyAsDouble(0), 1e-11),
            Measure.VEGA, new Reading((8 * near - far) / (12 * VEGA_STEP), 1e-8)));
  }

  @Override
  public Estimate price(String words) {
    Map<String, String> keys = Prices.keys(words);
    CurveTrade trade = trade(Long.parseLong(keys.remove("trade")));
    StringBuilder toml = new StringBuilder("rate=0;method='monte-carlo';greeks='vega';");
    keys.forEach((key, value) -> toml.append(key + "='" + value + "';"));
    Job job = MarketJobs.of(toml + trade.toml, trade.files.toArray(new String[0]));
    return JobPlan.of(job).complete(0, Crew.price(job.point(0), 1));
  }

  private static CurveTrade trade(long number) {
    Random random = new Random(number);
    return switch (random.nextInt(3)) {
      case 0 -> geometric(random);
      case 1 -> roll(random);
      default -> spread(random);
    };
  }

  /** One in five has a correlation of 1 or -1, and one in eight next to no reversion. */
  private static TrueFuture curve(Random random) {
    double rho =
        random.nextInt(5) == 0 ? (random.nextBoolean() ? 1 : -1) : random.nextDouble(-0.5, 0.95);
    double reversion = random.nextInt(8) == 0 ? 1e-7 : Terms.scale(random, 0.1, 6);
    return new TrueFuture(
        random.nextDouble(0.3, 1), random.nextDouble(0.15, 0.35), reversion, rho, 1, 1);
  }

  private static TrueFuture future(Random random, TrueFuture curve, double expiry) {
    TrueFuture own = curve.expiring(expiry);
    return own.quoted(own.implied() * random.nextDouble(0.8, 1.2));
  }

  private static String row(TrueFuture future, double price) {
    return ";" + future.expiry() + "," + price + "," + future.implied();
  }

  private static String terms(double strike, double... times) {
    String listed =
        Arrays.stream(times).mapToObj(Double::toString).collect(Collectors.joining(", "));
    return "strike=%s;maturity=%s;fixing_times='%s';"
        .formatted(strike, times[times.length - 1], listed);
  }

  private static TrueFuture shifted(TrueFuture future, double shift) {
    return future.quoted(future.implied() + shift);
  }

  private static CurveTrade geometric(Random random) {
    TrueFuture curve = curve(random);
    int each = 1 + random.nextInt(5);
    TrueFuture[] futures = new TrueFuture[2 + random.nextInt(4)];
    double start = Terms.scale(random, 0.02, 1.5);
    double step = Terms.scale(random, 0.004, 0.1);
    double[] times = new double[each * futures.length];
    Arrays.setAll(times, j -> start + j * step);
    StringBuilder table = new StringBuilder("expiry,price,volatility");
    for (int c = 0; c < futures.length; c++) {
      futures[c] = future(random, curve, times[each * c + each - 1] + step / 2);
      table.append(row(futures[c], 3.5 + 0.1 * c));
    }
    double strike =
        3.6 * Math.exp(random.nextDouble(-1, 1) * Math.sqrt(futures[0].variance(start)));
    DoubleUnaryOperator price =
        shift -> {
          TrueFuture[] moved =
              Arrays.stream(futures).map(own -> shifted(own, shift)).toArray(TrueFuture[]::new);
          double mean = 0;
          double variance = 0;
          for (int i = 0; i < times.length; i++) {
            int c = i / each;
            mean += (Math.log(3.5 + 0.1 * c) - moved[c].variance(times[i]) / 2) / times.length;
            for (int j = 0; j <= i; j++) {
              variance += (i == j ? 1 : 2) * moved[c].covariance(moved[j / each], times[j]);
            }
          }
          variance /= times.length * times.length;
          return TrueFuture.call(Math.exp(mean + variance / 2), strike, variance);
        };
    return new CurveTrade(
        terms(strike, times) + curve.keys() + "average='geometric';futures='a.csv'",
        List.of("a.csv", table.toString()),
        price);
  }

  private static CurveTrade roll(Random random) {
    TrueFuture curve = curve(random);
    double early = Terms.scale(random, 0.05, 1.5);
    double late = early * random.nextDouble(1.2, 2);
    TrueFuture first = future(random, curve, random.nextDouble(early, late));
    TrueFuture second = future(random, curve, late + Terms.scale(random, 0.01, 0.5));
    double strike = 3.6 * Math.exp(random.nextDouble(-1.2, 1.2) * Math.sqrt(first.variance(early)));
    return new CurveTrade(
        terms(strike, early, late) + curve.keys() + "futures='a.csv'",
        List.of("a.csv", "expiry,price,volatility" + row(first, 3.5) + row(second, 3.7)),
        shift ->
            TrueFuture.callOnTwo(
                new double[] {3.7 / 2, 3.5 / 2},
                new double[] {
                  shifted(second, shift).variance(late), shifted(first, shift).variance(early)
                },
                shifted(first, shift).covariance(shifted(second, shift), early),
                strike));
  }

  private static CurveTrade spread(Random random) {
    double time = Terms.scale(random, 0.05, 2);
    TrueFuture one = future(random, curve(random), time + Terms.scale(random, 0.01, 1));
    boolean twoCurves = random.nextBoolean();
    TrueFuture other =
        future(
            random,
            twoCurves ? curve(random) : TrueFuture.oneFactor(0.3),
            time + Terms.scale(random, 0.01, 1));
    double correlation = random.nextDouble(-0.3, 0.97);
    double strike = 0.3 + random.nextDouble(-2, 2) * Math.sqrt(one.variance(time));
    return new CurveTrade(
        terms(strike, time)
            + ("underlying='a - b';[correlations];a.b=" + correlation)
            + (";[market.a];futures='a.csv';" + one.keys())
            + ("[market.b];futures='b.csv';" + (twoCurves ? other.keys() : "")),
        List.of(
            "a.csv",
            "expiry,price,volatility" + row(one, 3.5),
            "b.csv",
            "expiry,price,volatility" + row(other, 3.2)),
        shift ->
            TrueFuture.callOnTwo(
                new double[] {3.5, -3.2},
                new double[] {
                  shifted(one, shift).variance(time), shifted(other, shift).variance(time)
                },
                correlation * shifted(one, shift).covariance(shifted(other, shift), time),
                strike));
  }
}
