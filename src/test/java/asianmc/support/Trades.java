package asianmc.support;

import asianmc.contract.Averaging;
import asianmc.contract.Contract;
import asianmc.contract.History;
import asianmc.contract.Leg;
import asianmc.contract.OptionType;
import asianmc.contract.Reference;
import asianmc.contract.Schedule;
import asianmc.curve.CarriedForwards;
import asianmc.curve.Curve;
import asianmc.engine.Point;
import asianmc.engine.PricingEngine;
import asianmc.engine.montecarlo.Estimators;
import asianmc.engine.montecarlo.MonteCarloEngine;
import asianmc.engine.montecarlo.SamplingPlan;
import asianmc.engine.montecarlo.Streams;
import asianmc.engine.montecarlo.kernel.Estimator;
import asianmc.engine.quadrature.QuadratureEngine;
import asianmc.engine.sums.SumEngine;
import asianmc.job.keys.MethodKeys;
import asianmc.market.Asset;
import asianmc.market.Correlations;
import asianmc.market.Market;
import asianmc.math.Workspace;
import asianmc.model.BlackScholes;
import asianmc.model.Model;
import asianmc.problem.Problem;
import asianmc.random.Sampler;
import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.result.Reading;
import asianmc.risk.GreekDefinition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Builds trades in plain numbers, and prices them on the calling thread. */
public final class Trades {
  public static final Curve RATE = Curve.flatRate(0.04);

  private static final ThreadLocal<Workspace> SPACE = ThreadLocal.withInitial(Workspace::new);

  private Trades() {}

  /** A spot whose forwards are flat, at a rate of 4%. */
  public static Market flat(String name, double forward, double volatility) {
    return spot(name, forward, 0.04, 0.04, volatility);
  }

  public static Market spot(
      String name, double spot, double rate, double dividend, double volatility) {
    return Market.spot(
        name,
        new CarriedForwards(spot, Curve.flatRate(rate), Curve.flatRate(dividend), false),
        new BlackScholes(Curve.flatVolatility(volatility)));
  }

  /** Futures that expire each month from {@code first}, in backwardation. */
  public static Market strip(
      String name, int count, double first, double price, double volatility, double decay) {
    List<Asset> futures = new ArrayList<>();
    for (int c = 0; c < count; c++) {
      Model model = new BlackScholes(Curve.flatVolatility(volatility * (1 - 0.015 * c)));
      futures.add(Asset.future(price - 0.3 * c, model, first + c / 12.0, "M" + (c + 1)));
    }
    return new Market(name, futures, decay);
  }

  /** Equal weights on equally spaced times. */
  public static Schedule spaced(double first, double last, int count) {
    return evenly(Schedule.spaced(first, last, count));
  }

  public static Schedule evenly(double[] times) {
    double[] weights = new double[times.length];
    Arrays.fill(weights, 1.0 / times.length);
    return new Schedule(times, weights, History.NONE, false);
  }

  /** The spot, or at each fixing the first future that has not expired. */
  public static Reference front(Market market, Schedule schedule) {
    int[] contracts = new int[schedule.times().length];
    for (int j = 0; j < contracts.length; j++) {
      while (market.assets().get(contracts[j]).expiry() < schedule.times()[j]) {
        contracts[j]++;
      }
    }
    return new Reference(market.name(), contracts);
  }

  /** A call on a weighted sum of the markets, paid at the last fixing. */
  public static TestTrade call(
      List<Market> markets,
      double[] weights,
      Correlations correlations,
      Schedule schedule,
      double strike) {
    List<Leg> legs = new ArrayList<>();
    for (int m = 0; m < weights.length; m++) {
      legs.add(
          new Leg(Leg.Role.AVERAGE, front(markets.get(m), schedule), weights[m], schedule, null));
    }
    double maturity = schedule.times()[schedule.times().length - 1];
    return new TestTrade(
        Contract.option(OptionType.CALL, Averaging.ARITHMETIC, strike, maturity, legs),
        markets,
        correlations);
  }

  public static TestTrade spread(
      Market first, Market second, double correlation, Schedule schedule, double strike) {
    return call(
        List.of(first, second),
        new double[] {1, -1},
        Correlations.pair(correlation),
        schedule,
        strike);
  }

  /** Under the keys of the method in {@code words}, such as {@code paths=4096 greeks=all}. */
  public static Point point(TestTrade trade, String words) {
    Map<String, String> keys =
        Prices.keys("paths=8192 seed=1 sampler=sobol estimator=auto greeks=delta,gamma " + words);
    Problem problem = trade.problem();
    Estimator estimator =
        switch (keys.get("estimator")) {
          case "plain" -> Estimators.plain(problem);
          case "antithetic" -> Estimators.antithetic(problem);
          default -> Estimators.best(problem);
        };
    List<GreekDefinition> greeks = new ArrayList<>();
    for (GreekDefinition greek : MethodKeys.KNOWN_GREEKS.all()) {
      if (keys.get("greeks").equals("all") || keys.get("greeks").contains(greek.measure().name())) {
        greeks.add(greek);
      }
    }
    SamplingPlan plan =
        new SamplingPlan(
            estimator,
            Sampler.valueOf(keys.get("sampler").toUpperCase(Locale.ROOT)),
            Long.parseLong(keys.get("paths")),
            0,
            Long.parseLong(keys.get("seed")),
            keys.containsKey("streams") ? Streams.COMMON : Streams.INDEPENDENT,
            problem.needsSteps() ? 32 : 0,
            true);
    PricingEngine engine = new MonteCarloEngine(plan);
    if (keys.containsKey("method")) {
      double tolerance = Double.parseDouble(keys.getOrDefault("tolerance", "0"));
      engine =
          problem.contract().averagesOnePrice()
              ? new QuadratureEngine(tolerance)
              : new SumEngine(tolerance, engine, true);
    }
    Point point = new Point(problem, engine, greeks, 0.95);
    return keys.containsKey("risk") ? point.withRisk() : point;
  }

  public static Estimate estimate(TestTrade trade, String words) {
    return point(trade, words).price(SPACE.get());
  }

  public static Reading price(TestTrade trade, String words) {
    return estimate(trade, words).get(Measure.PRICE);
  }
}
