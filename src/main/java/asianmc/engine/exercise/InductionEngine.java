package asianmc.engine.exercise;

import asianmc.diagnostic.Diagnostic;
import asianmc.engine.Effort;
import asianmc.engine.EngineWarnings;
import asianmc.engine.Point;
import asianmc.engine.PricingEngine;
import asianmc.engine.Valuation;
import asianmc.math.Decimals;
import asianmc.math.Vectors;
import asianmc.math.Workspace;
import asianmc.problem.Problem;
import asianmc.result.Estimate;
import asianmc.result.Reading;
import asianmc.risk.BumpedGreek;
import asianmc.risk.GreekDefinition;
import asianmc.risk.SpotGreek;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The {@code quadrature} method for a Bermudan: {@link BackwardInduction} on finer and finer grids,
 * until they agree. The error is the larger of the last two changes, since two grids may agree by
 * chance. The interval is the price plus or minus that error.
 *
 * @param tolerance the error to aim for, or 0 for the default
 */
public record InductionEngine(double tolerance) implements PricingEngine {
  /** The default tolerance, as a share of the spot. */
  private static final double DEFAULT_TOLERANCE = 1e-7;

  /** The default tolerance is an aim, and only an error so many times larger gets a warning. */
  private static final double DEFAULT_SLACK = 10;

  /** What the grid's ends and rounding leave, as a share of the spot. */
  private static final double LEAST_ERROR = 2e-10;

  /** Each grid has about twice the nodes of the one before, and a third of its error. */
  private static final double[] RESOLUTIONS = {1.2, 1.5, 1.9, 2.4, 3, 3.8, 4.8, 6, 7.5};

  private static final int FEWEST_GRIDS = 3;

  // The most nodes of one grid, which take some seconds, and of one of its dates.
  private static final double MOST_NODES = 4e8;
  private static final double MOST_NODES_OF_A_DATE = 4e6;

  private static final double NANOSECONDS_PER_NODE = 12;

  /** A date holds its values, its gains and the expectations before and after it. */
  private static final int BYTES_PER_NODE = 4 * Double.BYTES;

  /** The step of a Greek by differences, as a share of a change that would matter. */
  private static final double STEP = 1e-3;

  @Override
  public String label() {
    return "quadrature";
  }

  @Override
  public @Nullable String objection(Problem problem) {
    if (!problem.contract().averagesOnePrice() || !problem.lognormal()) {
      return "prices a Bermudan only on one spot or one future under \"black-scholes\" or"
          + " \"gabillon\"; use method = \"auto\"";
    }
    ExerciseTerms terms = new ExerciseTerms(problem);
    ExerciseTerms.RunningLeg leg = terms.legs.get(0);
    boolean positive =
        spot(problem) > 0 && (terms.geometric() || leg.openingShare() == 0 || leg.openingSum() > 0);
    return positive && fits(new ExerciseGrid(terms), RESOLUTIONS[FEWEST_GRIDS - 1])
        ? null
        : "needs positive prices for a Bermudan, some variance between any two fixings, and no"
            + " more fixings than its grid can hold; use method = \"auto\"";
  }

  private static double spot(Problem problem) {
    return problem.firstAsset(problem.contract().average().underlying()).price();
  }

  private static boolean fits(ExerciseGrid grid, double resolution) {
    double[] sizes = grid.sizes(resolution);
    return Arrays.stream(sizes).sum() <= MOST_NODES
        && Vectors.largest(sizes) <= MOST_NODES_OF_A_DATE;
  }

  @Override
  public Effort effort(Point point) {
    ExerciseGrid grid = new ExerciseGrid(new ExerciseTerms(point.problem()));
    double[] sizes = grid.sizes(RESOLUTIONS[FEWEST_GRIDS]);
    double cost = 2 * Arrays.stream(sizes).sum() * NANOSECONDS_PER_NODE * point.evaluations();
    double nodes = Math.min(MOST_NODES_OF_A_DATE, 4 * Vectors.largest(sizes));
    return new Effort(1, false, cost, (long) (BYTES_PER_NODE * nodes) + (1 << 20), 0);
  }

  @Override
  public Estimate price(Point point, Workspace space) {
    Problem problem = point.problem();
    String objection = objection(problem);
    if (objection != null) {
      // A historical day or a step of a comparison may move a trade out of reach.
      return Estimate.failed(label() + " " + objection);
    }
    ExerciseTerms terms = new ExerciseTerms(problem);
    double target = tolerance > 0 ? tolerance : DEFAULT_TOLERANCE * spot(problem);
    double floor = LEAST_ERROR * spot(problem);
    List<Valuation> grids = refine(terms, Math.max(target - floor, floor));
    Reading held = converged(grids, Valuation::price, floor);
    double advantage = terms.valueToday() - held.value();
    Reading price =
        terms.valueToday() > 0 && advantage > 0
            ? new Reading(terms.valueToday(), Math.max(0, held.error() - advantage))
            : held;
    List<Diagnostic> warnings = new ArrayList<>();
    if (price.error() > (tolerance > 0 ? target : DEFAULT_SLACK * target)) {
      warnings.add(
          EngineWarnings.TOLERANCE_OUT_OF_REACH.with(
              Decimals.rounded(target, 2), Decimals.rounded(price.error(), 2)));
    }
    return point.checked(
        price,
        greek ->
            GreekBumps.withExerciseToday(
                greek, terms, heldGreek(greek, terms, grids), advantage, held.error()),
        1,
        0,
        label(),
        warnings);
  }

  private static List<Valuation> refine(ExerciseTerms terms, double target) {
    ExerciseGrid grid = new ExerciseGrid(terms);
    List<Valuation> grids = new ArrayList<>();
    for (double resolution : RESOLUTIONS) {
      if (grids.size() >= FEWEST_GRIDS
          && (converged(grids, Valuation::price, 0).error() <= target || !fits(grid, resolution))) {
        break;
      }
      grids.add(BackwardInduction.held(terms, resolution));
    }
    return grids;
  }

  private static <T> Reading converged(List<T> grids, ToDoubleFunction<T> number, double floor) {
    double fine = number.applyAsDouble(grids.get(grids.size() - 1));
    double middle = number.applyAsDouble(grids.get(grids.size() - 2));
    double coarse = number.applyAsDouble(grids.get(grids.size() - 3));
    double change = Math.max(Math.abs(fine - middle), Math.abs(middle - coarse));
    return new Reading(fine, change + floor);
  }

  private static Reading heldGreek(
      GreekDefinition greek, ExerciseTerms terms, List<Valuation> grids) {
    Problem problem = terms.problem;
    if (greek instanceof BumpedGreek bumped) {
      return byDifferences(bumped, problem, grids.size());
    }
    // Delta and gamma feel the grid's ends as the price does, over the first step's deviation.
    double move = spot(problem) * Math.min(1, new ExerciseGrid(terms).deviations[0]);
    double floor = 10 * LEAST_ERROR * spot(problem) / move;
    if (greek == SpotGreek.DELTA) {
      return converged(grids, Valuation::delta, floor + STEP * STEP / 10);
    }
    return converged(grids, Valuation::gamma, (10 * floor + STEP * STEP) / move);
  }

  /** On the last three grids. A step twice as long shows the truncation. */
  private static Reading byDifferences(BumpedGreek greek, Problem problem, int grids) {
    double size = greek.secondOrder() ? STEP / 10 : STEP;
    List<Double> differences = new ArrayList<>();
    for (int k = grids - FEWEST_GRIDS; k < grids; k++) {
      differences.add(difference(greek, problem, size, RESOLUTIONS[k]));
    }
    double wide = difference(greek, problem, 2 * size, RESOLUTIONS[grids - 2]);
    double ends = wide == 0 ? 0 : LEAST_ERROR * spot(problem) / greek.bump(problem, size).width();
    return converged(differences, Double::doubleValue, Math.abs(wide - differences.get(1)) + ends);
  }

  private static double difference(
      BumpedGreek greek, Problem problem, double size, double resolution) {
    return GreekBumps.difference(
        GreekBumps.neighbours(greek.bump(problem, size), problem),
        moved -> {
          ExerciseTerms terms = new ExerciseTerms(moved);
          // A lower volatility at one pillar may leave a step next to no variance.
          return fits(new ExerciseGrid(terms), resolution / 2)
              ? BackwardInduction.held(terms, resolution).price()
              : Double.NaN;
        });
  }
}
