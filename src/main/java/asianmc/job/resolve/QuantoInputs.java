package asianmc.job.resolve;

import static asianmc.job.keys.CurrencyKeys.QUANTO;

import asianmc.contract.Underlying;
import asianmc.job.files.MarketData;
import asianmc.job.keys.Settings;
import asianmc.market.Asset;
import asianmc.market.Correlations;
import asianmc.market.Currencies;
import asianmc.market.Denomination.MarketUse;
import asianmc.market.Market;
import asianmc.market.QuantoDrift;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Reads the correlations that a quanto's drift needs, and checks that its models have one. */
record QuantoInputs(
    Settings settings, MarketData data, Underlying underlying, Currencies currencies) {
  /**
   * Extends the correlations {@code among} the underlying's markets to {@code all}. A quanto's pair
   * needs one with each of those markets. No other is read, and each is 0.
   */
  Correlations correlations(List<Market> all, Correlations among) {
    int inUnderlying = underlying.markets().size();
    if (all.size() == inUnderlying) {
      return among;
    }
    double[][] matrix = new double[all.size()][];
    for (int m = 0; m < matrix.length; m++) {
      matrix[m] =
          m < inUnderlying ? Arrays.copyOf(among.matrix()[m], all.size()) : new double[all.size()];
      matrix[m][m] = 1;
    }
    for (int pair = inUnderlying; pair < matrix.length; pair++) {
      String name = all.get(pair).name();
      if (currencies.of(name).use() == MarketUse.QUANTO) {
        double[] withPair = correlationsWith(name);
        for (int m = 0; m < inUnderlying; m++) {
          matrix[m][pair] = withPair[m];
          matrix[pair][m] = withPair[m];
        }
      }
    }
    return new Correlations(matrix);
  }

  private double[] correlationsWith(String pair) {
    if (underlying.equals(Underlying.UNNAMED)) {
      throw settings.fault(
          QUANTO,
          "needs the correlation of the price with "
              + pair
              + ", so its market needs a name; move its keys below [market.NAME]");
    }
    List<String> names = new ArrayList<>(underlying.markets());
    names.add(pair);
    return new MarketCorrelations(data, settings).resolve(names).matrix()[names.size() - 1];
  }

  /** Under a random or a local volatility, a quanto's drift would differ from path to path. */
  void checkModels(List<Market> all) {
    for (Market market : currencies.quanto() ? all : List.<Market>of()) {
      boolean drifts = !currencies.of(market.name()).quanto().steps().isEmpty();
      boolean drives = currencies.drivesQuanto(market.name());
      for (Asset asset : market.assets()) {
        if ((drifts && !QuantoDrift.suitsPrice(asset.model()))
            || (drives && !QuantoDrift.suitsPair(asset.model()))) {
          throw settings.fault(
              QUANTO,
              "needs a volatility that is known today, for its drift; price "
                  + (market.name().isEmpty() ? "it" : market.name())
                  + " under \"black-scholes\""
                  + (drives ? ", without jumps" : " or \"bachelier\""));
        }
      }
    }
  }
}
