package asianmc.support;

import asianmc.contract.Averaging;
import asianmc.contract.Contract;
import asianmc.contract.Conversion;
import asianmc.contract.History;
import asianmc.contract.Leg;
import asianmc.contract.OptionType;
import asianmc.contract.Reference;
import asianmc.contract.Schedule;
import asianmc.curve.CarriedForwards;
import asianmc.curve.Curve;
import asianmc.curve.ForwardCurve;
import asianmc.curve.QuotedForwards;
import asianmc.market.Asset;
import asianmc.market.Correlations;
import asianmc.market.Currencies;
import asianmc.market.Market;
import asianmc.market.Snapshot;
import asianmc.model.BlackScholes;
import asianmc.model.Model;
import asianmc.random.Keys;
import asianmc.result.Measure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * A seeded trade on futures, spreads or curves, any one of whose quotes can be moved. It names its
 * quotes by itself, so that it is a check on the product's list of buckets.
 */
public final class RandomTrade {
  /** What is averaged. */
  public enum Kind {
    ROLLED,
    STRIP_SPREAD,
    CURVES,
    BASKET,
    CONVERTED
  }

  public final TestTrade trade;

  /** Each quote, and a step in it that is small. */
  public final Map<Measure, Double> steps = new LinkedHashMap<>();

  private final Random random;
  private final Measure moved;
  private final int direction;
  private final double horizon;
  private final Curve rate;

  public RandomTrade(Kind kind, long seed) {
    this(kind, seed, Measure.PRICE, 0);
  }

  /** With one quote moved by its step, up if {@code direction} is 1 and down if it is -1. */
  public RandomTrade(Kind kind, long seed, Measure moved, int direction) {
    random = new Random(Keys.child(kind.ordinal(), seed));
    this.moved = moved;
    this.direction = direction;
    horizon = 0.1 * Math.pow(30, random.nextDouble());
    rate = curve("rho", "", 0.04, 0.01, false);
    double decay = random.nextBoolean() ? 0 : 0.5 * random.nextDouble() / horizon;
    List<Market> markets =
        switch (kind) {
          case ROLLED -> List.of(strip("a", decay));
          case STRIP_SPREAD -> List.of(strip("a", decay), strip("b", decay));
          case CURVES -> List.of(spot("a", 80));
          case BASKET -> List.of(spot("a", 80), spot("b", 80), spot("c", 80));
          case CONVERTED -> List.of(strip("a", decay), spot("b", 1));
        };
    trade =
        new TestTrade(
            contract(kind, markets),
            new Snapshot(rate, markets, correlations(kind, markets), Currencies.NONE));
  }

  private double quote(String greek, String market, String bucket, double value, double step) {
    Measure measure = new Measure(greek, market, bucket);
    steps.put(measure, step);
    return value + (measure.equals(moved) ? direction * step : 0);
  }

  /** Flat, or with three pillars of which the last lies beyond the trade. */
  private Curve curve(String greek, String market, double level, double range, boolean squared) {
    boolean flat = random.nextInt(3) == 0;
    double[] times = flat ? new double[] {1} : pillars();
    List<String> labels = flat ? List.of("flat") : List.of("near", "middle", "far");
    double[] values = new double[times.length];
    for (int k = 0; k < values.length; k++) {
      values[k] = quote(greek, market, labels.get(k), level + range * random.nextDouble(), 2e-5);
    }
    Curve curve = squared ? Curve.volatilities(times, values) : Curve.rates(times, values);
    return flat ? curve : curve.written(tenors(labels));
  }

  private double[] pillars() {
    return new double[] {0.31 * horizon, 0.67 * horizon, 1.2 * horizon};
  }

  private double volatility() {
    return 0.1 * Math.pow(7, random.nextDouble());
  }

  private Market spot(String name, double level) {
    double spot = quote("delta", name, "spot", level, 2e-5 * level);
    int shape = random.nextInt(3);
    double dividend = shape == 1 ? 0 : quote("dividend_rho", name, "flat", 0.03, 2e-5);
    CarriedForwards carried = new CarriedForwards(spot, rate, Curve.flatRate(dividend), false);
    ForwardCurve market = carried;
    if (shape == 0) {
      market = carried.withOwnRate(curve("rho", name, 0.02, 0.01, false));
    } else if (shape == 1) {
      List<String> labels = List.of("near", "middle", "far");
      double[] growth = pillars();
      for (int k = 0; k < growth.length; k++) {
        double forward = level * (0.98 + 0.04 * random.nextDouble());
        growth[k] =
            Math.log(quote("delta", name, labels.get(k), forward, 2e-5 * level) / spot) / growth[k];
      }
      market =
          new QuotedForwards(spot, Curve.growths(pillars(), growth).written(tenors(labels)), true);
    }
    double volatility = volatility();
    Model model = new BlackScholes(curve("vega", name, volatility, 0.15 * volatility, true));
    return Market.spot(name, market, model);
  }

  private Market strip(String name, double decay) {
    double volatility = volatility();
    List<Asset> futures = new ArrayList<>();
    for (int c = 1; c <= 3; c++) {
      double price = quote("delta", name, "M" + c, 78 + 4 * random.nextDouble(), 2e-3);
      double own = quote("vega", name, "M" + c, volatility * (1.1 - 0.05 * c), 2e-5);
      Model model = new BlackScholes(Curve.flatVolatility(own));
      futures.add(Asset.future(price, model, horizon * (0.3 + 0.25 * c), "M" + c));
    }
    return new Market(name, futures, decay);
  }

  private Correlations correlations(Kind kind, List<Market> markets) {
    double common =
        kind == Kind.CONVERTED
            ? random.nextDouble() - 0.5
            : 1 - 0.9 * Math.pow(0.01, random.nextDouble());
    double[][] matrix = new double[markets.size()][markets.size()];
    for (int m = 0; m < matrix.length; m++) {
      matrix[m][m] = 1;
      for (int n = 0; n < m; n++) {
        String pair = markets.get(n).name() + "." + markets.get(m).name();
        matrix[m][n] = quote("correlation", pair, "all", common, 1e-5);
        matrix[n][m] = matrix[m][n];
      }
    }
    return new Correlations(matrix);
  }

  /** A third are partly fixed, with a fixing today. */
  private Contract contract(Kind kind, List<Market> markets) {
    boolean running = random.nextInt(3) == 0;
    int count = 6 + random.nextInt(15);
    double first = running ? 0 : horizon * (0.05 + 0.4 * random.nextDouble());
    double[] weights = new double[count];
    Arrays.fill(weights, (running ? 0.7 : 1) / count);
    Schedule schedule =
        new Schedule(
            Schedule.spaced(first, horizon, count),
            weights,
            History.NONE.plus(running ? 0.3 : 0, 80),
            false);
    List<Leg> legs = new ArrayList<>();
    double total = 0;
    for (Market market : kind == Kind.CONVERTED ? markets.subList(0, 1) : markets) {
      double weight =
          legs.isEmpty() ? 1 : kind == Kind.STRIP_SPREAD ? -1 : 2 * random.nextDouble() - 1.3;
      Conversion conversion =
          kind == Kind.CONVERTED ? new Conversion(Reference.spot("b"), random.nextBoolean()) : null;
      legs.add(
          new Leg(Leg.Role.AVERAGE, Trades.front(market, schedule), weight, schedule, conversion));
      total += weight;
    }
    OptionType type = random.nextBoolean() ? OptionType.CALL : OptionType.PUT;
    double strike = 80 * total + 10 * Math.sqrt(horizon) * (2 * random.nextDouble() - 1);
    return kind == Kind.CURVES && random.nextInt(3) == 0
        ? Contract.option(
            type,
            Averaging.ARITHMETIC,
            0,
            horizon,
            List.of(
                new Leg(Leg.Role.FINAL_PRICE, Reference.spot("a"), 1, Schedule.once(horizon), null),
                new Leg(Leg.Role.AVERAGE, Reference.spot("a"), -1, schedule, null)))
        : Contract.option(type, Averaging.ARITHMETIC, strike, 1.02 * horizon, legs);
  }

  private static List<Curve.PillarLabel> tenors(List<String> labels) {
    return labels.stream().map(label -> new Curve.PillarLabel(label, false)).toList();
  }
}
