package asianmc.engine.montecarlo.averagerate;

import asianmc.math.Lanes;
import asianmc.math.Scalars;
import asianmc.math.Vectors;
import asianmc.math.Workspace;
import asianmc.problem.ConvertedAverages;
import asianmc.problem.ConvertedAverages.ConvertedLeg;
import asianmc.problem.ConvertedAverages.FixingAverage;

/**
 * One leg, {@code weight A B^p}, at each node of a {@link HermiteBasis} along the {@link
 * AverageRateLine}, and a stand-in for it whose mean is known. Let {@code a} and {@code b} be the
 * two averages on the mean path, and {@code G} the geometric average of the rate's residual
 * factors, scaled to the mean 1. The stand-in converts at {@code b G}, and makes up the rest to
 * first order:
 *
 * <pre>weight A (b G)^p + weight p a b^(p - 1) (B - b G)</pre>
 */
final class LegAtNodes {
  /**
   * One average at node {@code m}: {@code fixed[m] + sum of weights[m][j] factor[terms[j]]}. A
   * lognormal term's factor has the mean 1, and a normal term's is its residual, with the mean 0.
   */
  private record AverageAtNodes(
      int[] terms, boolean normal, double[] fixed, double[][] weights, double[] means) {
    static AverageAtNodes of(FixingAverage average, AverageRateLine line, double[][] meanPaths) {
      int[] terms = average.terms();
      boolean normal = terms.length > 0 && line.isNormal(terms[0]);
      double[] fixed = new double[meanPaths.length];
      double[] means = new double[meanPaths.length];
      double[][] weights = new double[meanPaths.length][terms.length];
      for (int m = 0; m < means.length; m++) {
        means[m] = average.at(meanPaths[m]);
        fixed[m] = normal ? means[m] : average.known();
        for (int j = 0; j < terms.length; j++) {
          weights[m][j] = average.weights()[j] * (normal ? 1 : meanPaths[m][terms[j]]);
        }
      }
      return new AverageAtNodes(terms, normal, fixed, weights, means);
    }

    double[][] ownFactors(double[][] factors, Workspace space) {
      double[][] own = space.table(terms.length);
      for (int j = 0; j < terms.length; j++) {
        own[j] = factors[terms[j]];
      }
      return own;
    }

    void evaluate(int node, double[][] ownFactors, double[] out) {
      Lanes.fill(fixed[node], out);
      Lanes.addAll(weights[node], 0, ownFactors, terms.length, out);
    }
  }

  private final ConvertedLeg leg;
  private final AverageAtNodes price;
  private final AverageAtNodes rate;

  /** The weight of each of a path's normals in {@code log G}, and that logarithm's variance. */
  private final double[] geometricWeights;

  private final double geometricVariance;

  /** The mean of {@code A G^p} at each node. */
  private final double[] convertedMeans;

  /** {@code meanPaths} has each term's mean price at each node. */
  LegAtNodes(ConvertedLeg leg, AverageRateLine line, double[][] meanPaths) {
    this.leg = leg;
    price = AverageAtNodes.of(leg.price(), line, meanPaths);
    rate = AverageAtNodes.of(leg.rate(), line, meanPaths);
    double[] shares = new double[line.forwards.length];
    double meanRate = leg.rate().at(line.forwards);
    for (int j = 0; j < rate.terms.length; j++) {
      shares[rate.terms[j]] = leg.rate().weights()[j] * line.forwards[rate.terms[j]] / meanRate;
    }
    geometricWeights = line.terms.transpose(shares);
    Vectors.addScaled(-Vectors.dot(geometricWeights, line.unit), line.unit, geometricWeights);
    geometricVariance = Vectors.dot(geometricWeights, geometricWeights);
    // Weighting by G^p moves each residual's mean by p times its covariance with log G.
    double[] covariances = line.terms.apply(geometricWeights);
    double[] tilted = new double[price.terms.length];
    for (int j = 0; j < tilted.length; j++) {
      double move = (leg.divides() ? -1 : 1) * covariances[price.terms[j]];
      tilted[j] = price.normal ? move : Scalars.exp(move);
    }
    double meanOfPower = leg.divides() ? Scalars.exp(geometricVariance) : 1;
    convertedMeans = new double[meanPaths.length];
    for (int m = 0; m < convertedMeans.length; m++) {
      convertedMeans[m] = meanOfPower * (price.fixed[m] + Vectors.dot(price.weights[m], tilted));
    }
  }

  /** At each node, adds the leg to {@code values}, and its stand-in less that one's mean. */
  void addTo(
      double[][] inputs,
      double[][] factors,
      double[][] values,
      double[][] standIns,
      Workspace space) {
    long mark = space.mark();
    double[] geometric = space.row(-geometricVariance / 2);
    Lanes.addAll(geometricWeights, 0, inputs, geometricWeights.length, geometric);
    space.exp.apply(geometric, geometric);
    double[] power = geometric;
    if (leg.divides()) {
      power = space.row(1);
      Lanes.divide(power, geometric, power);
    }
    double[][] priceFactors = price.ownFactors(factors, space);
    double[][] rateFactors = rate.ownFactors(factors, space);
    double[] averagePrice = space.row();
    double[] averageRate = space.row();
    for (int m = 0; m < convertedMeans.length; m++) {
      price.evaluate(m, priceFactors, averagePrice);
      rate.evaluate(m, rateFactors, averageRate);
      double byPrice = leg.byPrice(rate.means[m]);
      double byRate = leg.byRate(price.means[m], rate.means[m]);
      Lanes.affine(1, standIns[m], -byPrice * convertedMeans[m], standIns[m]);
      Lanes.addProduct(byPrice, averagePrice, power, standIns[m]);
      Lanes.addScaled(byRate, averageRate, standIns[m]);
      Lanes.addScaled(-byRate * rate.means[m], geometric, standIns[m]);
      ConvertedAverages.addLeg(leg, averagePrice, averageRate, values[m]);
    }
    space.release(mark);
  }
}
