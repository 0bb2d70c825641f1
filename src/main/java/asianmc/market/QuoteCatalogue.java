package asianmc.market;

import asianmc.curve.CarriedForwards;
import asianmc.curve.Curve;
import asianmc.curve.QuotedForwards;
import asianmc.market.Denomination.MarketUse;
import asianmc.market.Quote.QuoteKind;
import asianmc.model.KnownVolatility;
import asianmc.model.Model;
import asianmc.model.NoVolatility;
import asianmc.model.StrikeDependent;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleFunction;

/** Lists a snapshot's quotes, as far as they matter up to a trade's last fixing and its payment. */
final class QuoteCatalogue {
  private final Snapshot snapshot;
  private final Currencies currencies;
  private final double horizon;
  private final double maturity;
  private final List<Quote> quotes = new ArrayList<>();

  /** Adds an amount to one quote of an asset. */
  private interface AssetMove {
    Asset by(Asset asset, double amount);
  }

  QuoteCatalogue(Snapshot snapshot, double horizon, double maturity) {
    this.snapshot = snapshot;
    currencies = snapshot.currencies();
    this.horizon = horizon;
    this.maturity = maturity;
  }

  List<Quote> all() {
    for (Market market : snapshot.markets()) {
      if (pricesMatter(market)) {
        addPrices(market);
      }
      if (currencies.of(market.name()).use() != MarketUse.CONVERSION) {
        addVolatilities(market);
      }
      if (pricesMatter(market)
          && market.assets().get(0).forwards() instanceof CarriedForwards carried) {
        addCarry(market, carried);
      }
    }
    if (currencies.ownDiscount()) {
      double last = currencies.named() ? maturity : Math.max(maturity, lastRateRead(""));
      addRates("", snapshot.discount(), last);
    }
    currencies
        .rates()
        .forEach(
            (currency, rates) -> {
              boolean discounts =
                  !currencies.ownDiscount() && currency.equals(currencies.payment());
              double last = Math.max(discounts ? maturity : 0, lastRateRead(currency));
              if (discounts || last > 0) {
                addRates(currency, rates, last);
              }
            });
    addCorrelations();
    return quotes;
  }

  /** A pair outside the underlying moves the price only if its smile is read again as it moves. */
  private boolean pricesMatter(Market market) {
    return currencies.inUnderlying(market.name())
        || market.assets().get(0).model() instanceof StrikeDependent;
  }

  private void addPrices(Market market) {
    Asset first = market.assets().get(0);
    if (market.quotesAnAverage()) {
      double unfixed = market.averagePerPrice() * first.price();
      double scale = first.typicalMove(horizon) * Math.abs(market.averagePerPrice());
      add(
          QuoteKind.PRICE,
          market,
          "average_forward",
          scale,
          (asset, amount) -> asset.withPrice(asset.price() * (1 + amount / unfixed)));
    } else if (first.forwards() instanceof QuotedForwards forwards
        && !forwards.growths().label(0).isEmpty()) {
      addForwards(market, forwards, first.typicalMove(horizon));
    } else {
      for (Asset own : market.assets()) {
        add(
            QuoteKind.PRICE,
            market,
            own.isFuture() ? own.label() : Quote.SPOT,
            own.typicalMove(horizon),
            (asset, amount) ->
                asset.label().equals(own.label())
                    ? asset.withPrice(asset.price() + amount)
                    : asset);
      }
    }
  }

  private void addForwards(Market market, QuotedForwards forwards, double scale) {
    if (forwards.spotQuoted()) {
      add(
          QuoteKind.PRICE,
          market,
          Quote.SPOT,
          scale,
          (asset, amount) -> asset.with(quoted(asset).withSpotMovedAlone(amount)));
    }
    List<String> pillars = forwards.growths().labels(lastForwardRead(market));
    for (int k = 0; k < pillars.size(); k++) {
      int pillar = k;
      add(
          QuoteKind.PRICE,
          market,
          pillars.get(k),
          scale,
          (asset, amount) -> asset.with(quoted(asset).withForwardMoved(pillar, amount)));
    }
  }

  /** Futures that share a curve or a smile share its quotes. */
  private void addVolatilities(Market market) {
    Set<String> listed = new HashSet<>();
    for (Asset own : market.assets()) {
      Model model = own.model();
      for (String bucket : volatilityBuckets(own)) {
        if (listed.add(bucket)) {
          // One quote of a smile can move less far than all of them, before it allows arbitrage.
          boolean ofSmile = !(model instanceof KnownVolatility || bucket.equals(Quote.FLAT));
          double scale = model.volatilityScale(horizon) / (ofSmile ? 10 : 1);
          AssetMove move = (asset, amount) -> withVolatilityMoved(asset, bucket, amount);
          quotes.add(
              new Quote(
                  QuoteKind.VOLATILITY,
                  market.name(),
                  bucket,
                  scale,
                  model.volatilityRoom(),
                  scenarios(market, move)));
        }
      }
    }
  }

  private List<String> volatilityBuckets(Asset asset) {
    List<String> buckets = new ArrayList<>(asset.model().quotes(horizon));
    buckets.replaceAll(
        label -> !label.isEmpty() ? label : asset.isFuture() ? asset.label() : Quote.FLAT);
    return buckets;
  }

  private Asset withVolatilityMoved(Asset asset, String bucket, double amount) {
    int quote = volatilityBuckets(asset).indexOf(bucket);
    return quote < 0 ? asset : asset.with(asset.model().withQuoteShift(quote, amount));
  }

  /** A spot's own interest rate, if it has one, and its dividend. A pair has no dividend. */
  private void addCarry(Market market, CarriedForwards carried) {
    List<String> rates =
        carried.ownRate() ? buckets(carried.rate(), lastForwardRead(market)) : List.of();
    for (int k = 0; k < rates.size(); k++) {
      int pillar = k;
      add(
          QuoteKind.RATE,
          market,
          rates.get(k),
          rateScale(),
          (asset, amount) ->
              asset.with(carried(asset).withRate(carried(asset).rate().shifted(pillar, amount))));
    }
    List<String> dividends =
        currencies.isPair(market.name())
            ? List.of()
            : buckets(carried.dividend(), lastForwardRead(market));
    for (int k = 0; k < dividends.size(); k++) {
      int pillar = k;
      add(
          QuoteKind.DIVIDEND,
          market,
          dividends.get(k),
          rateScale(),
          (asset, amount) ->
              asset.with(
                  carried(asset).withDividend(carried(asset).dividend().shifted(pillar, amount))));
    }
  }

  /** The last time at which a market reads a currency's rates; 0 if none does. */
  private double lastRateRead(String currency) {
    double last = 0;
    for (Market market : snapshot.markets()) {
      Denomination denomination = currencies.of(market.name());
      boolean quotedInIt = denomination.currency().equals(currency);
      boolean isItsPrice = denomination.isPair() && denomination.base().equals(currency);
      if (pricesMatter(market)
          && market.assets().get(0).forwards() instanceof CarriedForwards carried
          && (isItsPrice || (quotedInIt && !carried.ownRate()))) {
        last = Math.max(last, lastForwardRead(market));
      }
      for (Asset asset : quotedInIt ? market.assets() : List.<Asset>of()) {
        last = Math.max(last, asset.model().lastRateRead(horizon));
      }
    }
    return last;
  }

  /** The pillars of a currency's rates, or with an empty name those of the discount curve. */
  private void addRates(String currency, Curve curve, double last) {
    List<String> rates = buckets(curve, last);
    for (int k = 0; k < rates.size(); k++) {
      int pillar = k;
      DoubleFunction<Scenario> move =
          amount ->
              before ->
                  currency.isEmpty()
                      ? before.withDiscount(before.discount().shifted(pillar, amount))
                      : before.withRate(
                          currency, before.currencies().rate(currency).shifted(pillar, amount));
      quotes.add(new Quote(QuoteKind.RATE, currency, rates.get(k), rateScale(), move));
    }
  }

  private void addCorrelations() {
    List<Market> markets = snapshot.markets();
    for (int m = 0; m < markets.size(); m++) {
      for (int n = m + 1; n < markets.size(); n++) {
        int first = m;
        int second = n;
        String one = markets.get(m).name();
        String other = markets.get(n).name();
        boolean swap = markets.get(m).assets().get(0).model() instanceof NoVolatility;
        if (swap
            || !currencies.inUnderlying(one)
            || currencies.of(other).use() == MarketUse.CONVERSION) {
          continue;
        }
        String pair = one.compareTo(other) < 0 ? one + "." + other : other + "." + one;
        // A spread's value goes as the square root of the correlation's distance from 1.
        double scale = Math.max(0.01, 1 - Math.abs(snapshot.correlations().between(m, n)));
        quotes.add(
            new Quote(
                QuoteKind.CORRELATION,
                pair,
                Quote.ALL,
                scale,
                amount ->
                    before -> before.with(before.correlations().shifted(first, second, amount))));
      }
    }
  }

  /** A rate moves the forwards, and a step must move them far less than their volatility does. */
  private double rateScale() {
    double deviation = Double.POSITIVE_INFINITY;
    for (Market market : snapshot.markets()) {
      for (Asset asset : pricesMatter(market) ? market.assets() : List.<Asset>of()) {
        deviation = Math.min(deviation, asset.model().relativeDeviation(horizon));
      }
    }
    double scale = 1 / Math.max(1, maturity);
    return deviation > 0 ? scale * Math.max(1e-4, Math.min(1, 10 * deviation)) : scale;
  }

  private double lastForwardRead(Market spot) {
    return spot.assets().get(0).model().lastForwardRead(horizon);
  }

  private static QuotedForwards quoted(Asset asset) {
    return (QuotedForwards) asset.forwards();
  }

  private static CarriedForwards carried(Asset asset) {
    return (CarriedForwards) asset.forwards();
  }

  private static List<String> buckets(Curve curve, double time) {
    return curve.labels(time).stream().map(label -> label.isEmpty() ? Quote.FLAT : label).toList();
  }

  private void add(QuoteKind kind, Market market, String bucket, double scale, AssetMove move) {
    quotes.add(new Quote(kind, market.name(), bucket, scale, scenarios(market, move)));
  }

  private static DoubleFunction<Scenario> scenarios(Market market, AssetMove move) {
    return amount -> before -> before.map(market.name(), asset -> move.by(asset, amount));
  }
}
