package asianmc.engine.sums;

import asianmc.diagnostic.Diagnostic;
import asianmc.engine.Effort;
import asianmc.engine.EngineWarnings;
import asianmc.engine.Point;
import asianmc.engine.PricingEngine;
import asianmc.engine.Repricer;
import asianmc.engine.analytic.AnalyticEngine;
import asianmc.math.Decimals;
import asianmc.math.Workspace;
import asianmc.problem.Problem;
import asianmc.problem.Term;
import asianmc.result.Estimate;
import asianmc.result.Reading;
import asianmc.risk.GreekDefinition;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The {@code quadrature} method for an option on a signed sum of lognormal fixings. Its error is an
 * estimate, and the interval is the price plus or minus that error. Where the estimate misses the
 * tolerance, the point is handed over to another engine, on the same thread.
 *
 * @param tolerance the error to aim for, or 0 for the default
 * @param fallback prices what is handed over
 * @param announces whether such a row says so in a note
 */
public record SumEngine(double tolerance, PricingEngine fallback, boolean announces)
    implements PricingEngine {
  /** The default tolerance, as a share of the largest forward. */
  public static final double DEFAULT_TOLERANCE = 1e-7;

  /** That of a digital that pays 1. */
  private static final double DIGITAL_TOLERANCE = 2e-5;

  /** The most fixings times prices read: the covariances then take 32 MB. */
  private static final long MAX_TABLE = 4_000_000;

  /** A target that is missed is multiplied by this. */
  private static final double LOOSENING = 10;

  /** Below this share of the default tolerance there is only rounding. */
  private static final double LEAST_AIM = 1e-5;

  private static final PricingEngine CLOSED_FORM = new AnalyticEngine();

  @Override
  public String label() {
    return "quadrature";
  }

  @Override
  public @Nullable String objection(Problem problem) {
    String objection = problem.objection();
    if (objection != null || AnalyticEngine.applies(problem)) {
      return objection;
    }
    String advice = "; use method = \"auto\"";
    if (!problem.contract().isOption() || !problem.lognormal()) {
      return "needs a call or a put on markets that are all lognormal, or all normal" + advice;
    }
    if (problem.continuous()) {
      return "needs fixings, and no continuous average, for a spread or a basket" + advice;
    }
    return table(problem) > MAX_TABLE
        ? "cannot hold so many fixings of so many futures" + advice
        : null;
  }

  private static long table(Problem problem) {
    return (long) problem.observations().terms.size() * problem.models().size();
  }

  /** From measured times. A long average of several markets needs many nodes, and a month few. */
  @Override
  public Effort effort(Point point) {
    Problem problem = point.problem();
    if (AnalyticEngine.applies(problem)) {
      return CLOSED_FORM.effort(point);
    }
    List<Term> terms = problem.observations().terms;
    double window = problem.horizon() - terms.get(0).time();
    double markets = problem.snapshot().markets().size();
    double nodes = markets * markets * markets * (1 + 100 * window * window);
    double cost = terms.size() * (100 * Math.min(nodes, 2000) + 15 * point.evaluations());
    return new Effort(1, false, cost, (1 << 20) + 40 * table(problem), 0);
  }

  @Override
  public Estimate price(Point point, Workspace space) {
    Problem problem = point.problem();
    if (AnalyticEngine.applies(problem)) {
      return CLOSED_FORM.price(point, space);
    }
    SumReader reader = new SumReader(problem);
    double discount = problem.discount();
    double target = tolerance > 0 ? tolerance : reader.defaultTolerance();
    SumQuadrature quadrature = SumQuadrature.of(reader.sum, target / discount);
    if (quadrature != null && !(discount * quadrature.error <= target)) {
      quadrature =
          settleForLess(quadrature, target / discount, reader.acceptableError() / discount);
    }
    if (quadrature == null) {
      Estimate sampled = fallback.price(point, space);
      return announces && sampled.error().isEmpty()
          ? sampled.withWarningsFirst(List.of(EngineWarnings.HANDED_OVER.with()))
          : sampled;
    }
    Reading price =
        new Reading(
            discount * quadrature.value(problem.contract().option().sign()),
            discount * quadrature.error);
    List<Diagnostic> warnings =
        price.error() <= target
            ? List.of()
            : List.of(
                EngineWarnings.TOLERANCE_OUT_OF_REACH.with(
                    Decimals.rounded(target, 2), Decimals.rounded(price.error(), 2)));
    Function<GreekDefinition, Reading> greeks =
        point.greeks().isEmpty()
            ? greek -> Reading.NONE
            : new SumGreeks(reader, quadrature, point.greeks(), discount)::of;
    return point.checked(price, greeks, 1, 0, label(), warnings);
  }

  /**
   * A target that is out of reach spreads the work over too many directions, so looser ones are
   * tried. The best result is kept if it is acceptable, since sampling would not do better.
   */
  private static @Nullable SumQuadrature settleForLess(
      SumQuadrature missed, double target, double acceptable) {
    SumQuadrature best = missed;
    for (double aim = target; aim < acceptable && !(best.error <= aim); ) {
      aim = Math.min(acceptable, LOOSENING * Math.max(aim, LEAST_AIM * acceptable));
      SumQuadrature looser = best.error <= aim ? best : SumQuadrature.of(missed.node.sum, aim);
      best = looser != null && looser.error < best.error ? looser : best;
    }
    return best.error <= acceptable ? best : null;
  }

  @Override
  public PricingEngine onStream(long stream) {
    return stream == 0 ? this : new SumEngine(tolerance, fallback.onStream(stream), announces);
  }

  @Override
  public double spreadStep(Point option) {
    return AnalyticEngine.applies(option.problem()) ? CLOSED_FORM.spreadStep(option) : 0.08;
  }

  /** Options that are handed over share their paths. */
  @Override
  public PricingEngine inSpread(Point option, double scale, double gain) {
    return new SumEngine(
        (tolerance > 0 ? tolerance : DIGITAL_TOLERANCE) / 2 / gain,
        fallback.inSpread(option, scale, gain),
        announces);
  }

  @Override
  public Repricer repricer(Point base, Workspace space) {
    if (AnalyticEngine.applies(base.problem())) {
      return (moved, own) -> price(base.in(moved), own);
    }
    Repricer integrated = SumRepricer.of(base, tolerance, this);
    return integrated != null ? integrated : fallback.repricer(base, space);
  }
}
