package asianmc.random;

import asianmc.math.Cholesky;
import asianmc.math.Lanes;
import asianmc.math.Workspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * Builds the increments of correlated Brownian motions, each observed at its own times, as a sparse
 * linear map of independent normals.
 *
 * <p>A motion is dormant until its start time, and needs only its total move up to then: a future
 * matters day by day only while it is the front contract. From its start to its last time it is
 * active. Time is cut into epochs, within which the same motions are active. Each epoch has its own
 * Cholesky factor, with the active motions ordered first. Their factors take every step of the
 * epoch, while the remaining factors cross it in one step. So a year of daily fixings on thirteen
 * futures draws about 330 normals, not 1,700.
 */
public final class CorrelatedMotions {
  /**
   * The steps {@code from} (inclusive) to {@code to} (exclusive) of the union of all motions'
   * times.
   *
   * @param order the motions that have not ended: the active ones, then the dormant ones
   * @param active how many of them are active
   * @param factor the Cholesky factor of their correlations, in that order
   */
  private record Epoch(int from, int to, int[] order, int active, double[][] factor) {
    /** How many independent factors the first {@code motions} of {@link #order} need. */
    int rank(int motions) {
      return motions == 0 ? 0 : factor[motions - 1].length;
    }

    /** A driver takes every step if an active motion needs it, one if only dormant ones do. */
    int steps(int driver) {
      return driver < rank(active) ? to - from : driver < rank(order.length) ? 1 : 0;
    }
  }

  /** For each motion, the times at which its steps end. */
  private final List<double[]> motionTimes;

  /** The union of those times. */
  private final double[] times;

  private final List<double[]> clocks = new ArrayList<>();
  private final int dimensions;

  /**
   * For a driver that takes every step of an epoch, its move over the whole epoch, scaled to
   * variance 1. Dormant motions load on this.
   */
  private final List<WeightedSum> epochTotals = new ArrayList<>();

  /** By motion and step, the increment scaled to variance 1. */
  private final WeightedSum[][] increments;

  /**
   * Computes the map.
   *
   * @param correlations a positive semi-definite matrix
   * @param motionTimes for each motion, the ascending times at which its steps end
   * @param startTimes for each motion, when it becomes active: 0 or one of another motion's times,
   *     before its own first step ends
   */
  public CorrelatedMotions(
      double[][] correlations, List<double[]> motionTimes, double[] startTimes) {
    this.motionTimes = motionTimes;
    times = union(motionTimes);
    List<Epoch> epochs = epochs(correlations, startTimes);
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
    increments = new WeightedSum[motionTimes.size()][];
    for (int motion = 0; motion < increments.length; motion++) {
      increments[motion] = new WeightedSum[motionTimes.get(motion).length];
      for (int j = 0; j < increments[motion].length; j++) {
        increments[motion][j] = new WeightedSum();
      }
    }
    for (Epoch epoch : epochs) {
      addEpoch(epoch, next);
      for (int driver = 0; driver < drivers; driver++) {
        next[driver] += epoch.steps(driver);
      }
    }
  }

  /**
   * Computes the map of motions that are made of shared factors, by {@link FactorEpochs}. A step's
   * increment is scaled by its own deviation, which need not be the square root of its length.
   */
  public CorrelatedMotions(SharedFactors factors, List<double[]> motionTimes, double[] startTimes) {
    this.motionTimes = motionTimes;
    times = union(motionTimes);
    FactorEpochs epochs = new FactorEpochs(factors, motionTimes, startTimes);
    clocks.addAll(epochs.clocks);
    dimensions = epochs.dimensions;
    epochTotals.addAll(epochs.totals);
    increments = epochs.increments;
  }

  /** The distinct times of all the clocks, ascending. */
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

  /**
   * The step times of each independent driver. The draws given to {@link #inputs} must be made for
   * these.
   */
  public List<double[]> clocks() {
    return clocks;
  }

  /** The number of draws on one path. */
  public int dimensions() {
    return dimensions;
  }

  /**
   * Gathers one block's rows for {@link #add} and {@link #motion}: the draws, driver after driver,
   * and then the epochs' totals.
   */
  public double[][] inputs(Draws draws, Workspace space) {
    double[][] rows = space.table(dimensions + epochTotals.size());
    int next = 0;
    for (int driver = 0; driver < clocks.size(); driver++) {
      for (int j = 0; j < clocks.get(driver).length; j++) {
        double[] row = draws.increment(driver, j);
        // Draws that are generated on demand reuse their row, so it must be copied.
        rows[next] = draws instanceof StoredDraws ? row : space.row();
        if (rows[next++] != row) {
          Lanes.copy(row, rows[next - 1]);
        }
      }
    }
    for (WeightedSum total : epochTotals) {
      rows[next] = space.row(0);
      total.addTo(1, rows, rows[next++]);
    }
    return rows;
  }

  /** Adds {@code scale} times a motion's increment over one step, scaled to variance 1. */
  public void add(int motion, int step, double scale, double[][] inputs, double[] out) {
    increments[motion][step].addTo(scale, inputs, out);
  }

  /** The increments of one motion, presented as the only driver of a single-asset model. */
  public Draws motion(int motion, double[][] inputs, Workspace space) {
    double[][] rows = space.rows(increments[motion].length);
    for (int j = 0; j < increments[motion].length; j++) {
      Lanes.fill(0, rows[j]);
      add(motion, j, 1, inputs, rows[j]);
    }
    return (driver, step) -> rows[step];
  }

  /** Applies the map to one path's draws, and returns its increments by motion and step. */
  public double[][] apply(double[] draws) {
    double[] values = Arrays.copyOf(draws, dimensions + epochTotals.size());
    for (int k = 0; k < epochTotals.size(); k++) {
      values[dimensions + k] = epochTotals.get(k).of(values);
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
    double[] values = new double[dimensions + epochTotals.size()];
    for (int motion = 0; motion < increments.length; motion++) {
      for (int j = 0; j < increments[motion].length; j++) {
        increments[motion][j].addTransposed(weights[motion][j], values);
      }
    }
    for (int k = 0; k < epochTotals.size(); k++) {
      epochTotals.get(k).addTransposed(values[dimensions + k], values);
    }
    return Arrays.copyOf(values, dimensions);
  }

  /** Cuts time wherever a motion becomes active or ends. */
  private List<Epoch> epochs(double[][] correlations, double[] startTimes) {
    List<double[]> changes = new ArrayList<>(List.of(startTimes));
    for (double[] clock : motionTimes) {
      changes.add(new double[] {clock[clock.length - 1]});
    }
    List<Epoch> epochs = new ArrayList<>();
    int from = 0;
    for (double end : union(changes)) {
      if (end == 0) {
        continue;
      }
      int[] order = new int[motionTimes.size()];
      int active = 0;
      for (int motion = 0; motion < order.length; motion++) {
        if (startTimes[motion] < end
            && motionTimes.get(motion)[motionTimes.get(motion).length - 1] >= end) {
          order[active++] = motion;
        }
      }
      int notEnded = active;
      for (int motion = 0; motion < order.length; motion++) {
        if (startTimes[motion] >= end) {
          order[notEnded++] = motion;
        }
      }
      double[][] subMatrix = new double[notEnded][notEnded];
      for (int i = 0; i < notEnded; i++) {
        for (int j = 0; j < notEnded; j++) {
          subMatrix[i][j] = correlations[order[i]][order[j]];
        }
      }
      int to = Arrays.binarySearch(times, end) + 1;
      double[][] factor = Objects.requireNonNull(Cholesky.of(subMatrix), "impossible correlations");
      epochs.add(new Epoch(from, to, Arrays.copyOf(order, notEnded), active, factor));
      from = to;
    }
    return epochs;
  }

  /** A driver's step times: in each epoch all of them, only the last, or none. */
  private double[] clock(int driver, List<Epoch> epochs) {
    List<double[]> parts = new ArrayList<>();
    for (Epoch epoch : epochs) {
      parts.add(Arrays.copyOfRange(times, epoch.to - epoch.steps(driver), epoch.to));
    }
    return union(parts);
  }

  /**
   * Adds an epoch's contribution to every motion's increments. A move over a time dt, within a
   * motion's step of length T, has the weight sqrt(dt / T) times the Cholesky loading.
   *
   * @param first the index of each driver's first draw in this epoch
   */
  private void addEpoch(Epoch epoch, int[] first) {
    double length = times[epoch.to - 1] - start(times, epoch.from);
    int[] totalInputs = first.clone();
    for (int driver = 0; epoch.active < epoch.order.length && driver < first.length; driver++) {
      if (epoch.steps(driver) > 1) {
        WeightedSum total = new WeightedSum();
        for (int j = epoch.from; j < epoch.to; j++) {
          total.add(first[driver] + j - epoch.from, Math.sqrt(length(times, j) / length));
        }
        totalInputs[driver] = dimensions + epochTotals.size();
        epochTotals.add(total);
      }
    }
    for (int i = 0; i < epoch.order.length; i++) {
      double[] clock = motionTimes.get(epoch.order[i]);
      boolean active = i < epoch.active;
      for (int j = epoch.from; j < (active ? epoch.to : epoch.from + 1); j++) {
        int found = Arrays.binarySearch(clock, times[j]);
        int step = found < 0 ? -found - 1 : found;
        double share = Math.sqrt((active ? length(times, j) : length) / length(clock, step));
        for (int driver = 0; driver < epoch.factor[i].length; driver++) {
          increments[epoch.order[i]][step].add(
              active ? first[driver] + j - epoch.from : totalInputs[driver],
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
