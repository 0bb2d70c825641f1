package asianmc.job.resolve;

import asianmc.contract.Leg;
import asianmc.curve.SmileQuote;
import asianmc.job.keys.MarketKeys;
import asianmc.job.keys.ModelKeys;
import asianmc.job.keys.Setting;
import asianmc.job.keys.Settings;
import asianmc.job.keys.SmileKeys;
import asianmc.job.quotes.QuotedFuture;
import asianmc.job.quotes.SmileWarnings;
import asianmc.market.Asset;
import asianmc.market.Market;
import asianmc.model.Jumping;
import asianmc.model.KnownVolatility;
import asianmc.model.Model;
import asianmc.model.localvol.SmileModel;
import java.util.BitSet;
import java.util.List;
import java.util.Set;

/**
 * Warns where a future's one volatility, or one smile, is read far from the time for which it was
 * quoted. A future is calm while it is far from expiry (Samuelson, 1965), which these models
 * ignore.
 */
final class ContractVolatilities {
  /** The models that spread a contract's implied variance evenly over its life. */
  private static final Set<String> CONSTANT_MODELS =
      Set.of("black-scholes", "local-volatility", "bachelier");

  /**
   * An average ends "long before" its contract if more years than this lie between. The front
   * contract of a quarterly strip and the third of a monthly one stay below it.
   */
  private static final double LONGEST_GAP = 0.3;

  /** Two months at their longest, in years. */
  private static final double OLDEST_SMILE = 62.5 / 365;

  private ContractVolatilities() {}

  /**
   * @param read the positions in the market's strip of the futures that {@code quoted} holds
   */
  static void check(TradeMarket market, Market quoted, BitSet read, List<Leg> legs) {
    Settings keys = market.settings();
    if (market.rolls() == null || !CONSTANT_MODELS.contains(keys.get(ModelKeys.MODEL).text())) {
      return;
    }
    int asset = 0;
    for (int k = read.nextSetBit(0); k >= 0; k = read.nextSetBit(k + 1)) {
      checkSmile(keys, market.future(k), quoted.assets().get(asset++));
    }
    checkEndOfAverage(keys, quoted, legs);
  }

  private static void checkSmile(Settings keys, QuotedFuture future, Asset asset) {
    if (diffusion(asset) instanceof SmileModel model && !Double.isNaN(future.volatility())) {
      SmileQuote quote = model.fit().smile().quotes().get(0);
      if (asset.expiry() - quote.time() > OLDEST_SMILE) {
        keys.note(
            SmileWarnings.SMILE_LONG_BEFORE_FUTURE.with(
                keys.name(SmileKeys.SMILE), quote.expiry(), future.label()));
      }
    }
  }

  private static void checkEndOfAverage(Settings keys, Market quoted, List<Leg> legs) {
    double end = 0;
    Asset lastRead = null;
    for (Leg leg : legs) {
      double[] times = leg.schedule().times();
      int last = times.length - 1;
      if (last >= 0 && times[last] > end && leg.underlying().market().equals(quoted.name())) {
        end = times[last];
        lastRead = quoted.assets().get(leg.underlying().contract(last));
      }
    }
    // A volatility in the trade's own row was chosen for that trade.
    Setting volatility = keys.given(MarketKeys.VOLATILITY);
    if (lastRead != null
        && constantUntil(lastRead) - end > LONGEST_GAP
        && (volatility == null || volatility.level() != Setting.Level.BOOK)) {
      keys.note(
          MarketWarnings.AVERAGE_LONG_BEFORE_EXPIRY.with(
              quoted.name().isEmpty() ? "" : " of " + quoted.name(),
              Math.round(12 * (lastRead.expiry() - end)),
              lastRead.label()));
    }
  }

  /** The expiry for which a future's one volatility is quoted; NaN if it has a curve of them. */
  private static double constantUntil(Asset future) {
    Model model = diffusion(future);
    if (model instanceof SmileModel smile) {
      return smile.fit().smile().quotes().get(0).time();
    }
    return model instanceof KnownVolatility known
            && known.volatility().flat()
            && known.volatility().lowest() > 0
        ? future.expiry()
        : Double.NaN;
  }

  private static Model diffusion(Asset asset) {
    return asset.model() instanceof Jumping jumping ? jumping.diffusion() : asset.model();
  }
}
