package asianmc.job.keys;

import static asianmc.job.keys.SmileChecks.points;

import asianmc.calendar.When;
import asianmc.chain.ChainExpiry;
import asianmc.chain.ChainSmile;
import asianmc.chain.ChainSmile.VolatilitySource;
import asianmc.chain.ListedOption;
import asianmc.chain.SmoothedExpiry;
import asianmc.chain.VolatilityBand;
import asianmc.curve.Curve;
import asianmc.curve.Smile;
import asianmc.curve.SmileConventions;
import asianmc.curve.SmileQuote;
import asianmc.diagnostic.BadInput;
import asianmc.diagnostic.Diagnostic;
import asianmc.job.quotes.SmileQuotes.OptionChain;
import asianmc.job.quotes.SmileWarnings;
import asianmc.math.Decimals;
import asianmc.model.localvol.SmileFit;
import asianmc.model.localvol.Stiffness;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The smile that an option chain gives in one market, and what the user should hear of it. All
 * trades in that market share it. Scenarios and Greeks move its pillars, and not the prices.
 */
final class SmileOfChain {
  private static final int MAX_CACHED = 1 << 10;
  private static final Map<List<Object>, SoftReference<SmileOfChain>> CACHE =
      new ConcurrentHashMap<>();

  /** The job's forward may differ from the chain's by this many deviations without a warning. */
  private static final double FORWARD_TOLERANCE = 0.1;

  /** The fit may leave a bid and an ask by this much volatility without a warning. */
  private static final double BAND_TOLERANCE = 0.0005;

  /** A chain is refused if the fit leaves a quarter of its bids and asks by more than this. */
  private static final double GROSS_EXCESS = 0.01;

  /** One expiry of the chain, with its time, its forward and its discount factor. */
  private record DatedExpiry(When expiry, double time, double forward, double discount) {}

  private final String key;
  private final ChainSmile chain;
  private final Smile smile;
  private final List<Diagnostic> diagnostics = new ArrayList<>();

  /** Kept, so that each row of a book is refused without another fit. */
  private @Nullable BadInput fault;

  private SmileOfChain(
      String key, OptionChain options, List<DatedExpiry> expiries, ModelKeys.Quoted quoted) {
    this.key = key;
    double unit = strikeUnit(options, expiries);
    List<ChainExpiry> dated = new ArrayList<>();
    for (DatedExpiry expiry : expiries) {
      List<ListedOption> own = new ArrayList<>(options.at(expiry.expiry));
      own.replaceAll(option -> option.with(dated(option.quote(), expiry.time, unit)));
      dated.add(new ChainExpiry(own, expiry.forward, expiry.discount));
    }
    chain = new ChainSmile(dated, options.hasVolatilities());
    smile =
        chain.smoothed()
            ? Smile.ofChain(chain.pillars(), chain.mids())
            : Smile.of(chain.pillars(), SmileConventions.DEFAULT, null);
    if (unit != 1) {
      diagnostics.add(SmileWarnings.CHAIN_STRIKES_IN_THOUSANDTHS.with(key));
    }
    if (!smile.quotes().isEmpty()) {
      checkForwards();
      checkVolatilities();
      accountForOptions();
      SmileFit fit = SmileFit.of(smile, quoted.forwards(), Stiffness.HIGH);
      SmileChecks.refuseMissingStrikes(fit);
      checkFit(fit);
    }
  }

  /**
   * A future takes only the last expiry that is not after its own and has quotes to fit.
   *
   * @param times of the expiries that are still to come
   */
  static SmileOfChain of(
      String key, OptionChain options, Map<When, Double> times, ModelKeys.Quoted quoted) {
    Curve discount = quoted.discount();
    List<DatedExpiry> expiries = new ArrayList<>();
    times.forEach(
        (when, time) -> {
          if (!(time > quoted.expiry())) {
            double forward = quoted.forwards().forward(time);
            expiries.add(new DatedExpiry(when, time, forward, discount.discountFactor(time)));
          }
        });
    expiries.sort(Comparator.comparingDouble(DatedExpiry::time));
    for (int k = expiries.size() - 1; k >= 0 && !Double.isNaN(quoted.expiry()); k--) {
      SmileOfChain last = cached(key, options, List.of(expiries.get(k)), quoted);
      if (!last.smile.quotes().isEmpty()) {
        return last;
      }
    }
    return cached(key, options, expiries, quoted);
  }

  private static SmileOfChain cached(
      String key, OptionChain options, List<DatedExpiry> expiries, ModelKeys.Quoted quoted) {
    List<Object> inputs = List.of(key, options, expiries);
    SoftReference<SmileOfChain> reference = CACHE.get(inputs);
    SmileOfChain known = reference == null ? null : reference.get();
    if (known == null) {
      if (CACHE.size() >= MAX_CACHED) {
        CACHE.clear();
      }
      known = new SmileOfChain(key, options, expiries, quoted);
      CACHE.put(inputs, new SoftReference<>(known));
    }
    if (known.fault != null) {
      throw known.fault;
    }
    return known;
  }

  Smile smile() {
    return smile;
  }

  /**
   * The smile of prices that are so many years old. They imply a total variance, so the volatility
   * of their own day was lower by the factor {@code sqrt(t / (t + age))}, with t the time now left.
   */
  Smile smileQuotedEarlier(double age) {
    if (age == 0 || chain.source() == VolatilitySource.COLUMN) {
      return smile;
    }
    List<SmileQuote> quotes = new ArrayList<>(smile.quotes());
    quotes.replaceAll(
        quote ->
            quote.withVolatility(
                quote.volatility() * Math.sqrt(quote.time() / (quote.time() + age))));
    return new Smile(quotes, smile.conventions(), smile.discount(), smile.observed(), smile.age());
  }

  boolean droppedAny() {
    return !chain.dropped().isEmpty();
  }

  List<Diagnostic> diagnostics() {
    return diagnostics;
  }

  /** As in ": 12 without a bid (from chain.csv:4), 1 in the money (chain.csv:9)"; or empty. */
  String reasonsForDropping() {
    StringJoiner reasons = new StringJoiner(", ", ": ", "").setEmptyValue("");
    chain
        .dropped()
        .forEach(
            (reason, options) ->
                reasons.add(
                    options.size()
                        + " "
                        + reason.words()
                        + (options.size() > 1 ? " (such as " : " (")
                        + options.get(0).quote().place()
                        + ")"));
    return reasons.toString();
  }

  /** 1000 if every expiry's middle strike lies within a factor of 3 of 1000 forwards; else 1. */
  private static double strikeUnit(OptionChain options, List<DatedExpiry> expiries) {
    for (DatedExpiry expiry : expiries) {
      double[] strikes =
          options.at(expiry.expiry).stream().mapToDouble(ListedOption::strike).sorted().toArray();
      double ratio = strikes[strikes.length / 2] / (1000 * expiry.forward);
      if (ratio < 1.0 / 3 || ratio > 3) {
        return 1;
      }
    }
    return expiries.isEmpty() ? 1 : 1000;
  }

  private static SmileQuote dated(SmileQuote quote, double time, double strikeUnit) {
    return new SmileQuote(
        time,
        quote.style(),
        quote.level() / strikeUnit,
        quote.volatility(),
        quote.expiry(),
        quote.label(),
        quote.place());
  }

  /** Names the expiry whose forward is furthest off, in deviations. */
  private void checkForwards() {
    SmoothedExpiry worst =
        chain.expiries().stream()
            .max(Comparator.comparingDouble(SmileOfChain::forwardGap))
            .orElseThrow();
    if (forwardGap(worst) > FORWARD_TOLERANCE) {
      diagnostics.add(
          SmileWarnings.CHAIN_FORWARD.with(
              key,
              worst.pillars().quotes().get(0).expiry(),
              Decimals.rounded(worst.chain().forward(), 6),
              Decimals.rounded(worst.chain().marketForward(), 6)));
    }
  }

  private static double forwardGap(SmoothedExpiry expiry) {
    return Math.abs(StrictMath.log(expiry.chain().forward() / expiry.chain().marketForward()))
        / expiry.deviationAtTheMoney();
  }

  private void checkVolatilities() {
    if (chain.source() == VolatilitySource.PRICES_OVER_COLUMN) {
      diagnostics.add(SmileWarnings.CHAIN_VOLATILITIES_REPLACED.with(key));
    }
    int off = chain.source() == VolatilitySource.COLUMN ? chain.volatilitiesOffTheirPrices() : 0;
    if (off > chain.kept() / 2) {
      diagnostics.add(SmileWarnings.CHAIN_VOLATILITIES_OFF_PRICES.with(key, off, chain.kept()));
    }
  }

  private void accountForOptions() {
    int dropped = chain.dropped().values().stream().mapToInt(List::size).sum();
    if (dropped > 0 || chain.smoothed()) {
      diagnostics.add(
          SmileWarnings.CHAIN_FITTED.with(
              key, chain.kept(), chain.expiries().size(), dropped, reasonsForDropping()));
    }
  }

  /** Holds the model itself, and not its pillars, against every option that is kept. */
  private void checkFit(SmileFit fit) {
    int outside = 0;
    int farOutside = 0;
    double largest = 0;
    SmileQuote worst = smile.quotes().get(0);
    for (int k = 0; k < chain.expiries().size(); k++) {
      SmoothedExpiry expiry = chain.expiries().get(k);
      for (VolatilityBand band : expiry.bands()) {
        double moneyness = StrictMath.log(band.option().strike() / expiry.chain().marketForward());
        double excess = band.excess(fit.volatility(k, moneyness));
        outside += excess > BAND_TOLERANCE ? 1 : 0;
        farOutside += excess <= GROSS_EXCESS ? 0 : 1;
        if (excess > largest) {
          largest = excess;
          worst = band.option().quote();
        }
      }
    }
    if (farOutside > chain.kept() / 4) {
      fault =
          new BadInput(
              worst.place(),
              "no smile without arbitrage comes near the chain: the fit leaves the bid and ask of "
                  + farOutside
                  + " of its "
                  + chain.kept()
                  + " options by over a point, most of all at "
                  + worst.bucket()
                  + "; check valuation_date and the market's price, or choose its rows with where");
    } else if (outside > 0) {
      diagnostics.add(
          SmileWarnings.CHAIN_OUTSIDE_BID_ASK
              .with(outside, chain.kept(), points(largest), worst.bucket())
              .at(worst.place()));
    }
  }
}
