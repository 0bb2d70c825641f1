package asianmc.random;

import asianmc.math.Cholesky;
import asianmc.math.Lanes;
import asianmc.math.Workspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * Correlated Brownian motions, each on its own clock, as a sparse linear map of independent draws.
 *
 * <p>Time is cut into epochs, in each of which the same motions are awake. An epoch has its own
 * Cholesky factor, with those motions first. Their factors take every step; the others' take the
 * epoch in one. So a year of daily fixings on thirteen futures draws about 330 normals, not 1,700.
 */
public final class CorrelatedMotions {
  /** A sum of inputs: the draws, driver after driver, and then the {@link #totals}. */
  private static final class Mixture {
    private int[] inputs = new int[2];
    private double[] weights = new double[2];
    private int size;

    void add(int input, double weight) {
      if (size == inputs.length) {
        inputs = Arrays.copyOf(inputs, 2 * size);
        weights = Arrays.copyOf(weights, 2 * size);
      }
      inputs[size] = input;
      weights[size] = weight;
      size += weight == 0 ? 0 : 1;
    }

    void addTo(double scale, double[][] rows, double[] out) {
      for (int k = 0; k < size; k++) {
        Lanes.addScaled(scale * weights[k], rows[inputs[k]], out);
      }
    }

    double of(double[] values) {
      double sum = 0;
      for (int k = 0; k < size; k++) {
        sum += weights[k] * values[inputs[k]];
      }
      return sum;
    }

    void spread(double amount, double[] values) {
      for (int k = 0; k < size; k++) {
        values[inputs[k]] += amount * weights[k];
      }
    }
  }

  /**
   * The steps {@code from} up to {@code to} of the common clock.
   *
   * @param order the motions that have not ended, those that are awake first
   */
  private record Epoch(int from, int to, int[] order, int awake, double[][] factor) {
    int rank(int motions) {
      return motions == 0 ? 0 : factor[motions - 1].length;
    }

    int steps(int driver) {
      return driver < rank(awake) ? to - from : driver < rank(order.length) ? 1 : 0;
    }
  }

  private final List<double[]> own;
  private final double[] times;
  private final List<double[]> clocks = new ArrayList<>();
  private final int dimensions;

  /** The move of a stepping factor over a whole epoch, for the motions that sleep through it. */
  private final List<Mixture> totals = new ArrayList<>();

  /** By motion and step, with variance 1. */
  private final Mixture[][] increments;

  /**
   * Lays the motions out.
   *
   * @param correlations must be possible
   * @param own for each motion, the rising times at which its steps end
   * @param wakes for each motion, a time before its first step ends: 0, or another motion's time
   */
  public CorrelatedMotions(double[][] correlations, List<double[]> own, double[] wakes) {
    this.own = own;
    times = union(own);
    List<Epoch> epochs = epochs(correlations, wakes);
    int drivers = 0;
    for (Epoch epoch : epochs) {
      drivers = Math.max(drivers, epoch.rank(epoch.order.length));
    }
    int[] next = new int[drivers];
    int count = 0;
    for (int driver = 0; driver < drivers; driver++) {
      next[driver] = count;
      clocks.add(clock(driver, epochs));
      count += clocks.get(driver).length;
    }
    dimensions = count;
    increments = new Mixture[own.size()][];
    for (int motion = 0; motion < increments.length; motion++) {
      increments[motion] = new Mixture[own.get(motion).length];
      for (int j = 0; j < increments[motion].length; j++) {
        increments[motion][j] = new Mixture();
      }
    }
    for (Epoch epoch : epochs) {
      mix(epoch, next);
      for (int driver = 0; driver < drivers; driver++) {
        next[driver] += epoch.steps(driver);
      }
    }
  }

  /** The distinct times of some clocks, rising. */
  public static double[] union(List<double[]> clocks) {
    double[] all = new double[0];
    for (double[] clock : clocks) {
      all = Arrays.copyOf(all, all.length + clock.length);
      System.arraycopy(clock, 0, all, all.length - clock.length, clock.length);
    }
    Arrays.sort(all);
    int distinct = 0;
    for (double time : all) {
      if (distinct == 0 || time > all[distinct - 1]) {
        all[distinct++] = time;
      }
    }
    return Arrays.copyOf(all, distinct);
  }

  /** Those of the independent drivers, whose draws this reads. */
  public List<double[]> clocks() {
    return clocks;
  }

  /** The number of draws on one path. */
  public int dimensions() {
    return dimensions;
  }

  /** Lists the rows that {@link #add} reads. The first are the draws, driver after driver. */
  public double[][] inputs(Draws draws, Workspace space) {
    double[][] rows = space.table(dimensions + totals.size());
    int next = 0;
    for (int driver = 0; driver < clocks.size(); driver++) {
      for (int j = 0; j < clocks.get(driver).length; j++) {
        double[] row = draws.increment(driver, j);
        // Draws that are made on demand lend each row only until the next is asked for.
        rows[next] = draws instanceof StoredDraws ? row : space.row();
        if (rows[next++] != row) {
          Lanes.copy(row, rows[next - 1]);
        }
      }
    }
    for (Mixture total : totals) {
      rows[next] = space.row(0);
      total.addTo(1, rows, rows[next++]);
    }
    return rows;
  }

  /** Adds {@code scale} times a motion's increment over one step, scaled to variance 1. */
  public void add(int motion, int step, double scale, double[][] inputs, double[] out) {
    increments[motion][step].addTo(scale, inputs, out);
  }

  /** One motion, as the draws of a model that has only that one. */
  public Draws motion(int motion, double[][] inputs, Workspace space) {
    double[][] rows = space.rows(increments[motion].length);
    for (int j = 0; j < increments[motion].length; j++) {
      Lanes.fill(0, rows[j]);
      add(motion, j, 1, inputs, rows[j]);
    }
    return (driver, step) -> rows[step];
  }

  /** The increments, by motion and step, on the one path that has these draws. */
  public double[][] apply(double[] draws) {
    double[] values = Arrays.copyOf(draws, dimensions + totals.size());
    for (int k = 0; k < totals.size(); k++) {
      values[dimensions + k] = totals.get(k).of(values);
    }
    double[][] out = new double[increments.length][];
    for (int motion = 0; motion < out.length; motion++) {
      out[motion] = new double[increments[motion].length];
      for (int j = 0; j < out[motion].length; j++) {
        out[motion][j] = increments[motion][j].of(values);
      }
    }
    return out;
  }

  /**
   * The transpose of {@link #apply}: the gradient, in the draws, of a weighted sum of increments.
   */
  public double[] transpose(double[][] weights) {
    double[] values = new double[dimensions + totals.size()];
    for (int motion = 0; motion < increments.length; motion++) {
      for (int j = 0; j < increments[motion].length; j++) {
        increments[motion][j].spread(weights[motion][j], values);
      }
    }
    for (int k = 0; k < totals.size(); k++) {
      totals.get(k).spread(values[dimensions + k], values);
    }
    return Arrays.copyOf(values, dimensions);
  }

  private List<Epoch> epochs(double[][] correlations, double[] wakes) {
    List<double[]> changes = new ArrayList<>(List.of(wakes));
    for (double[] clock : own) {
      changes.add(new double[] {clock[clock.length - 1]});
    }
    List<Epoch> epochs = new ArrayList<>();
    int from = 0;
    for (double end : union(changes)) {
      if (end == 0) {
        continue;
      }
      int[] order = new int[own.size()];
      int awake = 0;
      for (int motion = 0; motion < order.length; motion++) {
        if (wakes[motion] < end && own.get(motion)[own.get(motion).length - 1] >= end) {
          order[awake++] = motion;
        }
      }
      int alive = awake;
      for (int motion = 0; motion < order.length; motion++) {
        if (wakes[motion] >= end) {
          order[alive++] = motion;
        }
      }
      double[][] among = new double[alive][alive];
      for (int i = 0; i < alive; i++) {
        for (int j = 0; j < alive; j++) {
          among[i][j] = correlations[order[i]][order[j]];
        }
      }
      int to = Arrays.binarySearch(times, end) + 1;
      double[][] factor = Objects.requireNonNull(Cholesky.of(among), "impossible correlations");
      epochs.add(new Epoch(from, to, Arrays.copyOf(order, alive), awake, factor));
      from = to;
    }
    return epochs;
  }

  private double[] clock(int driver, List<Epoch> epochs) {
    List<double[]> parts = new ArrayList<>();
    for (Epoch epoch : epochs) {
      parts.add(Arrays.copyOfRange(times, epoch.to - epoch.steps(driver), epoch.to));
    }
    return union(parts);
  }

  /** Adds an epoch to the increments; {@code first} is each driver's first draw in it. */
  private void mix(Epoch epoch, int[] first) {
    double length = times[epoch.to - 1] - start(times, epoch.from);
    int[] whole = first.clone();
    for (int driver = 0; epoch.awake < epoch.order.length && driver < first.length; driver++) {
      if (epoch.steps(driver) > 1) {
        Mixture total = new Mixture();
        for (int j = epoch.from; j < epoch.to; j++) {
          total.add(first[driver] + j - epoch.from, Math.sqrt(length(times, j) / length));
        }
        whole[driver] = dimensions + totals.size();
        totals.add(total);
      }
    }
    for (int i = 0; i < epoch.order.length; i++) {
      double[] clock = own.get(epoch.order[i]);
      boolean awake = i < epoch.awake;
      for (int j = epoch.from; j < (awake ? epoch.to : epoch.from + 1); j++) {
        int found = Arrays.binarySearch(clock, times[j]);
        int step = found < 0 ? -found - 1 : found;
        double share = Math.sqrt((awake ? length(times, j) : length) / length(clock, step));
        for (int driver = 0; driver < epoch.factor[i].length; driver++) {
          increments[epoch.order[i]][step].add(
              awake ? first[driver] + j - epoch.from : whole[driver],
              share * epoch.factor[i][driver]);
        }
      }
    }
  }

  private static double start(double[] clock, int step) {
    return step == 0 ? 0 : clock[step - 1];
  }

  private static double length(double[] clock, int step) {
    return clock[step] - start(clock, step);
  }
}
