package asianmc.model.heston;

import asianmc.model.Affine;
import asianmc.model.TimeGrid;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.complex.Complex;

/**
 * Exact expectations under Heston's model of products of powers of the share's returns, such as a
 * geometric average. They follow from the model's affine transform, an interval at a time.
 */
final class HestonTransform {

  /** Exact enough on a panel, which spans under one turn of the integrand. */
  private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(16);

  /** A transform that decays more slowly costs more than its control saves. */
  private static final int MOST_PANELS = 120;

  /** The integral stops once its tail is below this share of the strike. */
  private static final double NEGLIGIBLE = 1e-11;

  /**
   * An interval is solved in pieces of at most this many years, to keep a logarithm on its branch.
   */
  private static final double LONGEST_PIECE = 0.25;

  private final Heston model;
  private final TimeGrid grid;

  HestonTransform(Heston model, TimeGrid grid) {
    this.model = model;
    this.grid = grid;
  }

  /**
   * The mean of {@code max(received - paid, 0)}, by Lewis's (2001) integral; NaN if that is too
   * slow.
   */
  double exchange(Affine.Product received, Affine.Product paid, double deviation) {
    double gap = received.logLevel() - paid.logLevel();
    double widest = 5 / (Math.abs(gap) + deviation);
    double scale = StrictMath.exp(paid.logLevel());
    double smaller = 0;
    double from = 0;
    for (int panel = 0; panel < MOST_PANELS; panel++) {
      double width = Math.min(widest, 0.5 + from);
      for (int node = 0; node < RULE.getNumberOfPoints(); node++) {
        double k = from + width * (1 + RULE.getPoint(node)) / 2;
        smaller +=
            width
                / 2
                * RULE.getWeight(node)
                * moment(received, paid, new Complex(0.5, k)).getReal()
                / (k * k + 0.25);
      }
      from += width;
      if (moment(received, paid, new Complex(0.5, from)).abs() < NEGLIGIBLE * scale * from) {
        return moment(received, paid, Complex.ONE).getReal() - smaller / Math.PI;
      }
    }
    return Double.NaN;
  }

  /** The mean of {@code received^power paid^(1 - power)}. */
  private Complex moment(Affine.Product received, Affine.Product paid, Complex power) {
    double xi = model.volOfVol();
    Complex slope = Complex.ZERO;
    Complex integral = Complex.ZERO;
    for (int j = grid.intervals() - 1; j >= 0; j--) {
      Complex loading =
          power.multiply(received.loadings()[j] - paid.loadings()[j]).add(paid.loadings()[j]);
      Complex source = loading.multiply(loading.subtract(1));
      Complex damping = loading.multiply(-model.correlation() * xi).add(model.meanReversion());
      Complex rate = damping.multiply(damping).subtract(source.multiply(xi * xi)).sqrt();
      // The Riccati equation's stable root, and the decay of the distance from it.
      Complex root = damping.subtract(rate).divide(xi * xi);
      int pieces = (int) Math.ceil(grid.length(j) / LONGEST_PIECE);
      double time = grid.length(j) / pieces;
      Complex decay = rate.multiply(-time).exp();
      Complex span =
          rate.abs() * time < 1e-8 ? new Complex(time) : Complex.ONE.subtract(decay).divide(rate);
      for (int piece = 0; piece < pieces; piece++) {
        Complex distance = slope.subtract(root);
        Complex divisor = Complex.ONE.subtract(distance.multiply(span).multiply(xi * xi / 2));
        integral =
            integral.add(root.multiply(time)).subtract(divisor.log().multiply(2 / (xi * xi)));
        slope = root.add(distance.multiply(decay).divide(divisor));
      }
    }
    Complex level = power.multiply(received.logLevel() - paid.logLevel()).add(paid.logLevel());
    return level
        .add(integral.multiply(model.meanReversion() * model.longVariance()))
        .add(slope.multiply(model.initialVariance()))
        .exp();
  }
}
