package asianmc.pricing;

import asianmc.math.Workspace;
import asianmc.random.Draws;

/** Drives a block of share prices along a timeline. */
interface Walker {
  void walk(Draws draws, Workspace space, Walk walk);

  static Walker plain(Timeline line) {
    return line.problem.lognormal()
        ? new LognormalWalker(line, null)
        : new StochasticWalker(line, null);
  }
}
