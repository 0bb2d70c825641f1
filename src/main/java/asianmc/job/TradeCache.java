package asianmc.job;

import asianmc.diagnostic.BadInput;
import asianmc.job.files.Axis;
import asianmc.job.files.MarketData;
import asianmc.job.keys.MarketKeys;
import asianmc.job.keys.Settings;
import asianmc.job.resolve.QuotedTrade;
import asianmc.job.resolve.Resolver;
import java.lang.ref.SoftReference;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the trades that were resolved last, so that the points which differ only in their shifts
 * share one. Threads may resolve the same trade at once: both then get equal results.
 */
final class TradeCache {
  /** Enough for each thread to be on a trade of its own, or for a long sweep inside the shifts. */
  private static final int SLOTS = 1024;

  private record CachedTrade(int number, QuotedTrade trade) {}

  private final List<Axis> axes;
  private final MarketData markets;
  private final BitSet shiftAxes = new BitSet();

  /** Soft, since a thousand trades of 20,000 fixings each may not fit in memory. */
  private final AtomicReferenceArray<@Nullable SoftReference<CachedTrade>> slots =
      new AtomicReferenceArray<>(SLOTS);

  TradeCache(List<Axis> axes, MarketData markets) {
    this.axes = axes;
    this.markets = markets;
    for (int k = 0; k < axes.size(); k++) {
      shiftAxes.set(
          k, axes.get(k).size() > 1 && !axes.get(k).sets(key -> !markets.keys().isShift(key)));
    }
  }

  /** The trade of the point with this index and these keys. */
  QuotedTrade resolve(int index, Settings settings) {
    if (shiftAxes.isEmpty() || settings.trace != null) {
      return Resolver.resolve(settings, markets);
    }
    int number = numberWithoutShifts(index);
    SoftReference<CachedTrade> slot = slots.get(number % SLOTS);
    CachedTrade cached = slot == null ? null : slot.get();
    if (cached == null || cached.number != number) {
      cached = new CachedTrade(number, resolveWithoutShifts(settings));
      slots.set(number % SLOTS, new SoftReference<>(cached));
    }
    return cached.trade;
  }

  /** The index that the point would have if no shift were swept. */
  private int numberWithoutShifts(int index) {
    int number = 0;
    int stride = 1;
    int rest = index;
    for (int k = axes.size() - 1; k >= 0; k--) {
      int size = axes.get(k).size();
      if (!shiftAxes.get(k)) {
        number += stride * (rest % size);
        stride *= size;
      }
      rest /= size;
    }
    return number + stride * rest;
  }

  private QuotedTrade resolveWithoutShifts(Settings settings) {
    Settings unshifted = settings.copy();
    MarketKeys.SHIFTS.forEach(unshifted::remove);
    try {
      return Resolver.resolve(unshifted, markets);
    } catch (BadInput e) {
      settings.addUseOf(unshifted);
      throw e;
    }
  }
}
