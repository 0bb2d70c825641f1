package asianmc.job.resolve;

import static asianmc.job.keys.MarketKeys.RATE_SHIFT;
import static asianmc.job.keys.MarketKeys.SPOT_SHIFT;
import static asianmc.job.keys.MarketKeys.VOLATILITY_SHIFT;

import asianmc.contract.Contract;
import asianmc.curve.CarriedForwards;
import asianmc.job.keys.Settings;
import asianmc.job.keys.SmileChecks;
import asianmc.job.keys.SmileKeys;
import asianmc.job.values.Key;
import asianmc.job.values.Quotes;
import asianmc.market.Asset;
import asianmc.market.Denomination.MarketUse;
import asianmc.market.Market;
import asianmc.market.Scenario;
import asianmc.market.Shift;
import asianmc.market.Snapshot;
import asianmc.math.Decimals;
import asianmc.model.Model;
import asianmc.model.localvol.SmileModel;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads the keys {@code spot_shift}, {@code rate_shift} and {@code volatility_shift} into a
 * scenario. The plain key moves every market, and a market's own key moves it further.
 */
final class ShiftKeys {
  /** Lets a shift leave the total variance exactly flat. */
  private static final double ROUNDING = 1e-12;

  private ShiftKeys() {}

  /**
   * Throws if the snapshot cannot take the scenario.
   *
   * @param markets each market's view of the keys, in the order of the snapshot's markets
   */
  static Scenario read(Contract contract, Snapshot quoted, List<Settings> markets) {
    Scenario scenario = Scenario.NONE;
    for (int m = 0; m < markets.size(); m++) {
      Settings keys = markets.get(m);
      Market market = quoted.markets().get(m);
      if (quoted.currencies().isPair(market.name())) {
        checkPairsSpot(market.name().isEmpty() ? keys : keys.own(SPOT_SHIFT));
      }
      boolean onlyConverts = quoted.currencies().of(market.name()).use() == MarketUse.CONVERSION;
      scenario =
          scenario
              .andThen(inPrice(market, keys, contract))
              .andThen(inPrice(market, keys.own(SPOT_SHIFT), contract))
              .andThen(inOwnRate(market, keys.own(RATE_SHIFT)))
              .andThen(onlyConverts ? Scenario.NONE : inVolatility(market, keys, contract));
    }
    Double rate = markets.get(0).find(RATE_SHIFT);
    return rate == null ? scenario : scenario.andThen(new Shift(Shift.Target.RATE, rate));
  }

  private static void checkPairsSpot(@Nullable Settings keys) {
    if (keys != null && flat(keys, SPOT_SHIFT) == -1) {
      throw keys.fault(SPOT_SHIFT, "must be above -100% for a pair, whose spot must be positive");
    }
  }

  /** Only forwards that are carried from a spot depend on the market's rate. */
  private static Scenario inOwnRate(Market market, @Nullable Settings own) {
    return own != null && market.assets().get(0).forwards() instanceof CarriedForwards
        ? new Shift(Shift.Target.RATE, market.name(), own.get(RATE_SHIFT))
        : Scenario.NONE;
  }

  private static Scenario inPrice(Market market, @Nullable Settings keys, Contract contract) {
    if (keys != null && ShiftCurves.varies(keys, SPOT_SHIFT)) {
      return ShiftCurves.inPrice(market, keys, contract);
    }
    double shift = flat(keys, SPOT_SHIFT);
    if (keys == null || shift == 0) {
      return Scenario.NONE;
    }
    if (shift < -1) {
      throw keys.fault(
          SPOT_SHIFT, "is relative, and must be at least -100%, but is " + Decimals.exact(shift));
    }
    if (shift == -1
        && market.assets().stream().anyMatch(asset -> asset.model() instanceof SmileModel)) {
      throw keys.fault(SmileKeys.SMILE, "needs a positive price, but the spot is 0");
    }
    return new Shift(Shift.Target.RELATIVE_PRICE, market.name(), shift);
  }

  private static Scenario inVolatility(Market market, Settings keys, Contract contract) {
    Settings own = keys.own(VOLATILITY_SHIFT);
    if (ShiftCurves.varies(keys, VOLATILITY_SHIFT) || ShiftCurves.varies(own, VOLATILITY_SHIFT)) {
      return ShiftCurves.inVolatility(market, keys, own, contract);
    }
    double shift = flat(keys, VOLATILITY_SHIFT) + flat(own, VOLATILITY_SHIFT);
    if (shift == 0) {
      return Scenario.NONE;
    }
    for (Asset asset : market.assets()) {
      Model model = asset.model();
      if (!(model.lowestVolatility() + shift > 0)) {
        throw (own == null ? keys : own)
            .fault(VOLATILITY_SHIFT, Decimals.exact(shift) + " leaves no positive volatility");
      }
      if (model.volatilityRoom() + shift < -ROUNDING) {
        throw (own == null ? keys : own)
            .fault(
                VOLATILITY_SHIFT,
                Decimals.exact(shift)
                    + " makes the curve's total variance fall; it can be shifted down by at most "
                    + Decimals.rounded(Math.max(0, model.volatilityRoom()), 3));
      }
    }
    return new Shift(Shift.Target.VOLATILITY, market.name(), shift);
  }

  /** A shift that is the same for every expiry; 0 if it is not given. */
  private static double flat(@Nullable Settings keys, Key<Quotes> key) {
    Quotes shift = keys == null ? null : keys.find(key);
    return shift == null ? 0 : shift.values()[0];
  }

  /** Warns where the scenario has left arbitrage in a smile's quotes. */
  static void checkSmiles(Snapshot quoted, Snapshot moved, List<Settings> markets) {
    for (int m = 0; moved != quoted && m < markets.size(); m++) {
      checkSmiles(quoted.markets().get(m), moved.markets().get(m), markets.get(m));
    }
  }

  private static void checkSmiles(Market quoted, Market moved, Settings keys) {
    for (int a = 0; a < quoted.assets().size(); a++) {
      if (quoted.assets().get(a).model() instanceof SmileModel before
          && moved.assets().get(a).model() instanceof SmileModel after) {
        new SmileChecks(keys, before.fit()).checkScenario(after.fit());
      }
    }
  }
}
