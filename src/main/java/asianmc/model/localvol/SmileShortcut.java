package asianmc.model.localvol;

import asianmc.market.Curve;
import asianmc.market.Market;
import asianmc.market.Smile;
import asianmc.model.BlackScholes;
import asianmc.model.Lognormal;
import asianmc.model.StrikeDependent;
import asianmc.model.TimeGrid;
import asianmc.model.VolatilityScheme;
import java.util.List;

/**
 * The desks' shortcut: Black-Scholes, with each fixing's volatility read from the smile at the
 * moneyness that the remaining fixings must reach. A trade that has none takes the money.
 */
public record SmileShortcut(SmileFit fit, Market market)
    implements SmileModel, Lognormal, StrikeDependent {
  @Override
  public BlackScholes forTrade(Market moved, double moneyness, double[] fixings) {
    return new BlackScholes(
        fit.moved(fit.smile(), moved)
            .termStructure(
                moneyness > 0 ? StrictMath.log(moneyness) : 0,
                fixings.length == 0 ? 0 : fixings[fixings.length - 1]));
  }

  @Override
  public double[] kinks() {
    return new BlackScholes(volatility()).kinks();
  }

  @Override
  public List<String> quotes(double horizon) {
    return SmileModel.super.quotes(horizon);
  }

  /** At the money. */
  @Override
  public Curve volatility() {
    return fit.termStructure(0, fit.expiry(fit.slices().size() - 1));
  }

  @Override
  public VolatilityScheme dynamics(Market moved, TimeGrid grid) {
    return new BlackScholes(volatility()).dynamics(moved, grid);
  }

  @Override
  public SmileModel with(Smile other) {
    return new SmileShortcut(fit.moved(other, market), market);
  }
}
