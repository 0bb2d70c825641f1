package asianmc.market;

import asianmc.curve.CarriedForwards;
import asianmc.curve.Curve;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Moves all quotes of one kind alike.
 *
 * @param market the name of the one market that moves; null for all of them, as {@link
 *     Snapshot#mapUnderlying} counts them
 */
public record Shift(Target target, @Nullable String market, double amount) implements Scenario {
  /** What moves, and how. */
  public enum Target {
    /** Spots, forwards and futures are multiplied by {@code 1 + amount}. */
    RELATIVE_PRICE,
    /** A spot, or each future, rises by the amount. A spot's forwards move in proportion. */
    PRICE,
    VOLATILITY,
    /** For one market, only the rate that sets its forwards; for all, every interest rate. */
    RATE
  }

  /** Of every market. */
  public Shift(Target target, double amount) {
    this(target, null, amount);
  }

  @Override
  public Snapshot apply(Snapshot snapshot) {
    if (market != null) {
      return snapshot.map(market, this::move);
    }
    return target == Target.RATE ? moveAllRates(snapshot) : snapshot.mapUnderlying(this::move);
  }

  private Snapshot moveAllRates(Snapshot snapshot) {
    Snapshot moved = snapshot.map(this::moveRate);
    for (Map.Entry<String, Curve> rates : snapshot.currencies().rates().entrySet()) {
      moved = moved.withRate(rates.getKey(), rates.getValue().shifted(amount));
    }
    return snapshot.currencies().ownDiscount()
        ? moved.withDiscount(snapshot.discount().shifted(amount))
        : moved;
  }

  private Asset move(Asset asset) {
    return switch (target) {
      case RELATIVE_PRICE -> asset.withPrice(asset.price() * (1 + amount));
      case PRICE -> asset.withPrice(asset.price() + amount);
      case VOLATILITY -> asset.with(asset.model().withVolatilityShift(amount));
      case RATE -> moveRate(asset);
    };
  }

  private Asset moveRate(Asset asset) {
    if (!(asset.forwards() instanceof CarriedForwards carried)) {
      return asset;
    }
    // A rate that is not the market's own moves with the curve that it is taken from.
    return market == null && !carried.ownRate()
        ? asset
        : asset.with(carried.withOwnRate(carried.rate().shifted(amount)));
  }
}
