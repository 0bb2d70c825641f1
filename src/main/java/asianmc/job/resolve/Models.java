package asianmc.job.resolve;

import static asianmc.job.keys.MarketKeys.VOLATILITY_SHIFT;

import asianmc.job.keys.ModelKeys;
import asianmc.job.keys.Settings;
import asianmc.math.Decimals;
import asianmc.model.Model;

/** Resolves one point's model from the keys that it reads. */
final class Models {
  /** Lets a shift leave the total variance exactly flat. */
  private static final double ROUNDING = 1e-12;

  private Models() {}

  static Model resolve(Settings settings, Markets markets) {
    Model model = ModelKeys.MODELS.get(settings.get(ModelKeys.MODEL)).read(settings, markets);
    double shift = markets.volatilityShift();
    if (shift == 0) {
      return model;
    }
    Settings own = settings.own(VOLATILITY_SHIFT);
    if (!(model.lowestVolatility() + shift > 0)) {
      throw (own == null ? settings : own)
          .fault(VOLATILITY_SHIFT, Decimals.exact(shift) + " leaves no positive volatility");
    }
    if (model.volatilityRoom() + shift < -ROUNDING) {
      throw (own == null ? settings : own)
          .fault(
              VOLATILITY_SHIFT,
              Decimals.exact(shift)
                  + " makes the curve's total variance fall; it can be shifted down by at most "
                  + Decimals.rounded(Math.max(0, model.volatilityRoom()), 3));
    }
    return model.withVolatilityShift(shift);
  }
}
