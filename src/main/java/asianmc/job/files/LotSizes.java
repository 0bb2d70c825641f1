package asianmc.job.files;

import asianmc.calendar.Listing;
import asianmc.calendar.Period;
import asianmc.contract.Underlying;
import asianmc.diagnostic.BadInput;
import asianmc.job.keys.CurrencyKeys;
import asianmc.job.keys.FuturesKeys;
import asianmc.job.keys.Setting;
import asianmc.job.keys.TradeKeys;
import asianmc.job.values.Key;
import asianmc.math.Decimals;
import java.time.YearMonth;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The size of one future in each market of a job: its {@code lot_size}, or else its listing's. */
public final class LotSizes {
  private final JobFile job;

  public LotSizes(JobFile job) {
    this.job = job;
  }

  /** Whether the job gives any market a size, and so asks for lots. */
  public boolean any() {
    return has("") || job.namedKeys.markets().stream().anyMatch(this::has);
  }

  private boolean has(String market) {
    return find(market, FuturesKeys.LOT_SIZE) != null || listing(market) != null;
  }

  /** A market's own value of a key, or else but for a pair the top level's, or else null. */
  public @Nullable Object find(String market, Key<?> key) {
    boolean pair = job.namedKeys.of(market).containsKey(CurrencyKeys.PAIR);
    Setting plain = pair ? null : job.settings.get(key);
    Setting setting = job.marketSettings.getOrDefault(job.namedKeys.of(market).get(key), plain);
    return setting == null ? null : setting.value();
  }

  public @Nullable Listing listing(String market) {
    return (Listing) find(market, FuturesKeys.LISTING);
  }

  /** NaN if the market has no size, or if the size depends on a month that is not known. */
  public double size(String market, @Nullable YearMonth delivery) {
    Listing listing = listing(market);
    // A size at the top level is for the markets that have no listing of their own.
    boolean ownListing = job.namedKeys.of(market).containsKey(FuturesKeys.LISTING);
    boolean ownSize = job.namedKeys.of(market).containsKey(FuturesKeys.LOT_SIZE);
    if (find(market, FuturesKeys.LOT_SIZE) instanceof Double size && (ownSize || !ownListing)) {
      return size;
    }
    return listing == null ? Double.NaN : listing.lotSize(delivery);
  }

  /**
   * The size of a lot of the trade with these cells. Markets without a size, such as exchange
   * rates, do not count. Throws unless the others agree on one.
   */
  double ofTrade(List<Setting> cells) {
    Set<String> named = job.namedKeys.markets();
    List<String> markets =
        value(cells, TradeKeys.UNDERLYING) instanceof Underlying underlying
            ? underlying.markets()
            : List.of(named.size() == 1 ? named.iterator().next() : "");
    YearMonth month =
        value(cells, TradeKeys.PERIOD) instanceof Period period && period.months() == 1
            ? period.first()
            : null;
    double common = Double.NaN;
    for (String market : markets.stream().filter(this::has).toList()) {
      double size = size(market, month);
      if (Double.isNaN(size)) {
        throw new BadInput(
            "a lot of "
                + listing(market)
                + " depends on the month; give a period of one month, or"
                + " strip monthly, or a quantity in place of lots");
      }
      if (size != common && !Double.isNaN(common)) {
        throw new BadInput(
            "the trade's markets have lots of "
                + Decimals.exact(common)
                + " and of "
                + Decimals.exact(size)
                + "; give a quantity in place of lots");
      }
      common = size;
    }
    if (Double.isNaN(common)) {
      throw new BadInput(
          "lots needs the size of a lot; give the trade's market a lot_size or a listing, or the"
              + " trade a quantity");
    }
    return common;
  }

  /** The last of a row's values of a key, or else the job's. */
  private @Nullable Object value(List<Setting> cells, Key<?> key) {
    Setting found = job.settings.get(key);
    for (Setting cell : cells) {
      found = cell.key().equals(key) ? cell : found;
    }
    return found == null ? null : found.value();
  }
}
