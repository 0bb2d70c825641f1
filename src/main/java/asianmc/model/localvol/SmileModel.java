package asianmc.model.localvol;

import asianmc.market.Market;
import asianmc.market.Smile;
import asianmc.model.Model;
import java.util.List;
import java.util.function.DoubleConsumer;

/** A model that is made from a smile. Its volatilities are the smile's quotes. */
public sealed interface SmileModel extends Model permits LocalVolatility, SmileShortcut {
  SmileFit fit();

  /** The market against whose forwards the smile was fitted. */
  Market market();

  /** The same kind of model, in the same market, on other quotes. */
  SmileModel with(Smile other);

  /** Those up to the first expiry that is not before the horizon. */
  @Override
  default List<String> quotes(double horizon) {
    List<Smile.Quote> quotes = fit().smile().quotes();
    double last = Double.POSITIVE_INFINITY;
    for (Smile.Quote quote : quotes) {
      last = quote.time() >= horizon ? Math.min(last, quote.time()) : last;
    }
    int count = quotes.size();
    while (quotes.get(count - 1).time() > last) {
      count--;
    }
    return quotes.subList(0, count).stream().map(Smile.Quote::bucket).toList();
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
