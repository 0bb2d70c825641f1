package asianmc.engine.solve;

import static java.util.Objects.requireNonNull;

import asianmc.engine.EngineWarnings;
import asianmc.engine.Point;
import asianmc.engine.Search;
import asianmc.engine.Trial;
import asianmc.math.Decimals;
import asianmc.problem.Problem;
import asianmc.problem.Scales;
import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.result.Reading;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The search of a {@link SolveEngine}. Each run starts from the beginning, and takes the same steps
 * as the one before through the estimates that are already known.
 */
final class SolveSearch implements Search {
  /** A sampled price need not be met more closely than this share of its error. */
  private static final double SHARE_OF_NOISE = 1e-3;

  /** Even a closed form is rounded by about this share of the prices in it. */
  private static final double ROUNDING = 1e-15;

  /** The slope at the root is taken over this share of the bracket. */
  private static final double SLOPE_STEP = 1e-4;

  /** A root whose error exceeds this share of its bracket gets a warning. */
  private static final double MOST_ERROR_PER_BRACKET = 0.1;

  /**
   * The price of a digital that is already decided jumps in its strike. A root is such a jump if it
   * misses by this share of the bracket's rise, and by so many errors.
   */
  private static final double JUMP_SHARE = 1e-3;

  private static final double JUMP_ERRORS = 4;

  private final SolveEngine engine;
  private final Unknown unknown;
  private final double target;

  /** For a strip, these are the means of its months. */
  private final Map<Trial, Estimate> known = new HashMap<>();

  // The latest value and its point, which is null if that value is not allowed.
  private double latestValue = Double.NaN;
  private @Nullable Point latestPoint;

  SolveSearch(SolveEngine engine) {
    this.engine = engine;
    unknown = engine.unknown();
    target = engine.target();
  }

  @Override
  public Point point(Trial trial) {
    Point whole = requireNonNull(at(trial.value()));
    Point point =
        whole.engine() instanceof StripMean strip ? strip.months().get(trial.month()) : whole;
    return trial.greeks() ? point : point.priceOnly();
  }

  private @Nullable Point at(double value) {
    if (Double.compare(value, latestValue) != 0) {
      latestPoint = engine.trials().at(value);
      latestValue = value;
    }
    return latestPoint;
  }

  @Override
  public Estimate run(TrialPricer pricer) {
    Problem problem = engine.trial().problem();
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
                tried
                    .computeIfAbsent(x, same -> price(x, false, pricer))
                    .get(Measure.PRICE)
                    .value(),
            target,
            ladder);
    if (engine.shape() != SolveEngine.Shape.MAY_TURN) {
      search.walk(Arrays.binarySearch(ladder, start), engine.shape() == SolveEngine.Shape.RISES);
    }
    if (engine.shape() == SolveEngine.Shape.MAY_TURN
        || (search.brackets().isEmpty() && search.values().size() < tried.size())) {
      search.scan();
    }
    List<RootSearch.Bracket> brackets = search.brackets();
    if (brackets.isEmpty()) {
      return search.values().isEmpty() ? price(start, false, pricer) : outOfRange(search.values());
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
    Estimate estimate = price(root, wantsGreeks(), pricer);
    double error = estimate.get(Measure.PRICE).error();
    double rise = Math.abs(near.get(Measure.PRICE).value() - other.get(Measure.PRICE).value());
    double miss = Math.abs(estimate.get(Measure.PRICE).value() - target);
    if (problem.contract().jumps() && miss > JUMP_SHARE * rise && !(miss <= JUMP_ERRORS * error)) {
      return Estimate.failed(
          "no %s gives target_price %s: the price jumps past it at %s"
              .formatted(name(), Decimals.exact(target), Decimals.rounded(root, 10)));
    }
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
    return estimate.with(SolveEngine.SOLVED, new Reading(root, uncertainty));
  }

  private boolean wantsGreeks() {
    return !engine.trial().greeks().isEmpty() || !engine.trial().risk().isEmpty();
  }

  private Estimate price(double value, boolean greeks, TrialPricer pricer) {
    return known.computeIfAbsent(
        new Trial(value, Trial.OWN_TRADE, greeks), trial -> priceAnew(trial, pricer));
  }

  private Estimate priceAnew(Trial trial, TrialPricer pricer) {
    Point whole = at(trial.value());
    if (whole == null) {
      return Estimate.failed(
          "no " + name() + " of " + Decimals.exact(trial.value()) + " is possible");
    }
    if (!(whole.engine() instanceof StripMean strip)) {
      return pricer.price(Map.of(trial, point(trial))).get(0);
    }
    Map<Trial, Point> months = new LinkedHashMap<>();
    for (int month = 0; month < strip.months().size(); month++) {
      Trial ofMonth = new Trial(trial.value(), month, trial.greeks());
      months.put(ofMonth, point(ofMonth));
    }
    return strip.mean(trial.greeks() ? whole : whole.priceOnly(), pricer.price(months));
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
