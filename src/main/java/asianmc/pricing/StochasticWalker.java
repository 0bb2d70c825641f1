package asianmc.pricing;

import asianmc.math.Lanes;
import asianmc.math.Workspace;
import asianmc.model.Scenario;
import asianmc.random.Draws;
import org.jspecify.annotations.Nullable;

/** Simulates the volatility first, and then the share given the volatility, steered if guided. */
record StochasticWalker(Timeline line, @Nullable Guide guide) implements Walker {
  @Override
  public void walk(Draws draws, Workspace space, Walk walk) {
    Scenario scenario = line.dynamics.simulate(draws, space);
    walk.scenario = scenario;
    double[] deviation = space.row();
    double[] move = space.row();
    double[] shifted = space.row();
    double[] logWeight = space.row(0);
    double[] moneyness = space.row(guide == null ? 0 : guide.initialMoneyness());
    double[] ahead = space.row(0);
    for (int j = 0; guide != null && j < line.nodes; j++) {
      Lanes.addScaled(line.loading(j) * line.loading(j), scenario.variance()[j], ahead);
    }
    for (int j = 0; j < line.nodes; j++) {
      double[] normal = draws.increment(0, j);
      Lanes.sqrt(scenario.variance()[j], deviation);
      if (guide != null) {
        guide.shift(j, moneyness, ahead, scenario.outlook()[j], deviation, space, shifted);
        Lanes.addScaled(-line.loading(j) * line.loading(j), scenario.variance()[j], ahead);
        Lanes.addProduct(-1, shifted, normal, logWeight);
        Lanes.addProduct(-0.5, shifted, shifted, logWeight);
        Lanes.addScaled(1, normal, shifted);
        normal = shifted;
      }
      if (j == 0) {
        Lanes.divide(normal, deviation, walk.score);
      }
      Lanes.combine(1, scenario.growth()[j], -0.5, scenario.variance()[j], move);
      Lanes.addProduct(1, deviation, normal, move);
      if (guide != null) {
        Lanes.addScaled(line.loading(j), move, moneyness);
      }
      Lanes.affine(1, move, line.drift(j), move);
      walk.advance(line, j, move, space);
    }
    if (guide != null) {
      space.exp.apply(logWeight, logWeight);
      walk.weight = logWeight;
    }
  }
}
