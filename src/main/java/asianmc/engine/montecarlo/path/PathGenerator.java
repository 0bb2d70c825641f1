package asianmc.engine.montecarlo.path;

import asianmc.engine.Timeline;
import asianmc.math.Workspace;
import asianmc.model.PriceScheme;
import asianmc.random.Draws;

/** Drives a block of share prices along a timeline. */
public interface PathGenerator {
  void generate(Draws draws, Workspace space, PathState paths);

  static PathGenerator plain(Timeline line) {
    if (line.dynamics instanceof PriceScheme scheme) {
      return new SchemePathGenerator(line, scheme);
    }
    return line.problem.lognormal()
        ? new LognormalPathGenerator(line, null)
        : new StochasticPathGenerator(line, null);
  }
}
