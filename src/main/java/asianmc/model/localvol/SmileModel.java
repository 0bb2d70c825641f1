package asianmc.model.localvol;

import asianmc.curve.Curve;
import asianmc.curve.ForwardCurve;
import asianmc.curve.Smile;
import asianmc.curve.SmileQuote;
import asianmc.model.Model;
import java.util.List;
import java.util.function.DoubleConsumer;

/**
 * A model that is calibrated to a smile. Vega and its buckets bump the smile's quotes, and refit.
 */
public sealed interface SmileModel extends Model
    permits LocalVolatility, SmileShortcut, ScaledSmile {
  SmileFit fit();

  /** The forwards against which the smile was fitted. */
  ForwardCurve forwards();

  /** The same kind of model, in the same market, on other quotes. */
  SmileModel with(Smile other);

  /** The labels of the quotes up to the first expiry at or after the horizon. */
  @Override
  default List<String> quotes(double horizon) {
    List<SmileQuote> quotes = fit().smile().quotes();
    double last = Double.POSITIVE_INFINITY;
    for (SmileQuote quote : quotes) {
      last = quote.time() >= horizon ? Math.min(last, quote.time()) : last;
    }
    int count = quotes.size();
    while (quotes.get(count - 1).time() > last) {
      count--;
    }
    return quotes.subList(0, count).stream().map(SmileQuote::bucket).toList();
  }

  /** A quote's strike is fitted against the forward to its expiry, which may be the next one. */
  @Override
  default double lastForwardRead(double horizon) {
    double last = horizon;
    for (SmileQuote quote : fit().smile().quotes().subList(0, quotes(horizon).size())) {
      last = fit().smile().readsForwards(quote) ? Math.max(last, quote.time()) : last;
    }
    return last;
  }

  @Override
  default double lastRateRead(double horizon) {
    return fit().smile().discount() == null ? 0 : lastForwardRead(horizon);
  }

  @Override
  default Model withDiscount(Curve rates) {
    return fit().smile().discount() == null ? this : with(fit().smile().withDiscount(rates));
  }

  @Override
  default Model withQuoteShift(int quote, double amount) {
    return with(fit().smile().moved(quote, amount));
  }

  @Override
  default Model withVolatilityShift(double amount) {
    return with(fit().smile().shifted(amount));
  }

  @Override
  default double lowestVolatility() {
    return fit().smile().lowest();
  }

  @Override
  default void describe(DoubleConsumer sink) {
    fit().smile().describe(sink);
  }
}
