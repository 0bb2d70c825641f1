package asianmc.model;

import java.util.function.DoubleConsumer;

/** How the share's volatility behaves. */
public interface Model {
  /** The dynamics between the times at which the price is needed. */
  VolatilityScheme dynamics(TimeGrid grid);

  /** The model with its volatility higher by {@code amount}: this defines vega. */
  Model withVolatilityShift(double amount);

  /** How far the volatility can be shifted down. */
  double lowestVolatility();

  /** The model a moment later, with the volatility's state unchanged. */
  default Model after(double moment) {
    return this;
  }

  /** The number of Brownian motions that drive the volatility: 0 if it is not random. */
  int factors();

  /** How many time steps to {@code horizon} make the scheme's bias negligible. */
  int defaultSteps(double horizon);

  /** Feeds every number that defines this model to {@code sink}. */
  void describe(DoubleConsumer sink);
}
