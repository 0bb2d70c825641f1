package asianmc.job.resolve;

import asianmc.calendar.When;
import asianmc.curve.Curve;
import asianmc.curve.ForwardCurve;
import asianmc.curve.SmileSlice;
import asianmc.job.keys.ContractKeys;
import asianmc.job.keys.FuturesKeys;
import asianmc.job.keys.MarketKeys;
import asianmc.job.keys.ModelKeys;
import asianmc.job.keys.Setting;
import asianmc.job.keys.Settings;
import asianmc.job.keys.SmileKeys;
import asianmc.job.quotes.QuotedFuture;
import asianmc.job.values.Key;
import asianmc.job.values.Raw;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Reads a market's dated tables as a job would whose valuation date was an earlier day. Times count
 * from that day. What is read or noted here leaves no trace in the job.
 */
public final class PastQuotes {
  private final Settings keys;

  /** {@code market} is the market's view of the job's keys, without any row of the book. */
  public PastQuotes(Settings market, LocalDate day) {
    keys = market.copy();
    give(ContractKeys.VALUATION_DATE, day);
  }

  /**
   * Whether a future's volatility is that of its own row, and not of the key {@code volatility}.
   */
  public static boolean hasOwnVolatility(Settings market, QuotedFuture future) {
    return !quotes(market, future).overridden(future);
  }

  /** The zero rates or yields of a table. */
  public Curve rates(Setting table) {
    keys.replace(MarketKeys.RATE, table);
    return quotes(keys, null).discount();
  }

  public Curve volatilities(Setting table) {
    keys.replace(MarketKeys.VOLATILITY, table);
    return quotes(keys, null).volatility();
  }

  /** The forwards of a table, from that day's spot. */
  public ForwardCurve forwards(Setting table, double spot) {
    keys.replace(MarketKeys.FORWARD_CURVE, table);
    keys.remove(MarketKeys.DIVIDEND);
    give(MarketKeys.SPOT, spot);
    return quotes(keys, null).forwards();
  }

  /**
   * The expiries of the market's smile that one price reads.
   *
   * @param future null for a spot, which reads them all
   */
  public List<SmileSlice> smile(ForwardCurve forwards, Curve discount, @Nullable When future) {
    AssetQuotes dates = quotes(keys, null);
    double expiry = future == null ? Double.NaN : dates.years(FuturesKeys.FUTURES, future);
    return SmileKeys.smile(keys, new QuotedThen(dates, forwards, discount, expiry))
        .slices(forwards);
  }

  /** Whether the market's calendar is open on this day. */
  public static Predicate<LocalDate> businessDays(Settings market) {
    return new KeyedConventions(market.copy()).clock().calendars()::isBusinessDay;
  }

  private void give(Key<?> key, Object value) {
    keys.replace(key, new Setting(key, Raw.of(""), value, "", Setting.Level.SWEEP));
  }

  private static AssetQuotes quotes(Settings keys, @Nullable QuotedFuture future) {
    return new AssetQuotes(keys, new KeyedConventions(keys).clock(), null, future);
  }

  /** One price of that day, as a smile needs it. */
  private record QuotedThen(AssetQuotes dates, ForwardCurve forwards, Curve discount, double expiry)
      implements ModelKeys.Quoted {
    @Override
    public Curve volatility() {
      return dates.volatility();
    }

    @Override
    public double years(Key<?> key, When when) {
      return dates.years(key, when);
    }
  }
}
