package asianmc.engine.quadrature;

import asianmc.engine.quadrature.Stages.Stage;
import asianmc.math.Scalars;
import java.util.Arrays;
import java.util.List;

/**
 * One step back in time: from the law of {@code R} to that of {@code exp(X) (mean + R)}. Each mass
 * moves to {@code log(mean + R)}, and the density of {@code X} spreads it over a new grid.
 */
final class Transition {
  /** Points in a grid, which then takes 16 MB. */
  private static final double MOST_POINTS = 1 << 21;

  /** Weights in a step, which then takes about a second. */
  private static final double MOST_WEIGHTS = 2e9;

  final Masses from;
  final double[] points;
  final Masses to;
  private final GaussianKernel[] kernels;

  /** The grid's size before its ends were dropped, and how many points went from the left. */
  private final int size;

  private int dropped;

  Transition(Masses from, Stage stage, Accuracy accuracy) {
    this.from = from;
    points = from.points();
    double[] logs = logs(stage.mean(), points);
    List<Step.Normal> normals = stage.step().normals(accuracy.tail());
    double spacing = accuracy.spacing(stage.step().variance(), stage.earlier());
    double[] reaches = new double[normals.size()];
    double lowest = Double.POSITIVE_INFINITY;
    double highest = Double.NEGATIVE_INFINITY;
    double bands = 0;
    for (int k = 0; k < reaches.length; k++) {
      reaches[k] = accuracy.reach(normals.get(k), reaches.length);
      lowest = Math.min(lowest, normals.get(k).mean() - reaches[k]);
      highest = Math.max(highest, normals.get(k).mean() + reaches[k]);
      bands += 2 * reaches[k] / spacing;
    }
    // The first point is spare, against rounding.
    double origin = logs[0] + lowest - spacing;
    double cells =
        (logs[logs.length - 1] + highest + GaussianKernel.overhang(logs, spacing) - origin)
            / spacing;
    if (!(cells < MOST_POINTS && bands * logs.length < MOST_WEIGHTS)) {
      throw new OutOfReach();
    }
    size = (int) cells + 2;
    double[] grid = new double[size];
    kernels = new GaussianKernel[reaches.length];
    for (int k = 0; k < kernels.length; k++) {
      Step.Normal normal = normals.get(k);
      kernels[k] = new GaussianKernel(logs, normal.mean() - origin, spacing, normal, reaches[k]);
      kernels[k].spread(from.chances(), grid);
    }
    to = trimmed(grid, origin, spacing, accuracy);
  }

  private static double[] logs(double mean, double[] points) {
    double[] logs = new double[points.length];
    for (int i = 0; i < logs.length; i++) {
      logs[i] = Scalars.log(mean + points[i]);
    }
    return logs;
  }

  /** Drops the ends. A call is worth at most {@code 1 + R}, so there each mass counts by that. */
  private Masses trimmed(double[] grid, double origin, double spacing, Accuracy accuracy) {
    double ratio = accuracy.call() ? Scalars.exp(spacing) : 1;
    double level = accuracy.call() ? Scalars.exp(origin) : 0;
    for (double lost = 0; dropped < size - 1; dropped++, level *= ratio) {
      lost += grid[dropped] * (1 + level);
      if (lost > accuracy.tail()) {
        break;
      }
    }
    int last = size - 1;
    double inverse = 1 / ratio;
    level = accuracy.call() ? Scalars.exp(origin + last * spacing) : 0;
    for (double lost = 0; last > dropped; last--, level *= inverse) {
      lost += grid[last] * (1 + level);
      if (lost > accuracy.tail()) {
        break;
      }
    }
    return new Masses(
        origin + dropped * spacing, spacing, Arrays.copyOfRange(grid, dropped, last + 1));
  }

  /** The mean over this step of a function of the new points, from each of the old. */
  double[] expected(double[] values) {
    double[] grid = new double[size];
    System.arraycopy(values, 0, grid, dropped, values.length);
    double[] sums = new double[from.count()];
    for (GaussianKernel kernel : kernels) {
      kernel.gather(grid, sums);
    }
    return sums;
  }

  /** The most points that a mass reaches. */
  int band() {
    return kernels[kernels.length - 1].band();
  }

  /** About how many numbers this holds. */
  long footprint() {
    return (2 + 4L * kernels.length) * points.length + (long) band() * kernels.length;
  }
}
