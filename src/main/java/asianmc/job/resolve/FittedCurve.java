package asianmc.job.resolve;

import asianmc.calendar.When;
import asianmc.job.keys.FuturesKeys;
import asianmc.job.keys.GabillonKeys;
import asianmc.job.keys.ModelKeys;
import asianmc.job.keys.Settings;
import asianmc.job.quotes.Futures;
import asianmc.job.quotes.QuotedFuture;
import asianmc.model.GabillonParameters;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * One market's quoted volatilities beside those of Gabillon's curve, before any contract's scale.
 *
 * @param market empty for the job's own
 * @param fitted whether the two volatilities were fitted to these quotes, and not given
 * @param contracts by rising expiry
 */
public record FittedCurve(
    String market, GabillonParameters parameters, boolean fitted, List<FittedContract> contracts) {

  /**
   * One contract's implied volatility to its expiry, as quoted and on the curve.
   *
   * @param name as the table calls it, or else its expiry
   * @param expiry in years
   */
  public record FittedContract(String name, double expiry, double quoted, double onCurve) {
    public double miss() {
      return onCurve - quoted;
    }
  }

  /**
   * Throws {@link BadInput} if the keys give no curve.
   *
   * @param keys the market's view of the job's keys
   */
  public static FittedCurve of(String market, Settings keys) {
    Futures strip = keys.get(FuturesKeys.FUTURES);
    AssetQuotes quotes = new AssetQuotes(keys, new KeyedConventions(keys).clock(), null, null);
    ModelKeys.Quoted first = quotes.future(strip.contracts().get(0));
    GabillonParameters parameters = GabillonKeys.parameters(keys, first);
    Map<When, String> names = new HashMap<>();
    for (QuotedFuture future : strip.contracts()) {
      names.put(future.expiry(), strip.names().getOrDefault(future.label(), future.label()));
    }
    List<FittedContract> contracts = new ArrayList<>();
    for (ModelKeys.Quoted future : GabillonKeys.withVolatilities(first)) {
      contracts.add(
          new FittedContract(
              Objects.requireNonNull(names.get(future.writtenExpiry())),
              future.expiry(),
              future.volatilityToExpiry(),
              parameters.impliedVolatility(future.expiry())));
    }
    return new FittedCurve(
        market, parameters, !keys.has(GabillonKeys.SHORT_VOLATILITY), List.copyOf(contracts));
  }

  public double rootMeanSquareMiss() {
    return Math.sqrt(
        contracts.stream().mapToDouble(each -> each.miss() * each.miss()).average().orElse(0));
  }
}
