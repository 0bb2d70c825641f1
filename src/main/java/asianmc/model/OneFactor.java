package asianmc.model;

import asianmc.market.Market;

/**
 * A model whose prices rise smoothly with one Brownian motion, which its scheme reads step by step
 * and in order. That is what conditioning by interpolation needs.
 */
public interface OneFactor extends Model {
  @Override
  PriceScheme dynamics(Market market, TimeGrid grid);
}
