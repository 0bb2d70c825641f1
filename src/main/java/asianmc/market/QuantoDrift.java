package asianmc.market;

import asianmc.curve.Curve;
import asianmc.curve.QuantoForwards;
import asianmc.market.ExchangeRoute.ExchangeStep;
import asianmc.model.Jumping;
import asianmc.model.KnownVolatility;
import asianmc.model.Lognormal;
import asianmc.model.Model;
import asianmc.model.Normal;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;

/**
 * The drift that a price gains when its number is paid in another currency. Let {@code X} be the
 * price of the paying currency in the market's. By Girsanov's theorem the price, or its logarithm,
 * drifts by its covariance with {@code log X}:
 *
 * <pre>C(t) = integral to t of correlation * volatility * volatility of X</pre>
 *
 * <p>Where {@code X} is a cross, the covariances with its pairs add up. Jumps are independent of
 * {@code X}, and keep their law.
 */
public final class QuantoDrift {
  private QuantoDrift() {}

  /** Whether the drift of a price under this model is known today. */
  public static boolean suitsPrice(Model model) {
    return diffusion(model) instanceof KnownVolatility;
  }

  /** Whether a pair under this model gives a drift that is known today. */
  public static boolean suitsPair(Model model) {
    return model instanceof Lognormal;
  }

  /**
   * The snapshot with its forwards replaced by the means under which the trade is priced, up to
   * {@code horizon}. That is the same snapshot unless the trade is a quanto.
   */
  public static Snapshot applied(Snapshot quoted, double horizon) {
    if (!quoted.currencies().quanto() || horizon <= 0) {
      return quoted;
    }
    List<Market> markets = new ArrayList<>();
    for (Market market : quoted.markets()) {
      boolean drifts = !quoted.currencies().of(market.name()).quanto().steps().isEmpty();
      markets.add(drifts ? market.map(asset -> drifted(quoted, market, asset, horizon)) : market);
    }
    return quoted.withMarkets(markets);
  }

  private static Asset drifted(Snapshot quoted, Market market, Asset asset, double horizon) {
    KnownVolatility price = (KnownVolatility) diffusion(asset.model());
    List<ExchangeStep> route = quoted.currencies().of(market.name()).quanto().steps();
    double[] times = periodEnds(quoted, price, route, horizon);
    double[] averageDrifts = new double[times.length];
    double covariance = 0;
    for (int k = 0; k < times.length; k++) {
      double start = k == 0 ? 0 : times[k - 1];
      for (ExchangeStep step : route) {
        double correlation =
            quoted
                .correlations()
                .between(quoted.position(market.name()), quoted.position(step.market()));
        double variances =
            price.variance(start, times[k]) * model(quoted, step).variance(start, times[k]);
        covariance += step.power() * correlation * Math.sqrt(variances);
      }
      averageDrifts[k] = covariance / times[k];
    }
    // The model stays as it is: a smile remains fitted against the quoted forwards.
    return new Asset(
        new QuantoForwards(
            asset.forwards(), Curve.rates(times, averageDrifts), price instanceof Normal),
        asset.model(),
        asset.expiry(),
        asset.label());
  }

  /** The ends of the periods in which all the volatilities are constant. */
  private static double[] periodEnds(
      Snapshot quoted, Model price, List<ExchangeStep> route, double horizon) {
    List<Model> models = new ArrayList<>(List.of(price));
    route.forEach(step -> models.add(model(quoted, step)));
    TreeSet<Double> ends = new TreeSet<>(List.of(horizon));
    for (Model model : models) {
      for (double kink : model.kinks()) {
        if (kink > 0 && kink < horizon) {
          ends.add(kink);
        }
      }
    }
    return ends.stream().mapToDouble(Double::doubleValue).toArray();
  }

  private static KnownVolatility model(Snapshot quoted, ExchangeStep step) {
    return (KnownVolatility) quoted.market(step.market()).assets().get(0).model();
  }

  private static Model diffusion(Model model) {
    return model instanceof Jumping jumping ? jumping.diffusion() : model;
  }
}
