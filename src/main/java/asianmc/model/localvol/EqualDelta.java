package asianmc.model.localvol;

import asianmc.curve.SmileConventions.AtmStrike;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * Carries a smile {@code v(y)} of expiry {@code t} over to a future of a later expiry {@code T},
 * where {@code y = log(strike / forward)}. The future's option at {@code x} has the volatility
 * {@code r v(y)}. Here {@code r} is the future's volatility over the smile's at the money, and
 * {@code y} is where the smile's option has the same forward delta, and so the same {@code d1}:
 *
 * <pre>
 * (v^2 t / 2 - y) / (v sqrt(t)) = (r^2 v^2 T / 2 - x) / (r v sqrt(T))
 * y = x / g + (1 - g) v(y)^2 t / 2,   g = r sqrt(T / t)
 * </pre>
 *
 * <p>At the money is a delta of 0.5, unless the smile says {@code atm = "forward"}.
 */
final class EqualDelta {
  /** The search for {@code y} goes no further than this many times its first step. */
  private static final double FURTHEST = 64;

  /** Where a smile is read, and what multiplies the volatility there. */
  record SmilePoint(double moneyness, double scale) {}

  private EqualDelta() {}

  /** For an option at {@code x}, on a future with this volatility at the money and this expiry. */
  static SmilePoint of(SmileFit fit, double x, double volatility, double expiry) {
    double time = fit.expiry(0);
    DoubleUnaryOperator smile = y -> fit.termStructure(y, 0).value(0);
    boolean atForward = fit.smile().conventions().atm() == AtmStrike.FORWARD;
    double scale = volatility / smile.applyAsDouble(atForward ? 0 : solve(smile, 0, time / 2));
    double growth = scale * Math.sqrt(expiry / time);
    return new SmilePoint(
        growth > 0 ? solve(smile, x / growth, (1 - growth) * time / 2) : 0, scale);
  }

  /**
   * The root of {@code y = start + weight v(y)^2} that is nearest to {@code start}. A wing may rise
   * so fast that no option has the delta; the furthest point tried is then taken.
   */
  private static double solve(DoubleUnaryOperator smile, double start, double weight) {
    DoubleUnaryOperator excess =
        y -> {
          double volatility = smile.applyAsDouble(y);
          return start + weight * volatility * volatility - y;
        };
    double step = excess.applyAsDouble(start);
    double near = start;
    for (double steps = 1.25; step != 0 && steps <= FURTHEST; steps *= 2) {
      double far = start + steps * step;
      if (far != near && excess.applyAsDouble(far) * step <= 0) {
        return new BrentSolver(2e-16, 2e-16, 0)
            .solve(1000, excess::applyAsDouble, Math.min(near, far), Math.max(near, far));
      }
      near = far;
    }
    return near;
  }
}
