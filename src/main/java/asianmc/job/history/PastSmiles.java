package asianmc.job.history;

import asianmc.curve.CarriedForwards;
import asianmc.curve.Curve;
import asianmc.curve.ForwardCurve;
import asianmc.curve.QuotedForwards;
import asianmc.curve.SmileSlice;
import asianmc.diagnostic.BadInput;
import asianmc.job.quotes.QuotedFuture;
import asianmc.job.resolve.PastQuotes;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A history of smiles, with all that gives each date's forwards, against which its moneyness is
 * measured.
 *
 * @param forwards today's, of a spot; null for futures. A part of them that has no history stays.
 */
record PastSmiles(
    DatedTable table,
    MarketHistory prices,
    @Nullable ForwardCurve forwards,
    RateTables rates,
    @Nullable DatedTable forwardTable) {

  /** One date's expiries, by rising time. */
  List<SmileSlice> on(PastQuotes quotes, LocalDate date, PastMoves moves) {
    Curve zeroRates = moves.ratesOn(date, rates.currency(), rates.today());
    SortedMap<Double, SmileSlice> byTime = new TreeMap<>();
    if (prices instanceof FuturesHistory futures) {
      // An expiry of the options belongs to the first future that outlives it.
      for (QuotedFuture future : futures.live(date)) {
        if (future.quote() > 0) {
          quotes
              .smile(QuotedForwards.flat(future.quote()), zeroRates, future.expiry())
              .forEach(slice -> byTime.putIfAbsent(slice.time(), slice));
        }
      }
    } else {
      quotes
          .smile(spotForwards(quotes, date, moves), zeroRates, null)
          .forEach(slice -> byTime.put(slice.time(), slice));
    }
    if (byTime.isEmpty()
        || !byTime.values().stream()
            .flatMapToDouble(slice -> Arrays.stream(slice.moneyness()))
            .allMatch(Double::isFinite)) {
      throw new BadInput(
          table.key()
              + " has no quotes that fit that day's prices; check its expiries and levels, and the"
              + " prices");
    }
    return List.copyOf(byTime.values());
  }

  private ForwardCurve spotForwards(PastQuotes quotes, LocalDate date, PastMoves moves) {
    double spot = ((SpotHistory) prices).on(date);
    if (forwards instanceof CarriedForwards carried) {
      return new CarriedForwards(
          spot,
          moves.ratesOn(date, rates.carry(), carried.rate()),
          moves.ratesOn(date, rates.dividend(), carried.dividend()),
          carried.ownRate());
    }
    return forwardTable == null
        ? Objects.requireNonNull(forwards).withSpot(spot)
        : quotes.forwards(forwardTable.setting(), spot);
  }
}
