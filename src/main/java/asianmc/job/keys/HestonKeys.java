package asianmc.job.keys;

import static asianmc.job.values.Parsers.Range.CORRELATION;
import static asianmc.job.values.Parsers.Range.NOT_NEGATIVE;

import asianmc.job.values.Key;
import asianmc.model.Model;
import asianmc.model.heston.Heston;

/** The keys of Heston's model. */
final class HestonKeys {
  static final KeyGroup KEYS = new KeyGroup();

  private static final Key<Double> INITIAL_VARIANCE =
      KEYS.number("initial_variance", NOT_NEGATIVE, null, "The variance today.");
  private static final Key<Double> MEAN_REVERSION =
      KEYS.number("mean_reversion", NOT_NEGATIVE, null, "How fast the variance reverts, per year.");
  private static final Key<Double> LONG_VARIANCE =
      KEYS.number("long_variance", NOT_NEGATIVE, null, "The variance to which it reverts.");
  private static final Key<Double> VOL_OF_VOL =
      KEYS.number("vol_of_vol", NOT_NEGATIVE, null, "The volatility of the variance.");
  private static final Key<Double> SHARE_CORRELATION =
      KEYS.number("correlation", CORRELATION, null, "Of the variance and the price.");

  private HestonKeys() {}

  static Model read(Settings settings, ModelKeys.Quoted quoted) {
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
}
