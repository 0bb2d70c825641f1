package asianmc.model;

import asianmc.market.Curve;
import asianmc.market.Market;

/**
 * One price that a fixing can read, a spot or one future, and how it moves.
 *
 * @param expiry in years; NaN for a spot
 * @param label the expiry as it was written; empty for a spot
 */
public record Asset(Market market, Model model, double expiry, String label) {
  public static Asset spot(Market market, Model model) {
    return new Asset(market, model, Double.NaN, "");
  }

  /** A future, for trades that are discounted at {@code rate}. */
  public static Asset future(double price, Curve rate, Model model, double expiry, String label) {
    return new Asset(Market.future(price, rate), model, expiry, label);
  }

  public boolean isFuture() {
    return !Double.isNaN(expiry);
  }

  public Asset with(Market other) {
    return new Asset(other, model, expiry, label);
  }

  public Asset with(Model other) {
    return new Asset(market, other, expiry, label);
  }

  public Asset after(double moment) {
    return new Asset(market.after(moment), model.after(moment), expiry - moment, label);
  }
}
