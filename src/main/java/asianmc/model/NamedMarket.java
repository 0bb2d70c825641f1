package asianmc.model;

import asianmc.market.Market;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A spot price or a strip of futures, under the name by which contracts know it.
 *
 * @param name empty where a job has only one market
 * @param assets the spot, or the futures by rising expiry
 * @param decay two futures are correlated by {@code exp(-decay * years between their expiries)}
 */
public record NamedMarket(String name, List<Asset> assets, double decay) {
  public static NamedMarket spot(String name, Market market, Model model) {
    return new NamedMarket(name, List.of(Asset.spot(market, model)), 0);
  }

  public NamedMarket map(UnaryOperator<Asset> change) {
    List<Asset> changed = new ArrayList<>(assets);
    changed.replaceAll(change);
    return new NamedMarket(name, changed, decay);
  }

  public NamedMarket with(int position, Asset asset) {
    List<Asset> changed = new ArrayList<>(assets);
    changed.set(position, asset);
    return new NamedMarket(name, changed, decay);
  }
}
