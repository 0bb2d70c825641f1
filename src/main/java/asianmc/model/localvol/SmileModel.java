package asianmc.model.localvol;

import asianmc.market.Market;
import asianmc.market.Smile;
import asianmc.model.Model;
import java.util.function.DoubleConsumer;

/** A model that is made from a smile. Its volatilities are the smile's quotes. */
public sealed interface SmileModel extends Model permits LocalVolatility, SmileShortcut {
  SmileFit fit();

  /** The market against whose forwards the smile was fitted. */
  Market market();

  /** The same kind of model, in the same market, on other quotes. */
  SmileModel with(Smile other);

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
