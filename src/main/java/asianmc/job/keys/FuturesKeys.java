package asianmc.job.keys;

import asianmc.calendar.Listing;
import asianmc.job.quotes.Futures;
import asianmc.job.quotes.FuturesTable;
import asianmc.job.values.Key;
import asianmc.job.values.Parsers;

/** The keys of a market that is quoted as a strip of futures. */
public final class FuturesKeys {
  static final KeyGroup KEYS = new KeyGroup();

  public static final Key<Listing> LISTING =
      KEYS.key(
          "listing",
          Key.Scope.INPUT,
          Listing.class,
          (raw, conventions) -> Listing.named(raw.single()),
          null,
          "The exchange's contract, such as NYMEX CL: gives the calendar, the expiries"
              + " and the lot.");
  public static final Key<Double> LOT_SIZE =
      KEYS.key(
          "lot_size",
          Key.Scope.INPUT,
          Double.class,
          Parsers.Range.POSITIVE,
          null,
          "The size of one future, for a hedge in lots. Default: the listing's.");
  public static final Key<Futures> FUTURES =
      KEYS.file(
          "futures",
          Futures.class,
          (table, keys) ->
              FuturesTable.read(table, keys.find(LISTING), keys.find(ContractKeys.VALUATION_DATE)),
          "A table of expiry, price and volatility, instead of spot and dividend.");
  public static final Key<Long> ROLL_DAYS =
      KEYS.point(
          "roll_days",
          Long.class,
          Parsers.whole(0, TradeKeys.MOST_DAYS),
          "0",
          "Fixings later than so many business days before an expiry read the next future.");
  public static final Key<Long> NEARBY =
      KEYS.point(
          "nearby",
          Long.class,
          Parsers.whole(1, TradeKeys.MOST_DAYS),
          "1",
          "1 reads the front future, 2 the one after it.");
  public static final Key<Double> CORRELATION_DECAY =
      KEYS.number(
          "correlation_decay",
          Parsers.Range.NOT_NEGATIVE,
          "0",
          "Two futures are correlated by exp(-decay * years between their expiries).");

  private FuturesKeys() {}
}
