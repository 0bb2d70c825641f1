package asianmc.model;

import asianmc.market.Curve;

/** A model with one Brownian motion whose volatility is known today: lognormal or normal. */
public interface KnownVolatility extends Model {
  Curve volatility();

  /** The price moves exactly from fixing to fixing. */
  @Override
  default boolean stepped() {
    return false;
  }
}
