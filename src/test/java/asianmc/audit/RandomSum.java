package asianmc.audit;

import asianmc.contract.Averaging;
import asianmc.contract.Contract;
import asianmc.contract.Conversion;
import asianmc.contract.History;
import asianmc.contract.Leg;
import asianmc.contract.OptionType;
import asianmc.contract.Reference;
import asianmc.contract.Schedule;
import asianmc.curve.Curve;
import asianmc.market.Asset;
import asianmc.market.Correlations;
import asianmc.market.Market;
import asianmc.model.BlackScholes;
import asianmc.model.Gabillon;
import asianmc.model.GabillonParameters;
import asianmc.model.Model;
import asianmc.problem.GaussianTerms;
import asianmc.problem.Mesh;
import asianmc.problem.Problem;
import asianmc.problem.Timeline;
import asianmc.random.Keys;
import asianmc.support.TestTrade;
import asianmc.support.Trades;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * A seeded roll, spread, basket or conversion, from calm to extreme: oil at 20% to 50% and gas at
 * up to 120%, decays up to 3, correlations up to 1, strikes up to five deviations away, and
 * anything from the rest of a month to a year of daily fixings.
 */
public final class RandomSum {
  /** What is averaged. The contracts take turns. */
  public enum SumKind {
    ROLL,
    SPREAD,
    BASKET,
    CONVERSION
  }

  /** The fixings. */
  public enum Window {
    MONTH(21, 1.0 / 252),
    QUARTER(63, 1.0 / 252),
    DAILY_YEAR(252, 1.0 / 252),
    MONTHLY_YEAR(12, 1.0 / 12);

    private final int fixings;
    private final double step;

    Window(int fixings, double step) {
      this.fixings = fixings;
      this.step = step;
    }
  }

  public final SumKind kind;
  public final Window window;
  public final boolean gas;
  public final TestTrade trade;

  private final Random random;
  private final Schedule schedule;
  private final double decay;
  private final double level;
  private final double volatility;
  private double correlation;
  private double deviations;

  /** Draws each market's curve under Gabillon's model; null under constant volatilities. */
  private final @Nullable Random curves;

  public RandomSum(long number) {
    this(number, false);
  }

  /**
   * With {@code gabillon}, the first market always has futures, and all futures have that model.
   */
  RandomSum(long number, boolean gabillon) {
    curves = gabillon ? new Random(Keys.child(28, number)) : null;
    random = new Random(Keys.child(24, number));
    kind = SumKind.values()[(int) (number % SumKind.values().length)];
    double length = random.nextDouble();
    window =
        length < 0.6
            ? Window.MONTH
            : length < 0.75
                ? Window.QUARTER
                : length < 0.85 ? Window.DAILY_YEAR : Window.MONTHLY_YEAR;
    gas = random.nextInt(3) == 0;
    level = gas ? 3.5 : 80;
    volatility = gas ? Math.min(1.2, between(0.5, 1.3)) : between(0.2, 0.5);
    decay = random.nextInt(4) == 0 ? 0 : Math.min(3, 0.02 * Math.pow(200, random.nextDouble()));
    schedule = schedule();
    trade = trade();
  }

  private double between(double low, double high) {
    return low + (high - low) * random.nextDouble();
  }

  /** A fifth are running, with a fixing today. The others start within two years. */
  private Schedule schedule() {
    int past = random.nextInt(5) == 0 ? random.nextInt(window.fixings - 4) : -1;
    double start = past >= 0 ? 0 : window.step + 2 * Math.pow(random.nextDouble(), 2);
    int count = window.fixings - Math.max(0, past);
    double[] weights = new double[count];
    Arrays.fill(weights, 1.0 / window.fixings);
    History history =
        past > 0 ? History.NONE.plus((double) past / window.fixings, level) : History.NONE;
    return new Schedule(
        Schedule.spaced(start, start + (count - 1) * window.step, count), weights, history, false);
  }

  private double horizon() {
    return schedule.times()[schedule.times().length - 1];
  }

  /** Monthly futures, of which the first expires before the last fixing. */
  private Market strip(String name, double price, double front) {
    double[] times = schedule.times();
    double first = times[1] + between(0, 1) * Math.min(1.0 / 12, horizon() - times[1]);
    double slope = between(-0.01, 0.01) * (gas ? 4 : 1);
    double fall = between(0, 0.04);
    List<Asset> futures = new ArrayList<>();
    GabillonParameters curve = curves == null ? null : curve(curves);
    for (int c = 0; first + (c - 1) / 12.0 < horizon(); c++) {
      double quote = front * Math.exp(-fall * c);
      Model model =
          curve == null
              ? new BlackScholes(Curve.flatVolatility(quote))
              : Gabillon.unquoted(curve, first + c / 12.0).quotedAt(quote);
      futures.add(
          Asset.future(price * Math.exp(slope * c), model, first + c / 12.0, "M" + (c + 1)));
    }
    return new Market(name, futures, curve == null ? decay : 0);
  }

  /** Only its shape counts, since each future is scaled to its own volatility. */
  private static GabillonParameters curve(Random curves) {
    return new GabillonParameters(
        1, curves.nextDouble(0.2, 0.8), Terms.scale(curves, 0.2, 5), curves.nextDouble(-0.3, 1));
  }

  private Market market(String name, boolean futures, double price, double own) {
    return futures
        ? strip(name, price, own)
        : Trades.spot(name, price, 0.04, between(0, 0.08), own);
  }

  private TestTrade trade() {
    int count = kind == SumKind.ROLL ? 1 : kind == SumKind.BASKET ? 3 + random.nextInt(4) / 3 : 2;
    boolean futures = kind == SumKind.ROLL || random.nextInt(3) > 0;
    boolean signed = kind == SumKind.SPREAD || (kind == SumKind.BASKET && random.nextBoolean());
    List<Market> markets = new ArrayList<>();
    List<Leg> legs = new ArrayList<>();
    for (int m = 0; m < (kind == SumKind.CONVERSION ? 1 : count); m++) {
      double price = m == 0 ? level : level * between(0.85, 1.15);
      Market market =
          market(
              "m" + m,
              futures || (m == 0 && curves != null),
              price,
              m == 0 ? volatility : Math.min(1.2, volatility * between(0.8, 1.2)));
      double weight =
          !signed
              ? (count > 2 ? between(0.1, 0.6) : 1)
              : m == 0 ? -1 : between(0.95, 1.05) / (count - 1);
      Conversion conversion =
          kind == SumKind.CONVERSION
              ? new Conversion(Reference.spot("fx"), random.nextBoolean())
              : null;
      markets.add(market);
      legs.add(
          new Leg(Leg.Role.AVERAGE, Trades.front(market, schedule), weight, schedule, conversion));
    }
    if (kind == SumKind.CONVERSION) {
      markets.add(Trades.spot("fx", 1.1, 0.04, 0.02, between(0.05, 0.25)));
    }
    correlation =
        kind == SumKind.CONVERSION
            ? between(-0.5, 0.5)
            : random.nextInt(16) == 0 ? 1 : 1 - Math.pow(0.005, random.nextDouble());
    OptionType type = random.nextBoolean() ? OptionType.CALL : OptionType.PUT;
    TestTrade unstruck;
    // A spot is correlated with every future alike, which a steep decay can make impossible.
    for (; ; correlation /= 2) {
      unstruck =
          new TestTrade(
              Contract.option(type, Averaging.ARITHMETIC, 0, horizon(), legs),
              markets,
              correlations(count));
      if (unstruck.problem().correlationsPossible()) {
        break;
      }
    }
    double strike = strike(unstruck.problem(), signed);
    return new TestTrade(
        Contract.option(type, Averaging.ARITHMETIC, strike, horizon(), legs), unstruck.snapshot());
  }

  private Correlations correlations(int count) {
    double[][] matrix = new double[count][count];
    for (int m = 0; m < count; m++) {
      Arrays.fill(matrix[m], correlation);
      matrix[m][m] = 1;
    }
    return new Correlations(matrix);
  }

  /** Three in ten are far from the money. */
  private double strike(Problem problem, boolean signed) {
    Timeline timeline = new Timeline(problem, new Mesh(problem, 0, 1));
    double deviation = Math.sqrt(new GaussianTerms(timeline).variance(timeline.means));
    deviations = between(-1, 1) * (random.nextInt(10) < 3 ? 5 : 1.5);
    double later = problem.observations().mean(timeline.terms);
    double known = problem.observations().meanSum() - later;
    return known
        + (signed
            ? later + deviations * deviation
            : later * Math.exp(deviations * deviation / later));
  }

  public boolean isRolledMonthOfOil() {
    return kind == SumKind.ROLL && window == Window.MONTH && !gas;
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%s %s to %.2f, %d terms, volatility %.2f, decay %.2f, correlation %.4f, %.1f deviations",
        kind,
        window,
        horizon(),
        trade.problem().observations().terms.size(),
        volatility,
        curves == null ? decay : 0,
        correlation,
        deviations);
  }
}
