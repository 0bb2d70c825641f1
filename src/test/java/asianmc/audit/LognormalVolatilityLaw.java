package asianmc.audit;

import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;

/**
 * The transform of a price whose volatility is {@code s = min(exp(y), cap)}, with {@code y} one
 * Ornstein-Uhlenbeck factor. For a power {@code p} it solves, backwards from {@code u = 1},
 *
 * <pre>
 * -du/dt = (reversion (mean - y) + p correlation noise s) u' + noise^2 u'' / 2 + p (p - 1) s^2 u / 2
 * </pre>
 *
 * <p>by central differences and the TR-BDF2 rule (Bank and others, 1985), which are of second
 * order.
 *
 * @param effective the volatility of which vega's shift is a share
 * @param refinement multiplies the nodes and the steps
 */
record LognormalVolatilityLaw(
    double initial,
    double mean,
    double reversion,
    double noise,
    double correlation,
    double cap,
    double effective,
    int refinement)
    implements TransformTruth.Law {
  private static final double STAGE = 1 - Math.sqrt(0.5);
  private static final int HALF_NODES = 24;
  private static final int STEPS = 16;

  @Override
  public Complex moment(double[] lengths, Complex[] powers, double shift) {
    double horizon = Arrays.stream(lengths).sum();
    double reach =
        5.5 * noise * Math.sqrt(-Math.expm1(-2 * reversion * horizon) / 2 / reversion)
            - Math.abs(mean - initial) * Math.expm1(-reversion * horizon);
    int half = HALF_NODES * refinement;
    // Rounded, so that theta's neighbours share one grid.
    double spacing = Math.exp(Math.ceil(8 * Math.log(reach)) / 8) / half;
    Grid grid = new Grid(2 * half + 1);
    double[] volatilities = new double[2 * half + 1];
    Arrays.setAll(
        volatilities,
        i -> (1 + shift / effective) * Math.min(cap, Math.exp(initial + (i - half) * spacing)));
    for (int j = lengths.length - 1; j >= 0; j--) {
      int steps = refinement * (int) Math.ceil(STEPS * lengths[j] / horizon + 0.137);
      double dt = STAGE * lengths[j] / steps;
      Complex source = powers[j].multiply(powers[j].subtract(1)).multiply(dt / 2);
      for (int i = 0; i < volatilities.length; i++) {
        double s = volatilities[i];
        boolean edge = i == 0 || i == 2 * half;
        Complex drift =
            powers[j]
                .multiply(correlation * noise * s)
                .add(reversion * (mean - initial - (i - half) * spacing))
                .multiply(dt / 2 / spacing);
        double diffusion = dt * noise * noise / 2 / spacing / spacing;
        // The edges reflect.
        grid.eliminate(
            i,
            edge ? new Complex(i == 0 ? 0 : -2 * diffusion) : drift.subtract(diffusion),
            source.multiply(-s * s).add(1 + 2 * diffusion),
            edge ? new Complex(i == 0 ? -2 * diffusion : 0) : drift.negate().subtract(diffusion));
      }
      for (int step = 0; step < steps; step++) {
        grid.step();
      }
    }
    return new Complex(grid.u[2 * half], grid.u[2 * half + 1]);
  }

  /** A tridiagonal system and its unknown, with real and imaginary parts side by side. */
  private static final class Grid {
    private final double[] u;
    private final double[] lower;
    private final double[] inverse;
    private final double[] upper;

    Grid(int nodes) {
      u = new double[2 * nodes];
      Arrays.setAll(u, i -> 1 - i % 2);
      lower = new double[u.length];
      inverse = new double[u.length];
      upper = new double[u.length];
    }

    void eliminate(int row, Complex below, Complex diagonal, Complex above) {
      Complex last = row == 0 ? Complex.ZERO : new Complex(upper[2 * row - 2], upper[2 * row - 1]);
      Complex pivot = diagonal.subtract(below.multiply(last)).reciprocal();
      put(lower, row, below.multiply(pivot));
      put(inverse, row, pivot);
      put(upper, row, above.multiply(pivot));
    }

    private static void put(double[] values, int row, Complex value) {
      values[2 * row] = value.getReal();
      values[2 * row + 1] = value.getImaginary();
    }

    void step() {
      double[] before = u.clone();
      solve();
      for (int i = 0; i < u.length; i++) {
        u[i] = before[i] + (u[i] - before[i]) * (1 - STAGE) / STAGE;
      }
      solve();
    }

    private void solve() {
      double re = 0;
      double im = 0;
      for (int i = 0; i < u.length; i += 2) {
        double x =
            inverse[i] * u[i] - inverse[i + 1] * u[i + 1] - lower[i] * re + lower[i + 1] * im;
        im = inverse[i] * u[i + 1] + inverse[i + 1] * u[i] - lower[i] * im - lower[i + 1] * re;
        re = x;
        u[i] = re;
        u[i + 1] = im;
      }
      for (int i = u.length - 4; i >= 0; i -= 2) {
        u[i] -= upper[i] * u[i + 2] - upper[i + 1] * u[i + 3];
        u[i + 1] -= upper[i] * u[i + 3] + upper[i + 1] * u[i + 2];
      }
    }
  }
}
