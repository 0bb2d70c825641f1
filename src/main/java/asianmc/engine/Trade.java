package asianmc.engine;

import asianmc.contract.Contract;
import asianmc.contract.Conversion;
import asianmc.contract.Leg;
import asianmc.contract.Reference;
import asianmc.contract.VanillaAsian;
import asianmc.market.Correlations;
import asianmc.model.Asset;
import asianmc.model.NamedMarket;
import asianmc.model.Normal;
import asianmc.model.StrikeDependent;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A contract with the quotes of its markets, in plain numbers.
 *
 * @param markets those that the contract names, and no others. Every asset's market has the rate of
 *     the currency in which the trade pays.
 */
public record Trade(Contract contract, List<NamedMarket> markets, Correlations correlations) {
  /** On one market. */
  public static Trade of(Contract contract, NamedMarket market) {
    return new Trade(contract, List.of(market), Correlations.NONE);
  }

  /** What the engines price: a {@link VanillaProblem} where the shape allows it. */
  public Problem problem() {
    Trade trade = strikeDependent() ? new Observations(this).withModelsAtTheStrike() : this;
    VanillaAsian vanilla = VanillaAsian.recognise(contract);
    Asset asset = trade.read(contract.legs().get(0).underlying(), 0);
    // The vanilla problem's methods all take prices to be positive.
    return vanilla == null || asset.model() instanceof Normal
        ? new BasketProblem(trade)
        : new VanillaProblem(vanilla, asset.market(), asset.model());
  }

  /** Whether a model would read the trade's strike, and finds none. */
  public boolean readsSmileAtTheMoney() {
    return strikeDependent() && Double.isNaN(new Observations(this).moneyness());
  }

  private boolean strikeDependent() {
    for (NamedMarket market : markets) {
      for (Asset asset : market.assets()) {
        if (asset.model() instanceof StrikeDependent) {
          return true;
        }
      }
    }
    return false;
  }

  /** The position of a market among {@link #markets}. */
  public int position(String name) {
    for (int m = 0; m < markets.size(); m++) {
      if (markets.get(m).name().equals(name)) {
        return m;
      }
    }
    throw new IllegalArgumentException("the trade has no market \"" + name + "\"");
  }

  /** The spot or future that a fixing reads. */
  public Asset read(Reference reference, int fixing) {
    return markets.get(position(reference.market())).assets().get(reference.contract(fixing));
  }

  /** From payment to today. */
  public double discount() {
    return markets.get(0).assets().get(0).market().discount(contract.maturity());
  }

  public Trade with(Contract other) {
    return new Trade(other, markets, correlations);
  }

  public Trade with(Correlations other) {
    return new Trade(contract, markets, other);
  }

  public Trade with(int position, NamedMarket market) {
    List<NamedMarket> changed = new ArrayList<>(markets);
    changed.set(position, market);
    return new Trade(contract, changed, correlations);
  }

  /** Changes every asset of every market. */
  public Trade map(UnaryOperator<Asset> change) {
    List<NamedMarket> changed = new ArrayList<>();
    for (NamedMarket market : markets) {
      changed.add(market.map(change));
    }
    return new Trade(contract, changed, correlations);
  }

  /** The trade a moment later, or earlier, if prices and forward rates stay as they are. */
  Trade after(double moment) {
    List<Leg> legs = new ArrayList<>();
    for (Leg leg : contract.legs()) {
      double price = read(leg.underlying(), 0).market().spot();
      Conversion conversion = leg.conversion();
      if (conversion != null) {
        price = conversion.apply(price, read(conversion.rate(), 0).market().spot());
      }
      legs.add(leg.after(moment, price));
    }
    return map(asset -> asset.after(moment))
        .with(contract.with(contract.maturity() - moment, legs));
  }
}
