package asianmc.engine.quadrature;

import asianmc.math.Gaussian;
import asianmc.math.Scalars;

/**
 * The inner loop of the recursion: a banded matrix that convolves point masses with a normal
 * density, onto an equally spaced grid. Each mass is the centre of one density. A centre that lies
 * {@code f} cells past some grid point gives the point {@code j} cells past that one the weight
 *
 * <pre>c exp(-w (j - f)^2 / 2) = c exp(-w f^2 / 2) * exp(w f)^j * exp(-w j^2 / 2),</pre>
 *
 * <p>where {@code w = spacing^2 / variance} and {@code c = sqrt(w / 2 pi)}. So a centre needs only
 * two exponentials, however many points it reaches (Greengard and Lee, 2004). Neighbouring centres
 * form a group that is measured from one grid point, and so shares the last factor, called the
 * bell. The loops over a group are unrolled by hand to keep it in registers.
 *
 * <p>The Vector API took a fifth off a price of 12 fixings, and two fifths at 120. It is not used,
 * since its warm-up costs as much as 100,000 monthly prices, and its flag prints a warning at every
 * start.
 */
final class GaussianKernel {
  /** Centres in a full group: their weights and ratios just fit in sixteen registers. */
  private static final int GROUP = 6;

  /** Centres in a group here: fewer if they lie far apart. */
  private final int groupSize;

  /** The first point that each group reaches. */
  private final int[] starts;

  /** Each centre's weight at its group's first point, without the bell. */
  private final double[] weights;

  /**
   * {@code exp(w f)} for each centre: the ratio of its weights at successive points, without the
   * bell.
   */
  private final double[] ratios;

  /**
   * {@code c exp(-w j^2 / 2)} at each point that a group reaches, with {@code j} counted from the
   * middle one.
   */
  private final double[] bell;

  /**
   * No two neighbours of the source may lie further apart than its last two, and the grid must have
   * room for the {@link #overhang}.
   */
  GaussianKernel(EvenGrid.MassesToSpread source, double origin, double spacing) {
    double[] logs = source.logs();
    LogReturn.MixtureComponent normal = source.normal();
    double reach = source.reach();
    double shift = normal.mean() - origin;
    int count = logs.length;
    double perCell = 1 / spacing;
    double w = spacing * spacing / normal.variance();
    double gap = widestGap(logs);
    groupSize = gap * (GROUP - 1) <= reach ? GROUP : 1 + (int) (reach / gap);
    int band = (int) ((2 * reach + gap * (groupSize - 1)) * perCell) + 1;
    bell = bell(w, normal.probability() * Gaussian.DENSITY_AT_ZERO * Math.sqrt(w), band);
    starts = new int[(count + groupSize - 1) / groupSize];
    weights = new double[count + GROUP];
    ratios = new double[count + GROUP];
    double half = 0.5 * (band - 1);
    // A group spans at most one reach, which keeps both exponents under 400 in size.
    double ticks = w * Scalars.TICKS;
    double middle = 0;
    for (int i = 0, group = 0, next = 0; i < count; i++) {
      double place = logs[i] + shift;
      if (i == next) {
        double start = Math.ceil((place - reach) * perCell);
        starts[group++] = (int) start;
        middle = start + half;
        next += groupSize;
      }
      double f = Math.fma(place, perCell, -middle);
      ratios[i] = Scalars.expOfTicks(ticks * f);
      weights[i] = Scalars.expOfTicks(ticks * f * Math.fma(-0.5, f, -half));
    }
  }

  /** How much further than its reach the last centre may write. */
  static double overhang(double[] logs, double spacing, double reach) {
    return Math.min((GROUP - 1) * widestGap(logs), reach) + spacing;
  }

  private static double widestGap(double[] logs) {
    return logs.length == 1 ? 0 : logs[logs.length - 1] - logs[logs.length - 2];
  }

  private static double[] bell(double w, double peak, int band) {
    double[] bell = new double[band];
    double cells = 0.5 * (band - 1);
    for (int j = 0; 2 * j < band; j++, cells--) {
      double value = peak * Scalars.exp(-0.5 * w * cells * cells);
      bell[j] = value;
      bell[band - 1 - j] = value;
    }
    return bell;
  }

  /** How many points a centre reaches. */
  int band() {
    return bell.length;
  }

  /** Adds each centre's mass, times its weights, to the grid. */
  void spread(double[] masses, double[] grid) {
    for (int group = 0; group < starts.length; group++) {
      spread(group * groupSize, starts[group], masses, grid);
    }
  }

  private void spread(int i, int start, double[] masses, double[] grid) {
    int members = Math.min(groupSize, masses.length - i);
    double w0 = weights[i] * masses[i];
    double w1 = members > 1 ? weights[i + 1] * masses[i + 1] : 0;
    double w2 = members > 2 ? weights[i + 2] * masses[i + 2] : 0;
    double w3 = members > 3 ? weights[i + 3] * masses[i + 3] : 0;
    double w4 = members > 4 ? weights[i + 4] * masses[i + 4] : 0;
    double w5 = members > 5 ? weights[i + 5] * masses[i + 5] : 0;
    double r0 = ratios[i];
    double r1 = ratios[i + 1];
    double r2 = ratios[i + 2];
    double r3 = ratios[i + 3];
    double r4 = ratios[i + 4];
    double r5 = ratios[i + 5];
    for (int j = 0; j < bell.length; j++) {
      grid[start + j] = Math.fma(bell[j], (w0 + w1) + (w2 + w3) + (w4 + w5), grid[start + j]);
      w0 *= r0;
      w1 *= r1;
      w2 *= r2;
      w3 *= r3;
      w4 *= r4;
      w5 *= r5;
    }
  }

  /** The transpose of {@link #spread}: adds to each centre the weighted sum of the grid. */
  void gather(double[] grid, double[] sums) {
    for (int group = 0; group < starts.length; group++) {
      gather(group * groupSize, starts[group], grid, sums);
    }
  }

  /** By Horner's rule: the grid times the bell is a polynomial in each centre's ratio. */
  private void gather(int i, int start, double[] grid, double[] sums) {
    double r0 = ratios[i];
    double r1 = ratios[i + 1];
    double r2 = ratios[i + 2];
    double r3 = ratios[i + 3];
    double r4 = ratios[i + 4];
    double r5 = ratios[i + 5];
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    double s4 = 0;
    double s5 = 0;
    for (int j = bell.length - 1; j >= 0; j--) {
      double coefficient = bell[j] * grid[start + j];
      s0 = Math.fma(s0, r0, coefficient);
      s1 = Math.fma(s1, r1, coefficient);
      s2 = Math.fma(s2, r2, coefficient);
      s3 = Math.fma(s3, r3, coefficient);
      s4 = Math.fma(s4, r4, coefficient);
      s5 = Math.fma(s5, r5, coefficient);
    }
    int end = Math.min(i + groupSize, sums.length);
    add(s0, i, end, sums);
    add(s1, i + 1, end, sums);
    add(s2, i + 2, end, sums);
    add(s3, i + 3, end, sums);
    add(s4, i + 4, end, sums);
    add(s5, i + 5, end, sums);
  }

  private void add(double polynomial, int i, int end, double[] sums) {
    if (i < end) {
      sums[i] = Math.fma(weights[i], polynomial, sums[i]);
    }
  }
}
