package asianmc.model.localvol;

import asianmc.curve.BlackQuote;
import asianmc.math.Scalars;
import java.util.Arrays;

/**
 * The derivatives of a {@link BassPeriod}'s option prices in its spline's coefficients. A
 * coefficient moves {@code f}, and {@code W(0)} then moves so that {@code X(0)} is unchanged:
 *
 * <pre>
 * df(w)  = f'(w) times the integral of d log s up to w
 * dW(0)  = -E df(W(0) + Z) / E f'(W(0) + Z)
 * dPrice = sign E[df(W(1)) + f'(W(1)) dW(0); exercised],  sign = 1 for a call and -1 for a put
 * </pre>
 *
 * <p>These steps are taken in reverse, so that one pass serves all coefficients.
 */
final class PriceGradients {
  private final BassPeriod period;
  private final HermiteTable end;
  private final DeviationSpline.Sensitivities spline;

  /** For each point {@code W(0)}: the probabilities of {@code W(1)}, and the first one's node. */
  private final double[][] transitions;

  private final int[] firstNodes;

  /** For each point {@code W(0)}: its probability, over {@code E f'(W(0) + Z)}. */
  private final double[] massOverSlope;

  /**
   * The probabilities of {@code W(1)}, without the period's correction for parity. With these a
   * call and a put have the very same gradient, so it does not jump as a strike passes the forward.
   */
  private final double[] masses;

  PriceGradients(BassPeriod period) {
    this.period = period;
    end = period.end;
    double[] moneyness = new double[end.size()];
    Arrays.setAll(moneyness, k -> Scalars.log(end.values()[k]));
    spline = period.spline.sensitivities(moneyness);
    int points = period.startPoints.length;
    transitions = new double[points][];
    firstNodes = new int[points];
    massOverSlope = new double[points];
    masses = new double[end.size()];
    for (int i = 0; i < points; i++) {
      firstNodes[i] = period.firstNode(period.startPoints[i], end.spacing());
      transitions[i] = period.normalWeights(period.startPoints[i], end.spacing(), end.size());
      BassPeriod.addScaled(period.before.masses()[i], transitions[i], masses, firstNodes[i]);
      massOverSlope[i] =
          period.before.masses()[i] / HermiteTable.dot(transitions[i], end.slopes(), firstNodes[i]);
    }
  }

  /** The gradient of the value of so many of each of these out-of-the-money options. */
  double[] of(double[] moneyness, double[] quantities) {
    int size = end.size();
    double[] exercised = new double[size];
    for (int q = 0; q < moneyness.length; q++) {
      if (quantities[q] != 0) {
        TailRule rule = period.exercise(moneyness[q]);
        double quantity = BlackQuote.side(moneyness[q]) * quantities[q];
        BassPeriod.addScaled(quantity, rule.weights(), exercised, rule.from());
      }
    }
    double[] inMotion = new double[size];
    double[] inEnd = new double[size];
    for (int k = 0; k < size; k++) {
      inMotion[k] = exercised[k] * end.slopes()[k];
      inEnd[k] = exercised[k] * masses[k];
    }
    for (int i = 0; i < transitions.length; i++) {
      double inStart = HermiteTable.dot(transitions[i], inMotion, firstNodes[i]);
      if (inStart != 0) {
        BassPeriod.addScaled(-massOverSlope[i] * inStart, transitions[i], inEnd, firstNodes[i]);
      }
    }
    return spline.transposed(inLocalDeviation(inEnd));
  }

  /**
   * From the gradient in {@code f} to that in {@code log s}, node by node. Each cell's integral is
   * that of the cubic through four nodes. Where the integral starts does not matter, since that
   * only shifts {@code W}, so it starts at 0 and the sums of both tails keep their digits.
   */
  private double[] inLocalDeviation(double[] inEnd) {
    int last = inEnd.length - 1;
    double[] gradient = new double[inEnd.length];
    for (int side = -1; side <= 1; side += 2) {
      double beyond = 0;
      for (int k = side > 0 ? last : 0; k != period.zeroNode(); k -= side) {
        beyond += side * end.spacing() / 24 * end.slopes()[k] * inEnd[k];
        gradient[k] += 13 * beyond;
        gradient[k - side] += 13 * beyond;
        gradient[k - 2 * side] -= beyond;
        gradient[Math.max(0, Math.min(last, k + side))] -= beyond;
      }
    }
    return gradient;
  }
}
