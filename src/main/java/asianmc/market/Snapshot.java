package asianmc.market;

import asianmc.curve.CarriedForwards;
import asianmc.curve.Curve;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Every quote that a trade reads, at one moment. It is immutable: a {@link Scenario} makes another.
 *
 * @param discount the zero rates of the currency in which the trade pays
 * @param markets those of the underlying, and after them the pairs that the trade needs besides
 * @param correlations of the markets, in their order
 */
public record Snapshot(
    Curve discount, List<Market> markets, Correlations correlations, Currencies currencies) {
  public static Snapshot of(Curve discount, Market market) {
    return new Snapshot(discount, List.of(market), Correlations.NONE, Currencies.NONE);
  }

  /** What one unit of the trade's currency is worth in the job's, at the pairs' spots. */
  public double exchangeRate() {
    return currencies.toTotals().rate(this);
  }

  /** The position of a market among {@link #markets}. */
  public int position(String name) {
    for (int m = 0; m < markets.size(); m++) {
      if (markets.get(m).name().equals(name)) {
        return m;
      }
    }
    throw new IllegalArgumentException("the snapshot has no market \"" + name + "\"");
  }

  public Market market(String name) {
    return markets.get(position(name));
  }

  /**
   * Lists the quotes on which a trade can depend, market by market.
   *
   * @param horizon its last fixing
   * @param maturity its payment
   */
  public List<Quote> quotes(double horizon, double maturity) {
    return new QuoteCatalogue(this, horizon, maturity).all();
  }

  /**
   * With other zero rates for the trade's payment, which also set the forwards of each spot in its
   * currency that has no rate of its own.
   */
  public Snapshot withDiscount(Curve rates) {
    if (!currencies.ownDiscount()) {
      return withRate(currencies.payment(), rates);
    }
    Snapshot moved = currencies.named() ? this : map(asset -> carriedAt(rates, asset));
    return new Snapshot(rates, moved.markets, correlations, currencies);
  }

  /** With other zero rates for one currency, in the discounting and in every forward they set. */
  public Snapshot withRate(String currency, Curve rates) {
    Market[] changed = new Market[markets.size()];
    for (int m = 0; m < changed.length; m++) {
      Market market = markets.get(m);
      Denomination denomination = currencies.of(market.name());
      if (denomination.currency().equals(currency)) {
        changed[m] = market.map(asset -> carriedAt(rates, asset));
      } else if (denomination.base().equals(currency)) {
        changed[m] = market.map(asset -> yielding(rates, asset));
      } else {
        changed[m] = market;
      }
    }
    boolean discounts = !currencies.ownDiscount() && currency.equals(currencies.payment());
    return new Snapshot(
        discounts ? rates : discount,
        List.of(changed),
        correlations,
        currencies.withRate(currency, rates));
  }

  /** An asset under other rates of the currency in which it is quoted. */
  private static Asset carriedAt(Curve rates, Asset asset) {
    Asset moved =
        asset.forwards() instanceof CarriedForwards carried && !carried.ownRate()
            ? asset.with(carried.withRate(rates))
            : asset;
    return moved.with(moved.model().withDiscount(rates));
  }

  /** A pair under other rates of its base currency. */
  private static Asset yielding(Curve rates, Asset pair) {
    return pair.forwards() instanceof CarriedForwards carried
        ? pair.with(carried.withDividend(rates))
        : pair;
  }

  public Snapshot with(Correlations other) {
    return new Snapshot(discount, markets, other, currencies);
  }

  /** With the same markets, in the same order, on other quotes. */
  public Snapshot withMarkets(List<Market> others) {
    return new Snapshot(discount, others, correlations, currencies);
  }

  public Snapshot with(int position, Market market) {
    List<Market> changed = new ArrayList<>(markets);
    changed.set(position, market);
    return withMarkets(List.copyOf(changed));
  }

  /** Changes every asset of every market. */
  public Snapshot map(UnaryOperator<Asset> change) {
    Market[] changed = new Market[markets.size()];
    for (int m = 0; m < changed.length; m++) {
      changed[m] = markets.get(m).map(change);
    }
    return withMarkets(List.of(changed));
  }

  /** Changes every asset of the markets that {@link Currencies#movesInGreeks}. */
  public Snapshot mapUnderlying(UnaryOperator<Asset> change) {
    Market[] changed = new Market[markets.size()];
    for (int m = 0; m < changed.length; m++) {
      Market market = markets.get(m);
      changed[m] = currencies.movesInGreeks(market.name()) ? market.map(change) : market;
    }
    return withMarkets(List.of(changed));
  }

  /** Changes every asset of one market, if the snapshot has it. */
  public Snapshot map(String name, UnaryOperator<Asset> change) {
    for (int m = 0; m < markets.size(); m++) {
      if (markets.get(m).name().equals(name)) {
        return with(m, markets.get(m).map(change));
      }
    }
    return this;
  }

  /** The market a moment later, or earlier, if today's prices stay. See {@link Curve#after}. */
  public Snapshot after(double moment) {
    return new Snapshot(
        discount.after(moment),
        map(asset -> asset.after(moment)).markets,
        correlations,
        currencies.after(moment));
  }
}
