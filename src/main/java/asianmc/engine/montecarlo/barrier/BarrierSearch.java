package asianmc.engine.montecarlo.barrier;

import asianmc.math.Lanes;
import asianmc.math.Workspace;
import asianmc.problem.WatchedSums;

/**
 * Finds a barrier's bound on {@code z} where no formula gives it. Each look's sum rises with {@code
 * z}, so the bound is the nearest of their roots. One iteration takes a Newton step for every look
 * from the same point, and moves to the nearest of those. It costs one pass over the terms, and not
 * one for each look.
 */
final class BarrierSearch {
  /** Too small to move a root, but far above the least slope of a Newton step. */
  private static final double TOUCH = 1e-150;

  private BarrierSearch() {}

  static double[] bound(PathLine line, WatchedSums watched, Workspace space) {
    double[] bound = space.row(0);
    LaneRoots.solve(
        (z, next) -> nearestStep(line.at(z), watched, z, next, space), line.reach(), bound, space);
    return bound;
  }

  private static void nearestStep(
      PathLine.TermPrices prices, WatchedSums watched, double[] z, double[] next, Workspace space) {
    double[] sum = space.row();
    double[] sumSlope = space.row();
    double[] price = space.row();
    double[] slope = space.row();
    int sign = watched.payoff.sign();
    Lanes.fill(sign * LaneRoots.FAR, next);
    for (int look = 0; look < watched.looks(); look++) {
      if (look == 0 || !watched.cumulative) {
        Lanes.fill(0, sum);
        Lanes.fill(0, sumSlope);
      }
      for (int k = watched.start(look); k < watched.end(look); k++) {
        if (watched.weight(k) != 0) {
          prices.read(k, price, slope);
          if (watched.logarithmic) {
            Lanes.clamp(price, Double.MIN_NORMAL, Double.MAX_VALUE, price);
            Lanes.divide(slope, price, slope);
            space.log.apply(price, price);
          }
          Lanes.addScaled(watched.weight(k), price, sum);
          Lanes.addScaled(watched.weight(k), slope, sumSlope);
        }
      }
      // A sum that rests on its level has touched it.
      Lanes.affine(1, sum, -watched.level(look), price);
      Lanes.affine(1, price, sign * TOUCH, price);
      LaneRoots.newtonStep(z, price, sumSlope, price);
      LaneRoots.keepNearest(sign, price, next);
    }
  }
}
