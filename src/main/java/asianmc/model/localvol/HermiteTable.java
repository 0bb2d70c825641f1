package asianmc.model.localvol;

import static asianmc.math.Lanes.WIDTH;

import asianmc.math.Gaussian;
import asianmc.math.Scalars;
import java.util.Arrays;

/**
 * An increasing function, tabulated by its values and slopes at equally spaced nodes. Between two
 * nodes, in a cell, it is the cubic Hermite interpolant; outside the nodes it is constant.
 *
 * @param first the position of the first node
 */
record HermiteTable(double first, double spacing, double[] values, double[] slopes) {
  /**
   * Enough for the inverse: linear interpolation errs by a few per cent of a cell, and each step
   * squares that.
   */
  private static final int NEWTON_STEPS = 4;

  int size() {
    return values.length;
  }

  double node(int index) {
    return first + index * spacing;
  }

  double value(double at) {
    double position = position(at);
    int cell = cell(position);
    return cubic(cell, position - cell);
  }

  double slope(double at) {
    double position = position(at);
    int cell = cell(position);
    return cubicSlope(cell, position - cell) / spacing;
  }

  /** Where the function takes a value, or the nearer end if it never does. */
  double inverse(double value) {
    if (value <= values[0] || value >= values[size() - 1]) {
      return node(value <= values[0] ? 0 : size() - 1);
    }
    int found = Arrays.binarySearch(values, value);
    if (found >= 0) {
      return node(found);
    }
    int cell = -found - 2;
    double share = (value - values[cell]) / (values[cell + 1] - values[cell]);
    for (int k = 0; k < NEWTON_STEPS; k++) {
      share =
          Math.max(0, Math.min(1, share - (cubic(cell, share) - value) / cubicSlope(cell, share)));
    }
    return node(cell) + share * spacing;
  }

  /**
   * The function {@code x -> E f(x + sqrt(variance) Z)}, for a standard normal {@code Z}.
   *
   * @param reach where {@code Z} is cut off
   */
  HermiteTable smoothed(double variance, double reach) {
    double[] weights = stencil(variance / spacing / spacing, reach);
    return new HermiteTable(first, spacing, convolve(values, weights), convolve(slopes, weights));
  }

  /** The function times a factor, in the form that is fastest to read. */
  Lookup lookup(double factor) {
    double[] cells = new double[4 * (size() + 1)];
    cells[0] = factor * values[0];
    for (int k = 0; k < size(); k++) {
      cells[4 * k + 4] = factor * values[k];
      if (k + 1 < size()) {
        cells[4 * k + 5] = factor * spacing * slopes[k];
        cells[4 * k + 6] = factor * quadraticCoefficient(k);
        cells[4 * k + 7] = factor * cubicCoefficient(k);
      }
    }
    return new Lookup(1 / spacing, 1 - first / spacing, cells);
  }

  /**
   * The function as four polynomial coefficients for each cell, evaluated for a block of paths at
   * once. The position of {@code x}, counted in cells, is {@code scale x + offset}. The first cell
   * and the last are constant, and stand for all that lies outside the nodes.
   */
  record Lookup(double scale, double offset, double[] cells) {
    /** Adding this rounds to an integer, and leaves it in the low bits. */
    private static final double ROUNDER = 0x1.8p52;

    /** The output may be the input. */
    void apply(double[] x, double[] scratch, double[] out) {
      locate(scale, offset, x, scratch, out);
      read(cells, scratch, out);
    }

    /**
     * Splits each position into its cell, which goes in the low bits of {@code cell}, and the
     * fraction of that cell. This loop is vectorised, and {@link #read} cannot be.
     */
    static void locate(double scale, double offset, double[] x, double[] cell, double[] fraction) {
      for (int i = 0; i < WIDTH; i++) {
        double position = Math.fma(scale, x[i], offset);
        double rounded = position - 0.5 + ROUNDER;
        cell[i] = rounded;
        fraction[i] = position - (rounded - ROUNDER);
      }
    }

    private static void read(double[] cells, double[] cell, double[] row) {
      int last = cells.length - 4;
      for (int i = 0; i < WIDTH; i++) {
        int k = (int) Double.doubleToRawLongBits(cell[i]) << 2;
        // One comparison, without sign, for both ends.
        if (k + Integer.MIN_VALUE > last + Integer.MIN_VALUE) {
          k = k < 0 ? 0 : last;
        }
        double t = row[i];
        row[i] =
            Math.fma(
                Math.fma(Math.fma(cells[k + 3], t, cells[k + 2]), t, cells[k + 1]), t, cells[k]);
      }
    }
  }

  /**
   * Convolution weights for a normal whose variance is {@code r}, in squared cells. From {@code r =
   * 1.2} they are its density at the nodes, which errs by {@code exp(-2 pi^2 r)}. A narrower normal
   * uses the series of the heat equation in central differences {@code d}:
   *
   * <pre>1 + r/2 d^2 + (r^2/8 - r/24) d^4 + (r^3/48 - r^2/48 + r/180) d^6</pre>
   */
  static double[] stencil(double r, double reach) {
    if (r < 1.2) {
      double a = r / 2;
      double b = r * r / 8 - r / 24;
      double c = r * r * (r - 1) / 48 + r / 180;
      double near = a - 4 * b + 15 * c;
      return new double[] {c, b - 6 * c, near, 1 - 2 * a + 6 * b - 20 * c, near, b - 6 * c, c};
    }
    double deviation = Math.sqrt(r);
    int half = (int) Math.ceil(reach * deviation);
    return normalWeights(-half / deviation, 1 / deviation, 2 * half + 1);
  }

  /**
   * {@code step n(from + k step)} for each {@code k}, with {@code n} the normal density. A
   * recurrence saves an exponential for each point.
   */
  static double[] normalWeights(double from, double step, int count) {
    double[] weights = new double[count];
    double weight = step * Gaussian.density(from);
    double ratio = Scalars.exp(-step * (from + step / 2));
    double decay = Scalars.exp(-step * step);
    for (int k = 0; k < count; k++) {
      weights[k] = weight;
      weight *= ratio;
      ratio *= decay;
    }
    return weights;
  }

  private static double[] convolve(double[] x, double[] weights) {
    int half = weights.length / 2;
    double[] padded = new double[x.length + 2 * half];
    Arrays.fill(padded, 0, half, x[0]);
    System.arraycopy(x, 0, padded, half, x.length);
    Arrays.fill(padded, half + x.length, padded.length, x[x.length - 1]);
    double[] out = new double[x.length];
    for (int k = 0; k < out.length; k++) {
      out[k] = dot(weights, padded, k);
    }
    return out;
  }

  /**
   * The sum of {@code weights[k] x[from + k]}. Four partial sums let the processor overlap the
   * additions.
   */
  static double dot(double[] weights, double[] x, int from) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int k = 0;
    for (; k < weights.length - 3; k += 4) {
      a = Math.fma(weights[k], x[from + k], a);
      b = Math.fma(weights[k + 1], x[from + k + 1], b);
      c = Math.fma(weights[k + 2], x[from + k + 2], c);
      d = Math.fma(weights[k + 3], x[from + k + 3], d);
    }
    for (; k < weights.length; k++) {
      a = Math.fma(weights[k], x[from + k], a);
    }
    return (a + b) + (c + d);
  }

  private double position(double at) {
    return Math.max(0, Math.min(size() - 1, (at - first) / spacing));
  }

  private int cell(double position) {
    return Math.min((int) position, size() - 2);
  }

  /** The value at the fraction {@code t} of a cell. */
  private double cubic(int cell, double t) {
    return values[cell]
        + t
            * (spacing * slopes[cell]
                + t * (quadraticCoefficient(cell) + t * cubicCoefficient(cell)));
  }

  /** The derivative of {@link #cubic} in {@code t}. */
  private double cubicSlope(int cell, double t) {
    return spacing * slopes[cell]
        + t * (2 * quadraticCoefficient(cell) + 3 * t * cubicCoefficient(cell));
  }

  private double quadraticCoefficient(int cell) {
    return 3 * (values[cell + 1] - values[cell]) - spacing * (2 * slopes[cell] + slopes[cell + 1]);
  }

  private double cubicCoefficient(int cell) {
    return 2 * (values[cell] - values[cell + 1]) + spacing * (slopes[cell] + slopes[cell + 1]);
  }
}
