package asianmc.market;

import asianmc.curve.Curve;
import asianmc.curve.Drift;
import asianmc.curve.QuantoForwards;
import asianmc.market.ExchangeRoute.ExchangeStep;
import asianmc.model.CurveCovariances;
import asianmc.model.CurveFactors;
import asianmc.model.Jumping;
import asianmc.model.KnownVolatility;
import asianmc.model.Lognormal;
import asianmc.model.Model;
import asianmc.model.Normal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import java.util.function.DoubleConsumer;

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
    List<CovaryingPair> pairs = new ArrayList<>(route.size());
    for (ExchangeStep step : route) {
      double correlation =
          quoted
              .correlations()
              .between(quoted.position(market.name()), quoted.position(step.market()));
      pairs.add(new CovaryingPair(model(quoted, step), step.power() * correlation));
    }
    Drift drift =
        price instanceof CurveFactors
            ? new SmoothDrift(price, pairs)
            : byPeriods(price, pairs, horizon);
    // The model stays as it is: a smile remains fitted against the quoted forwards.
    return new Asset(
        new QuantoForwards(asset.forwards(), drift, price instanceof Normal),
        asset.model(),
        asset.expiry(),
        asset.label());
  }

  /** A pair's model, and its correlation with the price times its power in {@code X}. */
  private record CovaryingPair(KnownVolatility model, double weight) {}

  /** The drift of a future whose volatility varies smoothly, which no pillars can hold. */
  private record SmoothDrift(KnownVolatility price, List<CovaryingPair> pairs) implements Drift {
    @Override
    public double integral(double time) {
      double covariance = 0;
      for (CovaryingPair pair : pairs) {
        covariance += pair.weight * CurveCovariances.between(price, pair.model, 0, time);
      }
      return covariance;
    }

    @Override
    public double[] kinks() {
      return pairs.stream().flatMapToDouble(pair -> Arrays.stream(pair.model.kinks())).toArray();
    }

    @Override
    public Drift after(double moment) {
      return new SmoothDrift(
          (KnownVolatility) price.after(moment),
          pairs.stream()
              .map(
                  pair ->
                      new CovaryingPair((KnownVolatility) pair.model.after(moment), pair.weight))
              .toList());
    }

    @Override
    public void describe(DoubleConsumer sink) {
      for (CovaryingPair pair : pairs) {
        sink.accept(pair.weight);
        pair.model.describe(sink);
      }
    }
  }

  /** The drift of a price whose volatility is constant between its pillars. */
  private static Curve byPeriods(KnownVolatility price, List<CovaryingPair> pairs, double horizon) {
    double[] times = periodEnds(price, pairs, horizon);
    double[] averageDrifts = new double[times.length];
    double covariance = 0;
    for (int k = 0; k < times.length; k++) {
      double start = k == 0 ? 0 : times[k - 1];
      for (CovaryingPair pair : pairs) {
        double variances = price.variance(start, times[k]) * pair.model.variance(start, times[k]);
        covariance += pair.weight * Math.sqrt(variances);
      }
      averageDrifts[k] = covariance / times[k];
    }
    return Curve.rates(times, averageDrifts);
  }

  /** The ends of the periods in which all the volatilities are constant. */
  private static double[] periodEnds(Model price, List<CovaryingPair> pairs, double horizon) {
    List<Model> models = new ArrayList<>(List.of(price));
    pairs.forEach(pair -> models.add(pair.model));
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
