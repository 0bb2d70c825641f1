package asianmc.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.optim.univariate.UnivariatePointValuePair;

/**
 * Fits the short and the long volatility to the contracts' implied volatilities, by plain least
 * squares.
 *
 * <p>Write {@code s = m (1 - w)} and {@code l = m w}. Each implied volatility is then {@code m}
 * times a function {@code g(w)}, so the best level is {@code m = sum(g quote) / sum(g g)}. That
 * leaves a search over {@code w} from 0 to 1, which keeps both volatilities from being negative. A
 * negative correlation can give it two minima, so a grid chooses where Brent's method looks.
 */
public final class GabillonFit {
  private static final int GRID_INTERVALS = 64;
  private static final int MOST_CACHED = 1 << 10;
  private static final Map<List<Double>, GabillonParameters> CACHE = new ConcurrentHashMap<>();

  private final double[] expiries;
  private final double[] quotes;
  private final double reversion;
  private final double correlation;

  private GabillonFit(double[] expiries, double[] quotes, double reversion, double correlation) {
    this.expiries = expiries;
    this.quotes = quotes;
    this.reversion = reversion;
    this.correlation = correlation;
  }

  /**
   * All the trades of a market share one fit.
   *
   * @param expiries at least two, in years from today
   * @param quotes each contract's implied volatility to its expiry
   */
  public static GabillonParameters of(
      double[] expiries, double[] quotes, double reversion, double correlation) {
    List<Double> inputs = new ArrayList<>(List.of(reversion, correlation));
    for (int k = 0; k < expiries.length; k++) {
      inputs.add(expiries[k]);
      inputs.add(quotes[k]);
    }
    if (CACHE.size() >= MOST_CACHED) {
      CACHE.clear();
    }
    return CACHE.computeIfAbsent(
        inputs, first -> new GabillonFit(expiries, quotes, reversion, correlation).best());
  }

  private GabillonParameters best() {
    if (reversion == 0) {
      // The long volatility then moves nothing, and is taken to equal the short one.
      return atBestLevel(0.5);
    }
    double share = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k <= GRID_INTERVALS; k++) {
      double misses = squaredMisses((double) k / GRID_INTERVALS);
      if (misses < least) {
        least = misses;
        share = (double) k / GRID_INTERVALS;
      }
    }
    double step = 1.0 / GRID_INTERVALS;
    UnivariatePointValuePair refined =
        new BrentOptimizer(1e-12, 1e-14)
            .optimize(
                MaxEval.unlimited(),
                new UnivariateObjectiveFunction(this::squaredMisses),
                GoalType.MINIMIZE,
                new SearchInterval(Math.max(0, share - step), Math.min(1, share + step)));
    return atBestLevel(refined.getValue() < least ? refined.getPoint() : share);
  }

  private GabillonParameters atBestLevel(double longShare) {
    GabillonParameters shape =
        new GabillonParameters(1 - longShare, longShare, reversion, correlation);
    double products = 0;
    double squares = 0;
    for (int k = 0; k < expiries.length; k++) {
      double volatility = shape.impliedVolatility(expiries[k]);
      products += volatility * quotes[k];
      squares += volatility * volatility;
    }
    double level = squares > 0 ? products / squares : 0;
    return new GabillonParameters(
        level * (1 - longShare), level * longShare, reversion, correlation);
  }

  private double squaredMisses(double longShare) {
    GabillonParameters fitted = atBestLevel(longShare);
    double sum = 0;
    for (int k = 0; k < expiries.length; k++) {
      double miss = fitted.impliedVolatility(expiries[k]) - quotes[k];
      sum += miss * miss;
    }
    return sum;
  }
}
