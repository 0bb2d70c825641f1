package asianmc.job;

import asianmc.contract.Payoff;
import asianmc.contract.Structure;
import asianmc.diagnostic.BadInput;
import asianmc.job.files.Axis;
import asianmc.job.files.MarketData;
import asianmc.job.keys.ContractKeys;
import asianmc.job.keys.MarketKeys;
import asianmc.job.keys.Setting;
import asianmc.job.keys.Settings;
import asianmc.job.resolve.PayoffReader;
import asianmc.job.resolve.QuotedTrade;
import asianmc.job.resolve.Resolver;
import asianmc.job.values.Key;
import java.lang.ref.SoftReference;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Keeps resolved trades, so that the points which differ only in their shifts and their payoff
 * share one. Most rows of a large book are another strike on an average that an earlier row has.
 * Threads may resolve the same trade at once: both then get equal results.
 */
final class TradeCache {
  /** Enough for the options and swaps of every month of five years, on over a dozen markets. */
  private static final int MOST_KEPT = 2048;

  private static final int IDENTITY_LENGTH = 128;

  private final List<Axis> axes;
  private final MarketData markets;

  /** The axes along which a trade stays the same: those of shifts, and of its payoff. */
  private final BitSet sharedAxes = new BitSet();

  /** Soft, since a thousand trades of 20,000 fixings each may not fit in memory. */
  private final Map<String, SoftReference<QuotedTrade>> kept = new ConcurrentHashMap<>();

  /**
   * The hashes of recent trades. Without a shared axis a trade is kept only when it comes again, so
   * that a book whose every row has its own spot pays nothing for this cache.
   */
  private final int[] seen;

  /** Without a book or a shared axis, no two points have the same trade. */
  private final boolean mayRepeat;

  TradeCache(List<Axis> axes, MarketData markets, boolean book) {
    this.axes = axes;
    this.markets = markets;
    for (int k = 0; k < axes.size(); k++) {
      Axis axis = axes.get(k);
      boolean shifts = !axis.sets(key -> !markets.keys().isShift(key));
      sharedAxes.set(k, axis.size() > 1 && (shifts || isOfPayoff(axis.value(0))));
    }
    mayRepeat = book || !sharedAxes.isEmpty();
    seen = new int[book ? 4 * MOST_KEPT : 0];
  }

  /** The trade of the point with this index, these cells of the book, and these keys in all. */
  QuotedTrade resolve(int index, List<Setting> cells, Settings settings) {
    Payoff payoff = mayRepeat && settings.trace == null ? payoff(settings) : null;
    if (payoff == null) {
      return Resolver.resolve(settings, markets);
    }
    String identity = identity(index, cells, PayoffReader.floats(settings), payoff);
    SoftReference<QuotedTrade> reference = kept.get(identity);
    QuotedTrade known = reference == null ? null : reference.get();
    if (known == null && (!sharedAxes.isEmpty() || comesAgain(identity))) {
      known = resolveWithoutShifts(settings);
      if (kept.size() >= MOST_KEPT) {
        kept.clear();
      }
      kept.put(identity, new SoftReference<>(known));
    }
    QuotedTrade trade = known == null ? null : known.paying(payoff);
    return trade != null ? trade : Resolver.resolve(settings, markets);
  }

  /** Null if it is invalid. The resolver then says so, unless it meets another fault first. */
  private static @Nullable Payoff payoff(Settings settings) {
    try {
      return PayoffReader.read(settings);
    } catch (BadInput reportedByTheResolver) {
      return null;
    }
  }

  private static boolean isOfPayoff(Setting setting) {
    Key<?> key = setting.key();
    return key == ContractKeys.STRIKE || key == ContractKeys.TYPE || key == ContractKeys.LEGS;
  }

  private boolean comesAgain(String identity) {
    int slot = Math.floorMod(identity.hashCode(), seen.length - 1);
    boolean again = seen[slot] == identity.hashCode();
    seen[slot] = identity.hashCode();
    return again;
  }

  /** The index that the point would have in its row's sweep, if that lacked the shared axes. */
  private int placeOnOtherAxes(int index) {
    int place = 0;
    int stride = 1;
    int rest = index;
    for (int k = axes.size() - 1; k >= 0; k--) {
      int size = axes.get(k).size();
      if (!sharedAxes.get(k)) {
        place += stride * (rest % size);
        stride *= size;
      }
      rest /= size;
    }
    return place;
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

  /**
   * Spells out all that tells two trades of one job apart, before their payoffs are put in. Of a
   * payoff it matters only whether its strike floats, which adds a leg, and whether it is linear,
   * and so needs no model. Within one book, a cell's text determines its value.
   */
  private String identity(int index, List<Setting> cells, boolean floating, Payoff payoff) {
    boolean linear = payoff instanceof Structure structure && structure.linear();
    StringBuilder identity = new StringBuilder(IDENTITY_LENGTH).append(placeOnOtherAxes(index));
    identity.append(floating ? 'F' : 'K').append(linear ? 'L' : 'O');
    for (Setting cell : cells) {
      String text = isOfPayoff(cell) ? "" : cell.raw().text();
      identity.append(cell.key().index()).append((char) ('A' + cell.level().ordinal()));
      identity.append(text.length()).append(':').append(text);
    }
    return identity.toString();
  }
}
