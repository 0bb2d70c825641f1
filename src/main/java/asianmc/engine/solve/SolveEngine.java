package asianmc.engine.solve;

import static java.util.Objects.requireNonNull;

import asianmc.engine.Effort;
import asianmc.engine.EngineWarnings;
import asianmc.engine.Point;
import asianmc.engine.PricingEngine;
import asianmc.math.Decimals;
import asianmc.math.Workspace;
import asianmc.problem.Problem;
import asianmc.problem.Scales;
import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.result.Reading;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Finds the value of one input at which another engine gives the target price, and reports that
 * engine's price and Greeks there.
 *
 * @param trials the point at each value; sampled ones must share their random numbers
 * @param trial the point at the value from which the search starts
 */
public record SolveEngine(Unknown unknown, double target, Shape shape, Trials trials, Point trial)
    implements PricingEngine {
  /** The value that was found. */
  public static final Measure SOLVED = Measure.of("solved");

  /** About how many prices a search takes. */
  private static final int PRICES_PER_SEARCH = 12;

  /** A guess at the blocks of paths that one price needs to meet a tolerance, for the planner. */
  private static final int ADAPTIVE_BLOCKS = 64;

  /** A sampled price need not be met more closely than this share of its error. */
  private static final double SHARE_OF_NOISE = 1e-3;

  /** Even a closed form is rounded by about this share of the prices in it. */
  private static final double ROUNDING = 1e-15;

  /** The slope at the root is taken over this share of the bracket. */
  private static final double SLOPE_STEP = 1e-4;

  /** A root whose error exceeds this share of its bracket gets a warning. */
  private static final double MOST_ERROR_PER_BRACKET = 0.1;

  /** How the price moves as the unknown rises. */
  public enum Shape {
    RISES,
    FALLS,
    MAY_TURN
  }

  /** Gives the point at a value of the unknown. */
  public interface Trials {
    /** Null if that value is not allowed. */
    @Nullable Point at(double value);
  }

  @Override
  public PricingEngine onStream(long stream) {
    Trials borrowing =
        value -> {
          Point point = trials.at(value);
          return point == null ? null : point.onStream(stream);
        };
    return new SolveEngine(unknown, target, shape, borrowing, trial.onStream(stream));
  }

  @Override
  public String label() {
    return trial.engine().label();
  }

  @Override
  public @Nullable String objection(Problem problem) {
    return trial.engine().objection(problem);
  }

  @Override
  public List<Measure> extras() {
    List<Measure> extras = new ArrayList<>(trial.engine().extras());
    extras.add(SOLVED);
    return extras;
  }

  @Override
  public Effort effort(Point point) {
    Effort one = trial.effort();
    long blocks = one.adaptive() ? Math.min(one.blocks(), ADAPTIVE_BLOCKS) : one.blocks();
    return new Effort(
        1, false, one.blockCost() * blocks * PRICES_PER_SEARCH, one.memory(), one.stream());
  }

  @Override
  public Estimate price(Point point, Workspace space) {
    Problem problem = trial.problem();
    Scales scales = Unknown.scales(problem);
    double start = unknown.start(problem, target);
    if (!Double.isFinite(start) || !Double.isFinite(scales.spread())) {
      return Estimate.failed("the price overflows or is undefined; check the size of the inputs");
    }
    double[] ladder = unknown.ladder(problem, scales, start);
    NavigableMap<Double, Estimate> tried = new TreeMap<>();
    RootSearch search =
        new RootSearch(
            x ->
                tried.computeIfAbsent(x, same -> price(x, false, space)).get(Measure.PRICE).value(),
            target,
            ladder);
    if (shape != Shape.MAY_TURN) {
      search.walk(Arrays.binarySearch(ladder, start), shape == Shape.RISES);
    }
    if (shape == Shape.MAY_TURN
        || (search.brackets().isEmpty() && search.values().size() < tried.size())) {
      search.scan();
    }
    List<RootSearch.Bracket> brackets = search.brackets();
    if (brackets.isEmpty()) {
      return search.values().isEmpty() ? price(start, false, space) : outOfRange(search.values());
    }
    if (unknown == Unknown.VOLATILITY
        && target == 0
        && brackets.size() > 1
        && requireNonNull(tried.get(brackets.get(0).low())).get(Measure.PRICE).value() == 0) {
      // Without volatility every collar out of the money costs nothing, which is not the question.
      brackets = brackets.subList(1, brackets.size());
    }
    RootSearch.Bracket bracket = brackets.get(0);
    Estimate near = requireNonNull(tried.get(bracket.high()));
    Estimate other = requireNonNull(tried.get(bracket.low()));
    double noise = Math.min(near.get(Measure.PRICE).error(), other.get(Measure.PRICE).error());
    double root = search.root(bracket, near.paths() > 0 ? SHARE_OF_NOISE * noise : 0);
    Estimate estimate = price(root, true, space);
    double error = estimate.get(Measure.PRICE).error();
    double width = bracket.high() - bracket.low();
    double uncertainty =
        Double.isNaN(error)
            ? Double.NaN
            : search.uncertainty(
                root,
                error + ROUNDING * (Math.abs(scales.level()) + Math.abs(target)),
                SLOPE_STEP * width);
    if (uncertainty > MOST_ERROR_PER_BRACKET * width) {
      estimate = estimate.withWarningsFirst(List.of(EngineWarnings.VAGUE_SOLUTION.with(name())));
    }
    if (brackets.size() > 1) {
      String higher = Decimals.rounded(search.root(brackets.get(1), 0), 4);
      estimate =
          estimate.withWarningsFirst(List.of(EngineWarnings.SECOND_SOLUTION.with(name(), higher)));
    }
    return estimate.with(SOLVED, new Reading(root, uncertainty));
  }

  private Estimate price(double value, boolean greeks, Workspace space) {
    Point point = trials.at(value);
    if (point == null) {
      return Estimate.failed("no " + name() + " of " + Decimals.exact(value) + " is possible");
    }
    return (greeks
            ? point
            : new Point(point.problem(), point.engine(), List.of(), point.confidence()))
        .price(space);
  }

  private Estimate outOfRange(NavigableMap<Double, Double> prices) {
    double least = Collections.min(prices.values());
    double most = Collections.max(prices.values());
    String range;
    if (least == most) {
      range = "the price is " + Decimals.rounded(least, 10) + " at any " + name();
    } else if (unbounded(most)) {
      range = "at any " + name() + " the price is at least " + Decimals.rounded(least, 10);
    } else if (unbounded(-least)) {
      range = "at any " + name() + " the price is at most " + Decimals.rounded(most, 10);
    } else {
      range =
          "at any %s the price lies between %s and %s"
              .formatted(name(), Decimals.rounded(least, 10), Decimals.rounded(most, 10));
    }
    return Estimate.failed(
        "target_price " + Decimals.exact(target) + " is outside the possible range: " + range);
  }

  /** A price of this size, so far beyond the target, has no limit worth naming. */
  private boolean unbounded(double size) {
    return size > 1e9 * Math.max(1, Math.abs(target));
  }

  private String name() {
    return unknown.name().toLowerCase(Locale.ROOT);
  }
}
