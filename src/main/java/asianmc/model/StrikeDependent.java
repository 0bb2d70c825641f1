package asianmc.model;

import asianmc.market.Market;

/** A shortcut that stands for another model in each trade, since it reads that trade's strike. */
public interface StrikeDependent extends Model {
  /**
   * The model under which one trade is priced.
   *
   * @param market the quotes of the spot or future that this model moves
   * @param moneyness the strike that is left to reach, over the forward of the fixings that are
   *     left; NaN if the trade has no such strike, as a spread has none
   * @param fixings the rising future times at which the trade reads this price; for a continuous
   *     average, some times spread over its window
   */
  Model forTrade(Market market, double moneyness, double[] fixings);
}
