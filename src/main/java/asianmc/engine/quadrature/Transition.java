package asianmc.engine.quadrature;

import asianmc.engine.quadrature.LogReturn.MixtureComponent;
import asianmc.engine.quadrature.Stages.Stage;
import asianmc.math.Scalars;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One step of the recursion, backwards in time: from the distribution of the later terms {@code R}
 * to that of {@code exp(X) (mean + R)}. Each point mass moves to {@code log(mean + R)}, and is
 * convolved with the density of {@code X} onto a new grid.
 */
final class Transition {
  /**
   * The grid must be fine enough for the narrowest normal of the mixture, so a wide one would reach
   * very many points. A normal with at least this many times the diffusion's variance is therefore
   * convolved in two halves: onto a coarse grid, and from its few points onto the fine one.
   */
  private static final double WIDE_VARIANCE_RATIO = 16;

  final Masses from;

  final Masses to;

  /** The new grid, before its ends were dropped. The coarse one, if any, is its last source. */
  private final EvenGrid fine;

  private final @Nullable EvenGrid coarse;

  /** How many points were dropped from the left. */
  private int dropped;

  Transition(Masses from, Stage stage, Accuracy accuracy) {
    this.from = from;
    double[] logs = from.logs(stage.mean());
    double variance = stage.step().variance();
    List<MixtureComponent> normals = stage.step().normals(accuracy.tail());
    int narrow = 0;
    while (narrow < normals.size()
        && normals.get(narrow).variance() < WIDE_VARIANCE_RATIO * variance) {
      narrow++;
    }
    int wide = normals.size() - narrow;
    EvenGrid.MassesToSpread[] sources = new EvenGrid.MassesToSpread[narrow + Math.min(wide, 1)];
    for (int k = 0; k < narrow; k++) {
      MixtureComponent normal = normals.get(k);
      sources[k] =
          new EvenGrid.MassesToSpread(
              logs, from.probabilities(), normal, accuracy.reach(normal, normals.size()));
    }
    if (wide == 0) {
      coarse = null;
    } else {
      MixtureComponent second = new MixtureComponent(1, 0, normals.get(narrow).variance() / 2);
      coarse = coarseGrid(logs, from, normals, narrow, accuracy);
      sources[narrow] =
          new EvenGrid.MassesToSpread(
              coarse.logs(), coarse.masses, second, accuracy.reach(second, 1));
    }
    fine = new EvenGrid(sources, accuracy.spacing(variance, stage.earlier()));
    to = trimmed(fine.masses, fine.origin, fine.spacing, accuracy);
  }

  /**
   * The first half of the wide convolutions: the normals from index {@code first} on, each with its
   * variance reduced by half that of the narrowest of them.
   */
  private static EvenGrid coarseGrid(
      double[] logs, Masses from, List<MixtureComponent> normals, int first, Accuracy accuracy) {
    double half = normals.get(first).variance() / 2;
    EvenGrid.MassesToSpread[] sources = new EvenGrid.MassesToSpread[normals.size() - first];
    for (int k = 0; k < sources.length; k++) {
      MixtureComponent normal = normals.get(first + k);
      MixtureComponent rest =
          new MixtureComponent(normal.probability(), normal.mean(), normal.variance() - half);
      sources[k] =
          new EvenGrid.MassesToSpread(
              logs, from.probabilities(), rest, accuracy.reach(normal, normals.size()));
    }
    return new EvenGrid(sources, accuracy.spacing(half, half));
  }

  /**
   * Drops a probability of at most {@link Accuracy#tail} from each end of the grid. A call is worth
   * at most {@code 1 + R}, so for a call each probability is weighted by that.
   */
  private Masses trimmed(double[] grid, double origin, double spacing, Accuracy accuracy) {
    int size = grid.length;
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

  /**
   * The adjoint of the step: given a function's values on the new grid, its expectation conditional
   * on each old point.
   */
  double[] expected(double[] values) {
    double[] grid = new double[fine.masses.length];
    System.arraycopy(values, 0, grid, dropped, values.length);
    double[] sums = new double[from.count()];
    int direct = fine.kernels.length - (coarse == null ? 0 : 1);
    for (int k = 0; k < direct; k++) {
      fine.kernels[k].gather(grid, sums);
    }
    if (coarse != null) {
      double[] between = new double[coarse.masses.length];
      fine.kernels[direct].gather(grid, between);
      for (GaussianKernel kernel : coarse.kernels) {
        kernel.gather(between, sums);
      }
    }
    return sums;
  }

  /** The most products in any one probability, for the bound on rounding. */
  int band() {
    return fine.band() + (coarse == null ? 0 : coarse.band());
  }

  /** About how many numbers this holds. */
  long footprint() {
    int kernels = fine.kernels.length + (coarse == null ? 0 : coarse.kernels.length);
    return (1 + 2L * kernels) * from.count() + fine.masses.length + (long) band() * kernels;
  }
}
