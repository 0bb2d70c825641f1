package asianmc.engine.montecarlo.preintegration;

import static asianmc.math.Lanes.WIDTH;

import asianmc.contract.OptionPayoff;
import asianmc.math.Scalars;
import asianmc.math.Vectors;
import asianmc.math.Workspace;
import asianmc.problem.Observations;
import java.util.Arrays;

/**
 * Where {@link PreintegrationKernel} integrates.
 *
 * @param z where the path with no residuals meets the strike
 * @param slope of the call's gain there
 * @param side 1 if the call is simulated and -1 if the put is; parity gives the other
 */
record IntegrationCentre(double z, double slope, int side) {
  /** The model's tables end at about so many deviations. */
  private static final double FARTHEST = 7;

  /**
   * Scans the path with no residuals at one {@code z} for each lane of a block, and takes the
   * crossing nearest to 0.
   */
  static IntegrationCentre of(PathsAlongDirection.Setup setup) {
    Workspace space = new Workspace();
    double[] zero = space.row(0);
    double[] z = space.row();
    Arrays.setAll(z, i -> FARTHEST * (2.0 * i / (WIDTH - 1) - 1));
    double[] gain = new PathsAlongDirection(setup, (driver, step) -> zero, space).gain(1, z);
    double centre = gain[WIDTH / 2] > 0 ? -FARTHEST : FARTHEST;
    double slope = 0;
    // The residuals add noise where prices move fast: by the mean square of the gain's slope.
    double callLessPutNoise = 0;
    for (int i = 1; i < WIDTH; i++) {
      double rise = gain[i] - gain[i - 1];
      if (gain[i - 1] <= 0 && gain[i] > 0 && Math.abs(z[i]) < Math.abs(centre)) {
        slope = rise / (z[i] - z[i - 1]);
        centre = z[i] - gain[i] / slope;
      }
      callLessPutNoise += Math.signum(gain[i]) * rise * rise * Scalars.exp(-z[i] * z[i] / 2);
    }
    // The put is bounded, so it is the safer side, unless the call is the smaller by far. Under an
    // equity's skew the call is also the quieter one.
    boolean call = centre > Vectors.largest(setup.direction().loadings()) || callLessPutNoise < 0;
    // The mean of a geometric average is not known, so there is no parity to give the other.
    boolean geometric = setup.timeline().problem.contract().geometric();
    return new IntegrationCentre(
        centre, slope, geometric ? setup.timeline().sign() : call ? 1 : -1);
  }

  /** The option's value less that of the simulated side, before discounting. */
  double parity(Observations observations) {
    OptionPayoff option = observations.contract.option();
    return side == option.sign() ? 0 : option.sign() * (observations.meanSum() - option.strike());
  }
}
