package asianmc.model.localvol;

import asianmc.curve.ForwardCurve;
import asianmc.math.Lanes;
import asianmc.math.Workspace;
import asianmc.model.BlackScholes;
import asianmc.model.OneFactor;
import asianmc.model.OneFactorScheme;
import asianmc.model.TimeGrid;
import asianmc.random.Draws;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Simulates the Bass local volatility model, with no discretisation error. Its Brownian motion
 * {@code W} steps to each time of the grid and to each quoted expiry between them, with time
 * measured in units of the current period's length. Then
 *
 * <pre>
 * at a time of the grid:  price = forward X(t, W)
 * at an expiry:           W is replaced by the next period's W(0) for the same price
 * </pre>
 *
 * <p>Both maps are read from tables of {@link BassPeriod}'s functions.
 */
final class BassScheme implements OneFactorScheme {
  /**
   * The step to an expiry ends this many years after it, so that it never coincides with a fixing
   * on that date. The number of steps then stays the same when theta moves either a little.
   */
  private static final double EXPIRY_OFFSET = 1e-9;

  /**
   * A handover is curved if its slope changes by this share within a deviation of the money. On a
   * flat smile it is straight.
   */
  private static final double CURVED = 0.01;

  private final SmileFit fit;
  private final ForwardCurve forwards;
  private final TimeGrid grid;

  /** The end of each step: the grid's times and the expiries, sorted. */
  private final double[] clock;

  /** Built on first use, because turning a finished tally into an estimate does not need them. */
  private volatile BassStep @Nullable [] steps;

  /**
   * One step of the clock.
   *
   * @param deviation the standard deviation of {@code W} over it
   * @param time at which it ends, as a share of its period
   * @param forward by which the table's {@code X} is multiplied; NaN if the step ends the period,
   *     and the table gives the next one's {@code W}
   */
  record BassStep(double deviation, double time, double forward, HermiteTable.Lookup table) {
    boolean givesPrice() {
      return !Double.isNaN(forward);
    }
  }

  BassScheme(SmileFit fit, ForwardCurve forwards, TimeGrid grid) {
    this.fit = fit;
    this.forwards = forwards;
    this.grid = grid;
    int nodes = grid.intervals();
    int expiries = nodes == 0 ? 0 : expiriesBefore(fit, grid.times()[nodes - 1]);
    clock = Arrays.copyOf(grid.times(), nodes + expiries);
    for (int k = 0; k < expiries; k++) {
      clock[nodes + k] = fit.expiry(k) + EXPIRY_OFFSET;
    }
    Arrays.sort(clock);
  }

  /** How many periods end before the last fixing. */
  static int expiriesBefore(SmileFit fit, double lastFixing) {
    return fit.periods(lastFixing - 2 * EXPIRY_OFFSET) - 1;
  }

  @Override
  public List<double[]> clocks() {
    return List.of(clock);
  }

  /** An approximation: the variances that the at-the-money volatilities imply. */
  @Override
  public double[] variances() {
    double horizon = clock.length == 0 ? 0 : clock[clock.length - 1];
    return new BlackScholes(fit.termStructure(0, horizon)).dynamics(forwards, grid).variances();
  }

  @Override
  public double[][] prices(Draws draws, Workspace space) {
    double[][] prices = space.rows(grid.intervals());
    double[] motion = space.row(initialMotion());
    int node = 0;
    for (int k = 0; k < clock.length; k++) {
      node += advance(k, motion, draws.increment(0, k), prices[node], space) ? 1 : 0;
    }
    return prices;
  }

  @Override
  public double initialMotion() {
    return fit.period(0).start.inverse(1);
  }

  @Override
  public boolean advance(
      int step, double[] motion, double[] normal, double[] price, Workspace space) {
    BassStep taken = steps()[step];
    long mark = space.mark();
    Lanes.addScaled(taken.deviation, normal, motion);
    taken.table.apply(motion, space.row(), taken.givesPrice() ? price : motion);
    space.release(mark);
    return taken.givesPrice();
  }

  @Override
  public int[] curvedSteps() {
    BassStep[] tables = steps();
    int[] ends = IntStream.range(0, tables.length).filter(k -> !tables[k].givesPrice()).toArray();
    for (int period = 0; period < ends.length; period++) {
      if (fit.period(period).handoverCurvature(fit.period(period + 1)) > CURVED) {
        return ends;
      }
    }
    return new int[0];
  }

  @Override
  public double[] parameters(OneFactor model, ForwardCurve moved) {
    SmileFit other = ((LocalVolatility) model).fit();
    return other.moved(other.smile(), moved).slicesAsNumbers(periods());
  }

  @Override
  public SchemeAdjoint adjoint(double[][] changes) {
    return new BassAdjoint(fit, steps(), fit.responses(changes, periods()).subList(0, periods()));
  }

  private int periods() {
    return clock.length - grid.intervals() + 1;
  }

  private BassStep[] steps() {
    BassStep[] tables = steps;
    if (tables == null) {
      tables = tabulate();
      steps = tables;
    }
    return tables;
  }

  private BassStep[] tabulate() {
    BassStep[] tabulated = new BassStep[clock.length];
    int period = 0;
    int node = 0;
    for (int k = 0; k < tabulated.length; k++) {
      double start = period == 0 ? 0 : fit.expiry(period - 1);
      double length = fit.expiry(period) - start;
      double deviation = Math.sqrt((clock[k] - (k == 0 ? 0 : clock[k - 1])) / length);
      if (clock[k] == grid.times()[node]) {
        double forward = forwards.spot() * StrictMath.exp(forwards.growth(grid.times()[node++]));
        double time = Math.min(1, (clock[k] - start) / length);
        HermiteTable.Lookup price = fit.period(period).at(time).lookup(forward);
        tabulated[k] = new BassStep(deviation, time, forward, price);
      } else {
        tabulated[k] = new BassStep(deviation, 1, Double.NaN, fit.handover(period++));
      }
    }
    return tabulated;
  }
}
