package asianmc.engine.exercise;

import asianmc.market.Asset;
import asianmc.math.Lanes;
import asianmc.math.Workspace;
import asianmc.model.KnownVolatility;
import asianmc.model.MarkovVolatility;
import asianmc.model.Model;
import asianmc.model.OneFactor;
import asianmc.model.TimeGrid;
import asianmc.model.VolatilityScheme;
import asianmc.problem.Problem;
import asianmc.random.Draws;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Simulates one Bermudan problem on one mesh, date by date, and gives the holder's {@link Outlook}
 * on each. Today is date -1. Immutable, and shared between threads.
 */
final class BermudanPaths {
  final ExerciseTerms terms;
  private final int[] steps;
  private final PriceProcess process;
  private final Forecasts forecasts;
  private final int assets;

  /** By date, from today on: the forms of the first variables of the outlook. */
  private final double[][][] variableForms;

  /** By date, from today on: the random part of the expected gain on the last date. */
  private final double[][] randomParts;

  /** By date and leg. */
  private final double[][][] fixingForms;

  /**
   * A block of paths on one date.
   *
   * @param state all from which they go on: the process's rows, then each leg's running sum
   */
  record PathState(double[][] state, Outlook outlook) {}

  /** {@code steps} are those of a stepped model before each date. */
  BermudanPaths(Problem problem, int[] steps) {
    this(problem, steps, null);
  }

  private BermudanPaths(Problem problem, int[] steps, @Nullable PriceProcess base) {
    terms = new ExerciseTerms(problem);
    this.steps = steps;
    process =
        takesCorrelatedProcess(problem)
            ? new CorrelatedProcess(terms, (CorrelatedProcess) base)
            : new VolatilityProcess(
                Objects.requireNonNull(markov(problem, new TimeGrid(terms.times, steps))));
    forecasts = new Forecasts(terms);
    assets = problem.observations().assets.size();
    int dates = terms.times.length;
    variableForms = new double[dates + 1][][];
    randomParts = new double[dates + 1][];
    fixingForms = new double[dates][terms.legs.size()][];
    for (int date = -1; date < dates; date++) {
      double[] last = forecasts.gain(date, terms.last());
      randomParts[date + 1] = forecasts.martingalePart(last);
      variableForms[date + 1] =
          new double[][] {
            forecasts.gain(date, date),
            forecasts.gain(date, Math.min(date + 1, terms.last())),
            last,
            Arrays.stream(randomParts[date + 1]).map(Math::abs).toArray()
          };
      for (int l = 0; date >= 0 && l < terms.legs.size(); l++) {
        fixingForms[date][l] = forecasts.fixing(l, date);
      }
    }
  }

  private static boolean takesCorrelatedProcess(Problem problem) {
    for (Asset asset : problem.observations().assets) {
      Model model = asset.model();
      if (!(model instanceof KnownVolatility || model instanceof OneFactor)) {
        return false;
      }
    }
    return true;
  }

  private static @Nullable MarkovVolatility markov(Problem problem, TimeGrid grid) {
    List<Asset> assets = problem.observations().assets;
    Asset asset = assets.get(0);
    return assets.size() == 1
            && asset.model().dynamics(asset.forwards(), grid) instanceof VolatilityScheme scheme
        ? scheme.markov()
        : null;
  }

  /** Whether paths can go on from any state under this problem's models. */
  static boolean canSimulate(Problem problem) {
    return takesCorrelatedProcess(problem)
        || markov(problem, TimeGrid.withoutSteps(new double[] {problem.horizon()})) != null;
  }

  /** The paths of a nearby problem on this one's draws. Null if it would need others. */
  @Nullable BermudanPaths neighbour(Problem problem) {
    if (problem == terms.problem) {
      return this;
    }
    boolean sameAssets = problem.observations().assets.size() == assets;
    BermudanPaths other = new BermudanPaths(problem, steps, sameAssets ? process : null);
    boolean complete = !(other.process instanceof CorrelatedProcess several) || several.complete();
    return complete && Arrays.equals(other.drawCounts(), drawCounts()) ? other : null;
  }

  private int[] drawCounts() {
    return clocks().stream().mapToInt(clock -> clock.length).toArray();
  }

  List<double[]> clocks() {
    return process.clocks();
  }

  /** The paths today, in rows borrowed from {@code space}. */
  PathState start(Workspace space) {
    double[] initial = process.initialState();
    double[][] state = new double[initial.length + terms.legs.size()][];
    for (int r = 0; r < state.length; r++) {
      state[r] =
          space.row(
              r < initial.length ? initial[r] : terms.legs.get(r - initial.length).openingSum());
    }
    double[][] variables = new double[Outlook.FIRST_FACTOR + process.factors()][];
    Arrays.setAll(
        variables,
        v -> v < Outlook.FIRST_FACTOR ? space.row() : state[assets + v - Outlook.FIRST_FACTOR]);
    double[][] shocks = new double[process.shocks()][];
    Arrays.setAll(shocks, k -> space.row(0));
    PathState paths = new PathState(state, new Outlook(variables, space.row(0), shocks));
    look(-1, paths, space);
    return paths;
  }

  /** Moves the paths on to a date, from the one before. */
  void advance(int date, PathState paths, Draws draws, Workspace space) {
    long mark = space.mark();
    double[][] rows = new double[forecasts.rows()][];
    double[] scratch = space.row();
    forecasts.setMartingales(date - 1, paths.state, rows, space);
    Forecasts.evaluate(randomParts[date], rows, scratch);
    process.advance(date, paths.state, draws, paths.outlook.shocks(), space);
    forecasts.setMartingales(date, paths.state, rows, space);
    Forecasts.evaluate(randomParts[date], rows, paths.outlook.surprise());
    Lanes.addScaled(-1, scratch, paths.outlook.surprise());
    for (int l = 0; l < terms.legs.size(); l++) {
      double weight = terms.legs.get(l).weights()[date];
      if (weight > 0) {
        Forecasts.evaluate(fixingForms[date][l], rows, scratch);
        if (terms.geometric()) {
          space.log.apply(scratch, scratch);
        }
        Lanes.addScaled(weight, scratch, runningSum(l, paths));
      }
    }
    look(date, paths, rows, space);
    space.release(mark);
  }

  private double[] runningSum(int leg, PathState paths) {
    return paths.state[paths.state.length - terms.legs.size() + leg];
  }

  /** Works out the outlook's variables from the state. */
  void look(int date, PathState paths, Workspace space) {
    long mark = space.mark();
    double[][] rows = new double[forecasts.rows()][];
    forecasts.setMartingales(date, paths.state, rows, space);
    look(date, paths, rows, space);
    space.release(mark);
  }

  /**
   * A geometric average so far is forecast as though its later fixings joined it arithmetically.
   */
  private void look(int date, PathState paths, double[][] rows, Workspace space) {
    for (int l = 0; l < terms.legs.size(); l++) {
      ExerciseTerms.RunningLeg leg = terms.legs.get(l);
      double share = date < 0 ? leg.openingShare() : leg.shares()[date];
      rows[1 + l] = runningSum(l, paths);
      if (terms.geometric() && share > 0) {
        double[] average = space.row();
        Lanes.affine(1 / share, rows[1 + l], 0, average);
        space.exp.apply(average, average);
        Lanes.affine(share, average, 0, average);
        rows[1 + l] = average;
      }
    }
    for (int v = 0; v < Outlook.FIRST_FACTOR; v++) {
      Forecasts.evaluate(variableForms[date + 1][v], rows, paths.outlook.variables()[v]);
    }
  }

  /**
   * Writes 1 where exercise on a date may be right, and 0 where it is certainly not: out of the
   * money, or where the expected gain on the next date or on the last is worth more (Broadie and
   * Cao, 2008). A geometric average is below its forecast, which so bounds only those payoffs that
   * fall with the average.
   */
  void candidates(int date, Outlook outlook, double[] out) {
    double[] now = outlook.now();
    boolean fallsWithAverage = terms.sign() * terms.legs.get(0).leg().weight() < 0;
    if (terms.geometric() && !fallsWithAverage) {
      Lanes.positive(now, out);
      return;
    }
    double[] next = outlook.next();
    double[] last = outlook.last();
    double nextDiscount = terms.discounts[date + 1] / terms.discounts[date];
    double lastDiscount = terms.discounts[terms.last()] / terms.discounts[date];
    for (int i = 0; i < Lanes.WIDTH; i++) {
      out[i] = now[i] - Math.max(0, Math.max(nextDiscount * next[i], lastDiscount * last[i]));
    }
    Lanes.positive(out, out);
  }
}
