package asianmc.engine.exercise;

import asianmc.market.Asset;
import asianmc.math.Lanes;
import asianmc.math.Vectors;
import asianmc.math.Workspace;
import asianmc.model.KnownVolatility;
import asianmc.model.Normal;
import asianmc.model.OneFactor;
import asianmc.model.OneFactorScheme;
import asianmc.model.TimeGrid;
import asianmc.problem.Observations;
import asianmc.problem.Term;
import asianmc.random.CorrelatedMotions;
import asianmc.random.Draws;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Any number of prices that are lognormal, normal or {@link OneFactor}, sampled exactly. Every
 * asset moves on every date until its last fixing, since the holder sees a future long before the
 * average reads it. The steps end at the dates, and wherever a one-factor scheme takes one of its
 * own. After the levels, the state has a row for each such scheme. The one shock is the direction
 * in which the rest of the average moves most.
 */
final class CorrelatedProcess implements PriceProcess {
  private final Observations observations;
  private final List<Asset> assets;

  /** The end of each step, and by date the step after the one that reaches it. */
  private final double[] ends;

  private final int[] stepsToDate;

  /** By asset: how many steps it takes, its one-factor scheme if it has one, and that one's row. */
  private final int[] lifetimes;

  private final @Nullable OneFactorScheme[] schemes;
  private final int[] schemeRows;
  private final double[] initialState;

  /** By step and asset: the deviation of a known volatility, and the forward at the step's end. */
  private final double[][] deviations;

  private final double[][] forwards;
  private final StepFactors[] factors;

  /** By step and factor: the position of its draw on its clock, and its weight in the shock. */
  private final int[][] positions;

  private final double[][] shockWeights;
  private final List<double[]> clocks = new ArrayList<>();

  /** {@code base} is null, or the process of a nearby problem whose draws this one is to share. */
  CorrelatedProcess(ExerciseTerms terms, @Nullable CorrelatedProcess base) {
    observations = terms.problem.observations();
    assets = observations.assets;
    List<double[]> read = observations.times();
    List<double[]> ownSteps = new ArrayList<>();
    for (int a = 0; a < assets.size(); a++) {
      ownSteps.add(ownSteps(assets.get(a), read.get(a)));
    }
    List<double[]> all = new ArrayList<>(ownSteps);
    all.add(terms.times);
    ends = CorrelatedMotions.union(all);
    stepsToDate = Arrays.stream(terms.times).mapToInt(this::stepsTo).toArray();
    lifetimes = read.stream().mapToInt(t -> t.length == 0 ? 0 : stepsTo(t[t.length - 1])).toArray();
    schemes = new OneFactorScheme[assets.size()];
    schemeRows = new int[assets.size()];
    initialState = startSchemes(ownSteps);
    deviations = new double[ends.length][assets.size()];
    forwards = new double[ends.length][assets.size()];
    factors = new StepFactors[ends.length];
    boolean alike = base != null && base.ends.length == ends.length;
    for (int s = 0; s < ends.length; s++) {
      factors[s] = StepFactors.of(correlations(s), base != null && alike ? base.factors[s] : null);
    }
    positions = new int[ends.length][assets.size()];
    shockWeights = new double[ends.length][];
    placeDraws();
    weighShocks();
  }

  /** The times before its last fixing at which an asset's scheme steps of its own accord. */
  private static double[] ownSteps(Asset asset, double[] read) {
    if (read.length == 0 || !(asset.model() instanceof OneFactor model)) {
      return new double[0];
    }
    TimeGrid oneStep = TimeGrid.withoutSteps(new double[] {read[read.length - 1]});
    double[] clock = model.dynamics(asset.forwards(), oneStep).clocks().get(0);
    return Arrays.copyOf(clock, clock.length - 1);
  }

  private int stepsTo(double time) {
    return Arrays.binarySearch(ends, time) + 1;
  }

  /** Gives each scheme a grid that, with its own steps, makes exactly this process's steps. */
  private double[] startSchemes(List<double[]> ownSteps) {
    double[] state = new double[2 * assets.size()];
    int rows = assets.size();
    for (int a = 0; a < assets.size(); a++) {
      Asset asset = assets.get(a);
      state[a] = asset.model() instanceof Normal ? 0 : 1;
      if (lifetimes[a] > 0 && asset.model() instanceof OneFactor model) {
        double[] own = ownSteps.get(a);
        double[] grid =
            Arrays.stream(ends, 0, lifetimes[a])
                .filter(time -> Arrays.binarySearch(own, time) < 0)
                .toArray();
        OneFactorScheme scheme = model.dynamics(asset.forwards(), TimeGrid.withoutSteps(grid));
        schemes[a] = scheme;
        schemeRows[a] = rows;
        state[rows++] = scheme.initialMotion();
      }
    }
    return Arrays.copyOf(state, rows);
  }

  /** Also fills in the step's deviations and forwards. */
  private double[][] correlations(int step) {
    double from = step == 0 ? 0 : ends[step - 1];
    double[][] matrix = new double[assets.size()][assets.size()];
    for (int a = 0; a < matrix.length; a++) {
      if (step >= lifetimes[a]) {
        continue;
      }
      forwards[step][a] = assets.get(a).forwards().forward(ends[step]);
      if (assets.get(a).model() instanceof KnownVolatility known) {
        deviations[step][a] = Math.sqrt(known.variance(from, ends[step]));
      }
      matrix[a][a] = 1;
      for (int b = 0; b < a; b++) {
        matrix[a][b] = step < lifetimes[b] ? correlation(a, b, step, from) : 0;
        matrix[b][a] = matrix[a][b];
      }
    }
    return matrix;
  }

  private double correlation(int a, int b, int step, double from) {
    double both = deviations[step][a] * deviations[step][b];
    if (both > 0) {
      return observations.covariance(a, b, from, ends[step]) / both;
    }
    return observations.correlation(a, b) * evenness(a, step, from) * evenness(b, step, from);
  }

  /**
   * The correlation of an asset's move over a step with that of its own Brownian motion, which is
   * below 1 if its volatility changes within the step: {@code mean of sigma / root mean square}.
   */
  private double evenness(int asset, int step, double from) {
    if (!(assets.get(asset).model() instanceof KnownVolatility known)) {
      return 1;
    }
    double sum = 0;
    double start = from;
    for (double kink : CorrelatedMotions.union(List.of(known.kinks(), new double[] {ends[step]}))) {
      if (kink > from && kink <= ends[step]) {
        sum += Math.sqrt(known.variance(start, kink) * (kink - start));
        start = kink;
      }
    }
    return sum > 0 ? sum / deviations[step][asset] / Math.sqrt(ends[step] - from) : 0;
  }

  private void placeDraws() {
    for (int factor = 0; factor < assets.size(); factor++) {
      int driver = factor;
      int[] steps =
          IntStream.range(0, ends.length)
              .filter(s -> driver < factors[s].pivots().size())
              .toArray();
      for (int k = 0; k < steps.length; k++) {
        positions[steps[k]][driver] = k;
      }
      if (steps.length > 0) {
        clocks.add(Arrays.stream(steps).mapToDouble(s -> ends[s]).toArray());
      }
    }
  }

  /** Each draw weighs as it moves the mean of the later terms, roughly. */
  private void weighShocks() {
    double[] exposures = new double[assets.size()];
    int term = observations.terms.size() - 1;
    for (int date = stepsToDate.length - 1; date >= 0; date--) {
      double time = ends[stepsToDate[date] - 1];
      for (; term >= 0 && observations.terms.get(term).time() >= time; term--) {
        addExposure(observations.terms.get(term), exposures);
      }
      double squares = 0;
      for (int s = firstStep(date); s < stepsToDate[date]; s++) {
        double[] moves = new double[exposures.length];
        for (int a = 0; a < moves.length; a++) {
          double years = ends[s] - (s == 0 ? 0 : ends[s - 1]);
          double rough = assets.get(a).model().typicalVolatility(time) * Math.sqrt(years);
          moves[a] = exposures[a] * (schemes[a] == null ? deviations[s][a] : rough);
        }
        shockWeights[s] =
            Arrays.stream(factors[s].loadings()).mapToDouble(f -> Vectors.dot(f, moves)).toArray();
        squares += Vectors.dot(shockWeights[s], shockWeights[s]);
      }
      if (!(squares > 0)) {
        // Nothing moves the average in this step, and any one draw will do.
        shockWeights[firstStep(date)][0] = 1;
        continue;
      }
      double length = Math.sqrt(squares);
      for (int s = firstStep(date); s < stepsToDate[date]; s++) {
        shockWeights[s] = Arrays.stream(shockWeights[s]).map(each -> each / length).toArray();
      }
    }
  }

  private void addExposure(Term term, double[] exposures) {
    boolean normal = assets.get(term.asset()).model() instanceof Normal;
    exposures[term.asset()] += normal ? observations.scale(term) : observations.mean(term);
    if (term.converted()) {
      exposures[term.rate()] += term.power() * observations.mean(term);
    }
  }

  private int firstStep(int date) {
    return date == 0 ? 0 : stepsToDate[date - 1];
  }

  /** False if it took over a base's factors, and they are too few for its correlations. */
  boolean complete() {
    return Arrays.stream(factors).allMatch(StepFactors::complete);
  }

  @Override
  public double[] initialState() {
    return initialState;
  }

  @Override
  public int factors() {
    return 0;
  }

  @Override
  public List<double[]> clocks() {
    return clocks;
  }

  @Override
  public int shocks() {
    return 1;
  }

  @Override
  public void advance(int date, double[][] state, Draws draws, double[][] shocks, Workspace space) {
    long mark = space.mark();
    double[][] normals = space.rows(assets.size());
    Lanes.fill(0, shocks[0]);
    for (int s = firstStep(date); s < stepsToDate[date]; s++) {
      double[][] loadings = factors[s].loadings();
      for (int factor = 0; factor < loadings.length; factor++) {
        double[] draw = draws.increment(factor, positions[s][factor]);
        Lanes.addScaled(shockWeights[s][factor], draw, shocks[0]);
        for (int a = 0; a < assets.size(); a++) {
          if (s < lifetimes[a] && factor == 0) {
            Lanes.affine(loadings[0][a], draw, 0, normals[a]);
          } else if (loadings[factor][a] != 0) {
            Lanes.addScaled(loadings[factor][a], draw, normals[a]);
          }
        }
      }
      for (int a = 0; a < assets.size(); a++) {
        if (s < lifetimes[a]) {
          move(a, s, state, normals[a], space);
        }
      }
    }
    space.release(mark);
  }

  /** Overwrites the normals. */
  private void move(int asset, int step, double[][] state, double[] normal, Workspace space) {
    OneFactorScheme scheme = schemes[asset];
    double deviation = deviations[step][asset];
    if (scheme != null) {
      if (scheme.advance(step, state[schemeRows[asset]], normal, state[asset], space)) {
        Lanes.affine(1 / forwards[step][asset], state[asset], 0, state[asset]);
      }
    } else if (assets.get(asset).model() instanceof Normal) {
      Lanes.addScaled(deviation, normal, state[asset]);
    } else {
      Lanes.affine(deviation, normal, -deviation * deviation / 2, normal);
      space.exp.apply(normal, normal);
      Lanes.product(1, normal, state[asset], state[asset]);
    }
  }
}
