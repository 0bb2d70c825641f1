package asianmc.engine.quadrature;

import asianmc.engine.quadrature.Stages.Stage;
import asianmc.math.Gaussian;
import asianmc.math.Scalars;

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

  FirstStep(Masses from, Stage stage, double strike, Accuracy accuracy) {
    this.from = from;
    points = from.points();
    slopes = new double[points.length];
    curvatures = new double[points.length];
    double[] moneyness = new double[points.length];
    double logStrike = Scalars.log(strike);
    for (int i = 0; i < points.length; i++) {
      moneyness[i] = Scalars.log(stage.mean() + points[i]) - logStrike;
    }
    double exercise = 0;
    int sign = accuracy.call() ? 1 : -1;
    for (Step.Normal normal : stage.step().normals(accuracy.tail())) {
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
      double paid = bell * Gaussian.tailRatio(Math.abs(d2));
      double received = strike * bell * Gaussian.tailRatio(Math.abs(d1));
      exercise += from.chances()[i] * (d2 > 0 ? normal.chance() - paid : paid);
      slopes[i] += sign * (d1 > 0 ? tilted * (mean + points[i]) - received : received);
      curvatures[i] += Gaussian.DENSITY_AT_ZERO * sign * scale * strike * bell;
    }
    return exercise;
  }
}
