package asianmc.job.resolve;

import static asianmc.job.keys.ModelKeys.FACTOR_CORRELATION;
import static asianmc.job.keys.ModelKeys.INITIAL_VARIANCE;
import static asianmc.job.keys.ModelKeys.LONG_VARIANCE;
import static asianmc.job.keys.ModelKeys.MEAN_REVERSION;
import static asianmc.job.keys.ModelKeys.SHARE_CORRELATION;
import static asianmc.job.keys.ModelKeys.VOL_OF_VOL;

import asianmc.job.keys.Key;
import asianmc.job.keys.MarketKeys;
import asianmc.job.keys.ModelKeys;
import asianmc.job.keys.Settings;
import asianmc.math.Decimals;
import asianmc.model.BlackScholes;
import asianmc.model.Model;
import asianmc.model.heston.Heston;
import asianmc.model.twofactor.Factor;
import asianmc.model.twofactor.TwoFactor;
import java.util.List;

/** Resolves one point's model from the keys that it reads. */
final class Models {
  private Models() {}

  static Model resolve(Settings settings, Markets markets) {
    Model model =
        switch (settings.get(ModelKeys.MODEL)) {
          case BLACK_SCHOLES -> new BlackScholes(markets.volatility());
          case HESTON -> heston(settings);
          case TWO_FACTOR -> twoFactor(settings);
        };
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

  private static Model heston(Settings settings) {
    Heston model =
        new Heston(
            settings.get(INITIAL_VARIANCE),
            settings.get(MEAN_REVERSION),
            settings.get(LONG_VARIANCE),
            settings.get(VOL_OF_VOL),
            settings.get(SHARE_CORRELATION));
    if (model.initialVariance() == 0 && model.meanReversion() * model.longVariance() == 0) {
      throw settings.fault(
          INITIAL_VARIANCE, "is 0 and nothing raises it; for no volatility, use black-scholes");
    }
    return model;
  }

  private static Model twoFactor(Settings settings) {
    Double cap = settings.find(ModelKeys.VOLATILITY_CAP);
    TwoFactor model =
        new TwoFactor(
            factor(settings, ModelKeys.FAST),
            factor(settings, ModelKeys.SLOW),
            settings.get(FACTOR_CORRELATION),
            cap == null ? Double.POSITIVE_INFINITY : cap);
    if (!model.correlationsAreConsistent()) {
      throw settings.fault(
          FACTOR_CORRELATION,
          "with fast_correlation and slow_correlation makes no correlation matrix; the squares of"
              + " factor_correlation and slow_correlation must add up to less than 1");
    }
    boolean risesWithShare =
        model.fast().correlation() * model.fast().deviation() > 0
            || model.slow().correlation() * model.slow().deviation() > 0;
    if (cap == null && risesWithShare) {
      settings.notes.add(
          "a lognormal volatility that rises with the share can break put-call parity: set"
              + " volatility_cap");
    }
    return model;
  }

  private static Factor factor(Settings settings, List<Key<Double>> keys) {
    double[] values = keys.stream().mapToDouble(settings::get).toArray();
    return new Factor(values[0], values[1], values[2], values[3], values[4], values[5]);
  }
}
