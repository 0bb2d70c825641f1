package asianmc.engine.montecarlo.preintegration;

import static asianmc.math.Lanes.WIDTH;

import asianmc.math.Lanes;
import asianmc.math.Workspace;

/**
 * The tangent {@code L} to each path's {@code G} at its root, which is the control for a gamma. A
 * second difference of {@code max(G, 0)} has a spike where the sampled point meets the root. That
 * of {@code max(L, 0)} has the same spike, and its integral is known: {@code s (n(a) - a N(-a))},
 * for the slope {@code s} and the root {@code a}. A neighbouring problem's {@code L} has the same
 * slope, and passes through its own {@code G} there.
 */
final class RootTangent {
  /** In deviations. After a last step this short, the slope is as good as exact. */
  private static final double CONVERGED = 1e-5;

  /** In deviations: a point this near a root is near no other. */
  private static final double NEAR = 0.25;

  /** A slope that is only rounding sends {@code a} far out, where any control will do. */
  private static final double FARTHEST_ROOT = 30;

  /** At the point of contact. */
  final LineDifference.PathsAt paths;

  /**
   * 0 where the two spikes differ only by what cancels between a step up and a step down, and so
   * are both left out; 1 elsewhere.
   */
  final double[] keepsSpike;

  private final ExerciseLine line;
  private final Workspace space;
  private final double[] contact;
  private final double[] slope;

  /** The unbumped problem's {@code L} at the sampled point, and its integral. */
  private final double[][] own;

  RootTangent(PathsAlongDirection lines, int side, ExerciseLine line, Workspace space) {
    this.line = line;
    this.space = space;
    contact = space.row();
    slope = space.row();
    // Two secant steps beyond the price's own. A tangent that misses the root leaves spikes.
    double[] before = line.root();
    double[] gainBefore = lines.gain(side, before);
    Lanes.copy(line.slope(), slope);
    Secant.slope(line.anchor(), line.atAnchor(), before, gainBefore, slope);
    Lanes.copy(before, contact);
    Secant.step(gainBefore, slope, contact);
    double[] gain = space.row();
    paths =
        new LineDifference.PathsAt(lines.draws(side, contact), lines.simulate(side, contact, gain));
    Secant.slope(before, gainBefore, contact, gain, slope);
    keepsSpike = space.row();
    for (int i = 0; i < WIDTH; i++) {
      slope[i] = Secant.rising(gain[i], slope[i]);
      boolean exact = Math.abs(contact[i] - before[i]) < CONVERGED;
      keepsSpike[i] = exact && Math.abs(line.point().u()[i] - contact[i]) < NEAR ? 0 : 1;
    }
    own = tangent(gain);
  }

  /**
   * Adds {@code factor} times the change of the control: its integral, less its sample.
   *
   * @param gain a neighbour's {@code G} at the point of contact
   */
  void addControl(double factor, double[] gain, double[] out) {
    double[][] moved = tangent(gain);
    LineDifference.changeOfPayoff(own[0], moved[0], keepsSpike);
    Lanes.addScaled(-1, own[1], moved[1]);
    Lanes.addProduct(-1, moved[0], line.point().weight(), moved[1]);
    Lanes.addScaled(factor, moved[1], out);
  }

  private double[][] tangent(double[] gain) {
    double[] minusRoot = space.row();
    double[] atPoint = space.row();
    double[] integral = space.row();
    Lanes.divide(gain, slope, minusRoot);
    Lanes.addScaled(-1, contact, minusRoot);
    Lanes.clamp(minusRoot, -FARTHEST_ROOT, FARTHEST_ROOT, minusRoot);
    space.gaussian.density(minusRoot, integral);
    space.gaussian.cdf(minusRoot, atPoint);
    Lanes.addProduct(1, minusRoot, atPoint, integral);
    Lanes.product(1, integral, slope, integral);
    Lanes.combine(1, line.point().u(), 1, minusRoot, atPoint);
    Lanes.product(1, atPoint, slope, atPoint);
    return new double[][] {atPoint, integral};
  }
}
