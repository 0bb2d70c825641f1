package asianmc.engine.quadrature;

import asianmc.engine.quadrature.Stages.Stage;
import asianmc.math.Gaussian;
import asianmc.math.Scalars;
import java.util.List;

/**
 * The last stage of the recursion, which is the first step in time. It needs no grid. Given the
 * level {@code L} of the sum after that step, the option on {@code L exp(X)} has Black's formula,
 * or with jumps a Poisson mixture of them (Merton, 1976). This averages that formula over the law
 * of {@code L}.
 */
final class FirstStep {
  /**
   * The law of the later terms, whose values are the {@code points}: {@code L = stage.mean +
   * point}.
   */
  final Masses from;

  final double[] points;

  /** At each point {@code L dV/dL} and {@code L^2 d2V/dL2}, for the option's value {@code V}. */
  final double[] slopes;

  final double[] curvatures;

  /**
   * The expectations over {@code L} of those two, and of {@code dV/dK}. The price is {@code slope +
   * K strikeSlope}.
   */
  final double slope;

  final double curvature;
  final double strikeSlope;

  /**
   * A point's time value is dropped if it is below this, so that all of them together lose at most
   * {@link Accuracy#tail}.
   */
  private final double negligible;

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
    List<LogReturn.MixtureComponent> normals = stage.step().normals(accuracy.tail());
    negligible = accuracy.tail() / (Math.max(1, strike) * points.length * normals.size());
    for (LogReturn.MixtureComponent normal : normals) {
      exercise += add(normal, moneyness, stage.mean(), strike, sign);
    }
    double slopeSum = 0;
    double curvatureSum = 0;
    for (int i = 0; i < points.length; i++) {
      slopeSum = Math.fma(from.probabilities()[i], slopes[i], slopeSum);
      curvatureSum = Math.fma(from.probabilities()[i], curvatures[i], curvatureSum);
    }
    slope = slopeSum;
    curvature = curvatureSum;
    strikeSlope = -sign * exercise;
  }

  /**
   * Adds one component of the mixture to the slopes and curvatures, and returns its part of the
   * probability of exercise. One exponential serves both terms of Black's formula, because {@code F
   * n(d1) = K n(d2)}.
   */
  private double add(
      LogReturn.MixtureComponent normal, double[] moneyness, double mean, double strike, int sign) {
    double deviation = Math.sqrt(normal.variance());
    double scale = sign / deviation;
    double weightedProbability = normal.shareProbability();
    double exercise = 0;
    for (int i = 0; i < points.length; i++) {
      double d2 = (moneyness[i] + normal.mean()) * scale;
      double d1 = d2 + sign * deviation;
      double density = normal.probability() * Scalars.exp(-0.5 * d2 * d2);
      double paid = 0;
      double received = 0;
      if (density * from.probabilities()[i] > negligible) {
        paid = density * Gaussian.tailRatio(Math.abs(d2));
        received = strike * density * Gaussian.tailRatio(Math.abs(d1));
      }
      exercise += from.probabilities()[i] * (d2 > 0 ? normal.probability() - paid : paid);
      slopes[i] += sign * (d1 > 0 ? weightedProbability * (mean + points[i]) - received : received);
      curvatures[i] += Gaussian.DENSITY_AT_ZERO * sign * scale * strike * density;
    }
    return exercise;
  }
}
