package asianmc.engine.quadrature;

import asianmc.engine.quadrature.Stages.Stage;
import asianmc.math.Gaussian;
import asianmc.math.Scalars;
import java.util.List;

/**
 * The first step needs no grid: given the level {@code L} of all that follows it, the option on
 * {@code L exp(X)} has Black's formula, or a Poisson mixture of them (Merton, 1976).
 */
final class FirstStep {
  final Masses from;
  final double[] points;

  /** At each point {@code L dV/dL} and {@code L^2 d2V/dL2}, for the option's value {@code V}. */
  final double[] slopes;

  final double[] curvatures;

  /** The means of those over the points, and of {@code dV/dK}. */
  final double slope;

  final double curvature;
  final double strikeSlope;

  /** A point's time value is left out below this, so that all together lose at most one tail. */
  private final double negligible;

  FirstStep(Masses from, Stage stage, double strike, Accuracy accuracy) {
    this.from = from;
    points = new double[from.count()];
    slopes = new double[points.length];
    curvatures = new double[points.length];
    double[] moneyness = from.logs(stage.mean(), points);
    double logStrike = Scalars.log(strike);
    for (int i = 0; i < points.length; i++) {
      moneyness[i] -= logStrike;
    }
    double exercise = 0;
    int sign = accuracy.call() ? 1 : -1;
    List<Step.Normal> normals = stage.step().normals(accuracy.tail());
    negligible = accuracy.tail() / (Math.max(1, strike) * points.length * normals.size());
    for (Step.Normal normal : normals) {
      exercise += add(normal, moneyness, stage.mean(), strike, sign);
    }
    double slopeSum = 0;
    double curvatureSum = 0;
    for (int i = 0; i < points.length; i++) {
      slopeSum = Math.fma(from.chances()[i], slopes[i], slopeSum);
      curvatureSum = Math.fma(from.chances()[i], curvatures[i], curvatureSum);
    }
    slope = slopeSum;
    curvature = curvatureSum;
    strikeSlope = -sign * exercise;
  }

  /**
   * Adds one normal's part, and returns its part of the chance of exercise. One exponential serves
   * both legs, because {@code F density(d1) = K density(d2)}.
   */
  private double add(Step.Normal normal, double[] moneyness, double mean, double strike, int sign) {
    double deviation = Math.sqrt(normal.variance());
    double scale = sign / deviation;
    double tilted = normal.tiltedChance();
    double exercise = 0;
    for (int i = 0; i < points.length; i++) {
      double d2 = (moneyness[i] + normal.mean()) * scale;
      double d1 = d2 + sign * deviation;
      double bell = normal.chance() * Scalars.exp(-0.5 * d2 * d2);
      double paid = 0;
      double received = 0;
      if (bell * from.chances()[i] > negligible) {
        paid = bell * Gaussian.tailRatio(Math.abs(d2));
        received = strike * bell * Gaussian.tailRatio(Math.abs(d1));
      }
      exercise += from.chances()[i] * (d2 > 0 ? normal.chance() - paid : paid);
      slopes[i] += sign * (d1 > 0 ? tilted * (mean + points[i]) - received : received);
      curvatures[i] += Gaussian.DENSITY_AT_ZERO * sign * scale * strike * bell;
    }
    return exercise;
  }
}
