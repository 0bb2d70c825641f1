package asianmc.model;

import asianmc.curve.ForwardCurve;

/**
 * A model whose prices are smooth, increasing functions of the increments of a single Brownian
 * motion, which its scheme reads in order of time. Preintegration relies on that to interpolate a
 * path's prices along one direction of its draws.
 */
public interface OneFactor extends Model {
  @Override
  OneFactorScheme dynamics(ForwardCurve forwards, TimeGrid grid);

  /** How many steps its scheme takes before {@code lastFixing} that do not end at a fixing. */
  int extraSteps(double lastFixing);
}
