package asianmc.job.resolve;

import static asianmc.job.keys.CurrencyKeys.CURRENCY;
import static asianmc.job.keys.MarketKeys.RATE;

import asianmc.contract.Clock;
import asianmc.contract.Underlying;
import asianmc.curve.Curve;
import asianmc.diagnostic.BadInput;
import asianmc.job.files.MarketData;
import asianmc.job.keys.Setting;
import asianmc.job.keys.Settings;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Finds the key that gives each currency's interest rate for one trade, and reads its curve. */
final class CurrencyRates {
  private final Settings settings;
  private final MarketData data;
  private final Underlying underlying;
  private final String totals;
  private final String payment;

  /** The row's own rate, if it has one. */
  private final @Nullable Setting rowRate;

  /** {@code totals} is the job's currency, and {@code payment} the trade's. */
  CurrencyRates(
      Settings settings, MarketData data, Underlying underlying, String totals, String payment) {
    this.settings = settings;
    this.data = data;
    this.underlying = underlying;
    this.totals = totals;
    this.payment = payment;
    Setting rate = settings.given(RATE);
    rowRate = rate != null && rate.level() == Setting.Level.BOOK ? rate : null;
    if (rate != null && rate.level() == Setting.Level.JOB) {
      // The job's own rate is no mistake in a job whose trades are all in other currencies.
      settings.read.set(RATE.index());
    }
  }

  /** In a trade with a product or a ratio, a row's rate discounts and moves no forward. */
  boolean ownDiscount() {
    return rowRate != null && underlying.converts();
  }

  /** The keys whose {@code rate} discounts the trade. */
  Settings discounting() {
    return ownDiscount() ? settings : withRateOf(payment);
  }

  private Settings withRateOf(String currency) {
    Settings view = settings.view();
    view.replace(RATE, rateOf(currency));
    return view;
  }

  /** The row's rate is that of the trade's currency, and any other plain one that of the job's. */
  Setting rateOf(String currency) {
    if (rowRate != null && !ownDiscount() && currency.equals(payment)) {
      return rowRate;
    }
    Setting listed = data.find(settings, data.keys().rates().get(currency));
    Setting plain =
        !currency.equals(totals) ? null : rowRate == null ? settings.given(RATE) : data.jobRate();
    if (plain != null && (listed == null || plain.level().compareTo(listed.level()) > 0)) {
      return plain;
    }
    if (listed == null) {
      throw new BadInput(
          settings.fault(CURRENCY, "").place(),
          "the interest rate of "
              + currency
              + " is missing; add a line such as "
              + (currency.equals(totals)
                  ? "rate = \"4%\" above the first [table]"
                  : currency + " = \"2%\" below [rates]"));
    }
    return listed;
  }

  Map<String, Curve> curves(Set<String> currencies, Clock clock) {
    Map<String, Curve> curves = new TreeMap<>();
    currencies.forEach(currency -> curves.put(currency, curve(withRateOf(currency), clock)));
    return curves;
  }

  /** The curve of these keys' {@code rate}. */
  static Curve curve(Settings keys, Clock clock) {
    return new AssetQuotes(keys, clock, null, null).discount();
  }
}
