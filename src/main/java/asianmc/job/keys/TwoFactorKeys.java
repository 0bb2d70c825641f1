package asianmc.job.keys;

import static asianmc.job.values.Parsers.Range.ANY;
import static asianmc.job.values.Parsers.Range.CORRELATION;
import static asianmc.job.values.Parsers.Range.NOT_NEGATIVE;
import static asianmc.job.values.Parsers.Range.POSITIVE;

import asianmc.job.values.Key;
import asianmc.model.Model;
import asianmc.model.twofactor.Factor;
import asianmc.model.twofactor.TwoFactor;
import java.util.List;

/** The keys of the two-factor model. */
final class TwoFactorKeys {
  static final KeyGroup KEYS = new KeyGroup();

  private static final List<Key<Double>> FAST = factor("fast_");
  private static final List<Key<Double>> SLOW = factor("slow_");
  private static final Key<Double> FACTOR_CORRELATION =
      KEYS.number(
          "factor_correlation",
          CORRELATION,
          "0",
          "The slow factor's loading on the fast one's own noise.");
  private static final Key<Double> VOLATILITY_CAP =
      KEYS.number("volatility_cap", POSITIVE, null, "The highest volatility; none by default.");

  private TwoFactorKeys() {}

  static Model read(Settings settings, ModelKeys.Quoted quoted) {
    Double cap = settings.find(VOLATILITY_CAP);
    TwoFactor model =
        new TwoFactor(
            factor(settings, FAST),
            factor(settings, SLOW),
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
      settings.note(ModelWarnings.UNCAPPED_VOLATILITY.with());
    }
    return model;
  }

  private static Factor factor(Settings settings, List<Key<Double>> keys) {
    double[] values = keys.stream().mapToDouble(settings::get).toArray();
    return new Factor(values[0], values[1], values[2], values[3], values[4], values[5]);
  }

  /** In the order of {@link Factor}'s components. */
  private static List<Key<Double>> factor(String prefix) {
    return List.of(
        KEYS.number(
            prefix + "initial", ANY, null, "The factor today. The volatility is exp(fast + slow)."),
        KEYS.number(prefix + "mean", ANY, null, "The level to which it reverts."),
        KEYS.number(prefix + "reversion", POSITIVE, null, "How fast it reverts, per year."),
        KEYS.number(prefix + "deviation", NOT_NEGATIVE, null, "Its deviation in the long run."),
        KEYS.number(prefix + "correlation", CORRELATION, null, "Of the factor and the price."),
        KEYS.number(prefix + "risk_premium", ANY, "0", "The market price of its risk."));
  }
}
