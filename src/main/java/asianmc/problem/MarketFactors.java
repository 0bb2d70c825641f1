package asianmc.problem;

import asianmc.model.CurveFactors;
import asianmc.model.Gabillon;
import asianmc.model.GabillonParameters;
import asianmc.random.SharedFactors;
import java.util.List;

/**
 * The factors that drive a trade's assets, where some have {@link CurveFactors}. Such a market has
 * two, however many of its futures are read: its front future, and its long end {@code l W_l}.
 * Before its scale, a future that expires {@code d} years after the front one moves exactly by
 *
 * <pre>exp(-k d) front + (1 - exp(-k d)) long end</pre>
 *
 * <p>Any other asset has one Brownian motion, which it shares with the rest of its market unless
 * that has a {@code correlation_decay}. With {@code n} assets, factor {@code a} is the motion of
 * asset {@code a}, and factor {@code n + a} the long end of that asset's market.
 */
final class MarketFactors implements SharedFactors {
  private final Observations observations;
  private final int assets;
  private final double[][] correlations;

  /** By asset. One with a single Brownian motion has the curve {@code ONE_FACTOR}. */
  private final GabillonParameters[] curves;

  private final double[] expiries;

  /** By asset: whether it has two factors, and whether a later term reads it. */
  private final boolean[] onCurve;

  private final boolean[] read;

  MarketFactors(Observations observations) {
    this.observations = observations;
    assets = observations.assets.size();
    correlations = observations.correlations();
    curves = new GabillonParameters[assets];
    expiries = new double[assets];
    onCurve = new boolean[assets];
    read = new boolean[assets];
    List<double[]> times = observations.times();
    for (int a = 0; a < assets; a++) {
      read[a] = times.get(a).length > 0;
      curves[a] = GabillonParameters.ONE_FACTOR;
      expiries[a] = Double.MAX_VALUE;
      if (observations.assets.get(a).model() instanceof CurveFactors factors) {
        Gabillon contract = factors.contract();
        onCurve[a] = true;
        curves[a] = contract.curve();
        expiries[a] = contract.expiry();
      }
    }
  }

  @Override
  public List<FactorWeight> weights(int asset, List<Integer> live) {
    if (!read[asset]) {
      return List.of();
    }
    int market = observations.market(asset);
    if (!onCurve[asset] && observations.snapshot.markets().get(market).decay() > 0) {
      return List.of(new FactorWeight(asset, 1));
    }
    int front = asset;
    for (int other : live) {
      if (read[other]
          && observations.market(other) == market
          && observations.position(other) < observations.position(front)) {
        front = other;
      }
    }
    if (front == asset || !onCurve[asset]) {
      return List.of(new FactorWeight(front, 1));
    }
    double weight = curves[asset].shortWeight(expiries[asset] - expiries[front]);
    return List.of(new FactorWeight(front, weight), new FactorWeight(assets + front, 1 - weight));
  }

  @Override
  public double covariance(int factor, int other, double from, double to) {
    int a = factor % assets;
    int b = other % assets;
    return correlations[a][b]
        * curves[a].covariance(expiry(factor), curves[b], expiry(other), from, to);
  }

  private double expiry(int factor) {
    return factor < assets ? expiries[factor] : Double.POSITIVE_INFINITY;
  }
}
