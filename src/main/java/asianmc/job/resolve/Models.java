package asianmc.job.resolve;

import static asianmc.job.keys.MarketKeys.VOLATILITY_SHIFT;

import asianmc.job.keys.ModelKeys;
import asianmc.job.keys.Settings;
import asianmc.math.Decimals;
import asianmc.model.Model;

/** Resolves one point's model from the keys that it reads. */
final class Models {
  private Models() {}

  static Model resolve(Settings settings, Markets markets) {
    Model model = ModelKeys.MODELS.get(settings.get(ModelKeys.MODEL)).read(settings, markets);
    double shift = markets.volatilityShift();
    if (shift == 0) {
      return model;
    }
    if (!(model.lowestVolatility() + shift > 0)) {
      Settings own = settings.own(VOLATILITY_SHIFT);
      throw (own == null ? settings : own)
          .fault(VOLATILITY_SHIFT, Decimals.exact(shift) + " leaves no positive volatility");
    }
    return model.withVolatilityShift(shift);
  }
}
