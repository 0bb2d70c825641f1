package asianmc.job.resolve;

import asianmc.contract.Fixing;
import asianmc.contract.History;
import asianmc.contract.Leg;
import asianmc.contract.ResolvedTrade;
import asianmc.contract.TradeWarnings;
import asianmc.contract.Underlying;
import asianmc.contract.Underlying.Component;
import asianmc.job.files.JobCurrencies;
import asianmc.job.keys.Settings;
import asianmc.job.keys.TradeKeys;
import asianmc.math.Decimals;

/** Reads {@code conversion}, which only an underlying with a product or a ratio has. */
final class ConversionReader {
  private ConversionReader() {}

  static Underlying read(Settings settings, Underlying written, JobCurrencies currencies) {
    if (!written.converts()) {
      return written;
    }
    boolean average = settings.find(TradeKeys.CONVERSION) == TradeKeys.ConversionRate.AVERAGE;
    for (Component term : written.components()) {
      if (term.reciprocal() && !average) {
        throw settings.fault(
            TradeKeys.UNDERLYING,
            "divides a number by a market; for the reciprocal of its average, set conversion ="
                + " \"average\". For the average of its reciprocals, define a market with the"
                + " inverse quotes");
      }
      // The two averages drift differently, so unlike each day's product this one has an order.
      if (average && term.conversion() != null && !term.divides() && currencies.totals() == null) {
        settings.note(TradeWarnings.SECOND_IS_THE_RATE.with(term.conversion(), term.market()));
      }
    }
    return average ? written.convertedAtAverageRate() : written;
  }

  /** A reciprocal's own past prices are of one over the rate, which is easily overlooked. */
  static void checkPast(Settings settings, ResolvedTrade resolved, TradeMarket market) {
    Underlying underlying = resolved.trade().underlying();
    if (!underlying.isReciprocal()) {
      return;
    }
    Leg leg = resolved.averageLeg();
    History past = leg.schedule().history();
    double rate = past.sum() / past.weight();
    double ifInverted =
        Math.abs(StrictMath.log(Math.abs(leg.weight()) / rate / market.priceLevel()));
    if (ifInverted < Math.abs(StrictMath.log(rate / market.priceLevel()))
        && resolved.average().fixings().stream().noneMatch(Fixing::fromHistory)) {
      settings.note(
          TradeWarnings.PAST_OF_RECIPROCAL.with(Decimals.exact(leg.weight()), market.name()));
    }
  }
}
