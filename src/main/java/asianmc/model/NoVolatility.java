package asianmc.model;

import asianmc.curve.Curve;
import asianmc.curve.ForwardCurve;
import java.util.List;
import java.util.function.DoubleConsumer;

/**
 * Stands in for the model of a price of which only the forwards matter, as in a swap. It has no
 * quote, and no shift of volatilities changes it.
 */
public enum NoVolatility implements Model {
  MODEL;

  @Override
  public Dynamics dynamics(ForwardCurve forwards, TimeGrid grid) {
    return new BlackScholes(Curve.flatVolatility(0)).dynamics(forwards, grid);
  }

  @Override
  public Model withVolatilityShift(double amount) {
    return this;
  }

  /** The lowest of no volatilities, so that no shift is too large. */
  @Override
  public double lowestVolatility() {
    return Double.POSITIVE_INFINITY;
  }

  /** A swap has no kink, so its finite differences can take long steps, which round less. */
  @Override
  public double typicalVolatility(double horizon) {
    return 1;
  }

  @Override
  public List<String> quotes(double horizon) {
    return List.of();
  }

  @Override
  public boolean stepped() {
    return false;
  }

  @Override
  public void describe(DoubleConsumer sink) {
    sink.accept(0);
  }
}
