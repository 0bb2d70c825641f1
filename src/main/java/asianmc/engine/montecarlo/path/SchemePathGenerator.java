package asianmc.engine.montecarlo.path;

import asianmc.engine.Timeline;
import asianmc.math.Lanes;
import asianmc.math.Workspace;
import asianmc.model.PriceScheme;
import asianmc.random.Draws;

/** Takes the prices from a model that gives nothing else. */
record SchemePathGenerator(Timeline line, PriceScheme scheme) implements PathGenerator {
  @Override
  public void generate(Draws draws, Workspace space, PathState paths) {
    double[][] prices = scheme.prices(draws, space);
    double[] logReturn = space.row();
    for (int j = 0; j < line.nodes; j++) {
      if (paths.wantsGeometric) {
        Lanes.divide(prices[j], paths.price, logReturn);
        space.log.apply(logReturn, logReturn);
        Lanes.addScaled(line.remaining[j], logReturn, paths.logGeometric);
      }
      Lanes.copy(prices[j], paths.price);
      paths.observe(line, j);
    }
  }
}
