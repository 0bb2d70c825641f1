package asianmc.engine.montecarlo.conditional;

import asianmc.math.Scalars;
import asianmc.math.Vectors;

/**
 * The exact moments that centre the {@link ResidualControls}. The residuals {@code r} are normal,
 * with the covariance {@code C[i][j] = v[min(i, j)] - a[i] a[j]}. That form lets each sum over
 * pairs or triples of terms be taken in one pass.
 *
 * @param shares the weights {@code q}, which add up to 1
 * @param variances {@code v}, rising
 * @param loadings {@code a}, rising
 */
record ResidualMoments(double[] shares, double[] variances, double[] loadings) {
  /** A series stops at a term below this. */
  private static final double NEGLIGIBLE_TERM = 1e-17;

  /** The variance of {@code sum of q r^2}: twice the sum of {@code q[i] q[j] C[i][j]^2}. */
  double varianceOfSquares() {
    double sum = 0;
    double later = 0;
    double laterFirst = 0;
    double laterSecond = 0;
    for (int i = shares.length - 1; i >= 0; i--) {
      double v = variances[i];
      double a = loadings[i];
      double own = v - a * a;
      double withLater = v * v * later - 2 * v * a * laterFirst + a * a * laterSecond;
      sum += shares[i] * (shares[i] * own * own + 2 * withLater);
      later += shares[i];
      laterFirst += shares[i] * a;
      laterSecond += shares[i] * a * a;
    }
    return 2 * sum;
  }

  /**
   * The third central moment of {@code sum of q r^2}, which is {@code 8 trace((Q C)^3)} for {@code
   * Q = diag(q)}. With {@code C = V - a a'}, {@code u = Q a} and {@code w = V u}, that trace is
   *
   * <pre>trace((Q V)^3) - 3 w'Q w + 3 (u'a) (u'w) - (u'a)^3</pre>
   */
  double thirdMomentOfSquares() {
    double[] u = Vectors.times(shares, loadings);
    double[] laterU = Vectors.tailSums(u);
    double[] w = new double[u.length];
    double earlier = 0;
    for (int i = 0; i < w.length; i++) {
      w[i] = earlier + variances[i] * laterU[i];
      earlier += variances[i] * u[i];
    }
    double ua = Vectors.dot(u, loadings);
    double wqw = Vectors.dot(w, Vectors.times(shares, w));
    return 8 * (traceOfCube() - 3 * wqw + 3 * ua * Vectors.dot(u, w) - ua * ua * ua);
  }

  /**
   * {@code trace((Q V)^3)}. Each ordering of terms {@code i <= j <= k} adds {@code v[i]^2 v[j]}.
   */
  private double traceOfCube() {
    double trace = 0;
    double laterShares = 0;
    double laterPairs = 0;
    for (int i = shares.length - 1; i >= 0; i--) {
      double q = shares[i];
      double v = variances[i];
      trace += q * v * v * (3 * laterPairs + q * v * (3 * laterShares + q));
      laterPairs += q * v * (2 * laterShares + q);
      laterShares += q;
    }
    return trace;
  }

  /**
   * The variance of {@code sum of q f}: the sum of {@code q[i] q[j] exp(C[i][j])}, less 1. With
   * {@code c} the middle of the loadings and {@code d = a - c}, a pair {@code i <= j} has
   *
   * <pre>exp(C[i][j]) = exp(v[i] - c a[i]) exp(-c d[j]) exp(-d[i] d[j])</pre>
   *
   * <p>and each order of the last factor's power series parts {@code i} from {@code j}.
   */
  double varianceOfFactors() {
    int last = shares.length - 1;
    double centre = (loadings[0] + loadings[last]) / 2;
    double[] earlier = new double[shares.length];
    double[] later = new double[shares.length];
    for (int i = 0; i <= last; i++) {
      earlier[i] = shares[i] * Scalars.exp(variances[i] - centre * loadings[i]);
      later[i] = shares[i] * Scalars.exp(-centre * (loadings[i] - centre));
    }
    double radius = loadings[last] - centre;
    double variance = -1;
    double coefficient = 1;
    double largestTerm = 1;
    for (int order = 1; largestTerm > NEGLIGIBLE_TERM; order++) {
      double pairs = 0;
      double laterSum = 0;
      for (int i = last; i >= 0; i--) {
        pairs += earlier[i] * (later[i] + 2 * laterSum);
        laterSum += later[i];
        earlier[i] *= loadings[i] - centre;
        later[i] *= loadings[i] - centre;
      }
      variance += coefficient * pairs;
      coefficient /= -order;
      largestTerm *= radius * radius / order;
    }
    return variance;
  }
}
