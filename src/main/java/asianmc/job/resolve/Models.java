package asianmc.job.resolve;

import asianmc.job.keys.MarketKeys;
import asianmc.job.keys.ModelKeys;
import asianmc.job.keys.Settings;
import asianmc.math.Decimals;
import asianmc.model.Model;

/** Resolves one point's model from the keys that it reads. */
final class Models {
  private Models() {}

  static Model resolve(Settings settings, Markets markets) {
    Model model = ModelKeys.MODELS.get(settings.get(ModelKeys.MODEL)).read(settings, markets);
    Double shift = settings.find(MarketKeys.VOLATILITY_SHIFT);
    if (shift == null || shift == 0) {
      return model;
    }
    if (!(model.lowestVolatility() + shift > 0)) {
      throw settings.fault(
          MarketKeys.VOLATILITY_SHIFT, Decimals.exact(shift) + " leaves no positive volatility");
    }
    return model.withVolatilityShift(shift);
  }
}
