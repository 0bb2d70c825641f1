package asianmc.job;

import asianmc.calendar.ContractCode;
import asianmc.calendar.Listing;
import asianmc.diagnostic.BadInput;
import asianmc.job.files.LotSizes;
import asianmc.job.keys.FuturesKeys;
import asianmc.job.quotes.Futures;
import asianmc.result.Measure;
import asianmc.table.QuoteHistory;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Finds the future that each bucket of risk stands for: its name, and the size of its lot. */
public final class HedgeContracts {
  private static final HedgeContract NONE = new HedgeContract("", Double.NaN);

  private final LotSizes sizes;
  private final Expiries expiries;
  private final LocalDate today;
  private final Map<Measure, HedgeContract> known = new ConcurrentHashMap<>();

  /**
   * One bucket's future.
   *
   * @param name the exchange's code, or without a listing the table's name; empty if it has none
   * @param lotSize NaN unless the bucket is a delta in a market that has one
   */
  public record HedgeContract(String name, double lotSize) {}

  public HedgeContracts(Job job) {
    sizes = new LotSizes(job.file());
    expiries = new Expiries(job);
    today = Objects.requireNonNullElse(job.valuationDate(), LocalDate.MAX);
  }

  /** Whether the job gives any market a {@code listing} or a {@code lot_size}. */
  public boolean wanted() {
    return sizes.any();
  }

  public HedgeContract of(Measure bucket) {
    HedgeContract contract = known.get(bucket);
    return contract != null ? contract : known.computeIfAbsent(bucket, this::find);
  }

  private HedgeContract find(Measure bucket) {
    boolean delta = bucket.name().equals(Measure.DELTA.name());
    if (!delta && !bucket.name().equals(Measure.VEGA.name())) {
      return NONE;
    }
    String market = bucket.market();
    Object table = sizes.find(market, FuturesKeys.FUTURES);
    Expiries.Expiry expiry = expiries.of(bucket.bucket());
    String name = names(table).getOrDefault(expiry.written(), "");
    Listing listing = sizes.listing(market);
    YearMonth delivery = null;
    if (table != null && listing != null && expiry.date() != null) {
      ContractCode code = ContractCode.parse(name, expiry.date());
      delivery = code != null ? code.delivery() : listing.delivery(expiry.date());
      name = delivery == null ? name : listing.code(delivery);
    }
    return new HedgeContract(name, delta ? sizes.size(market, delivery) : Double.NaN);
  }

  /** The names in a table of futures on the job's day, by expiry. */
  private Map<String, String> names(@Nullable Object table) {
    try {
      Object day =
          table instanceof QuoteHistory<?> history
              ? history.asOf(() -> today, "", note -> {})
              : table;
      return day instanceof Futures futures ? futures.names() : Map.of();
    } catch (BadInput onlyRowsWithTheirOwnDatesReadIt) {
      return Map.of();
    }
  }
}
