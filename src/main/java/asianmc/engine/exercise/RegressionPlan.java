package asianmc.engine.exercise;

import asianmc.engine.montecarlo.SamplingPlan;
import asianmc.math.Lanes;
import asianmc.math.Moments;
import asianmc.model.Model;
import asianmc.problem.Problem;
import java.util.Arrays;

/**
 * How a job's paths and steps are spent on one Bermudan. Every block samples the lower bound on the
 * fine mesh. Some also <i>probe</i>: they run again on a coarse mesh, which shows the bias of the
 * steps, and sample the dual gap there. The gap is small, so its own step bias is of second order.
 */
final class RegressionPlan {
  /** So many blocks at the start all probe, so that a short run has enough samples of the gap. */
  private static final int FIRST_PROBES = 16;

  /** After them one block in this many does, up to {@link #MANY_BLOCKS}; then a quarter as many. */
  private static final int PROBE_STRIDE = 16;

  private static final int MANY_BLOCKS = 2048;

  // The pilot has a quarter of the run's blocks within these limits, and is held in memory.
  private static final int FEWEST_PILOT_BLOCKS = 8;
  private static final int MOST_PILOT_BLOCKS = 64;
  private static final int MOST_PILOT_BLOCKS_TIMES_DATES = 2048;

  /** With more dates than this, a path's gap costs so much that fewer paths branch from it. */
  private static final int FEW_DATES = 64;

  // A model's usual steps suit estimators with far less noise. A run of up to so many blocks takes
  // only this share of them, unless the job gives its steps.
  private static final int SHORT_RUN_BLOCKS = 256;
  private static final double SHORT_RUN_STEP_SHARE = 0.75;

  final SamplingPlan sampling;
  private final Problem problem;
  private final int dates;

  /** The steps before each date on the coarse mesh. The fine mesh has {@link #ratio} times them. */
  final int[] coarseSteps;

  private final int ratio;

  RegressionPlan(SamplingPlan sampling, ExerciseTerms terms) {
    this.sampling = sampling;
    problem = terms.problem;
    dates = terms.times.length;
    boolean shortRun = sampling.findsSteps() && blocks() <= SHORT_RUN_BLOCKS;
    double steps = (shortRun ? SHORT_RUN_STEP_SHARE : 1) * sampling.steps();
    ratio = !problem.stepped() ? 1 : steps > 2 * dates ? 4 : 2;
    coarseSteps = new int[dates];
    for (int k = 0; k < dates; k++) {
      double share = (terms.times[k] - (k == 0 ? 0 : terms.times[k - 1])) / problem.horizon();
      coarseSteps[k] = (int) Math.max(1, Math.ceil(share * steps / ratio - 1e-9));
    }
  }

  int[] fineSteps() {
    return Arrays.stream(coarseSteps).map(steps -> ratio * steps).toArray();
  }

  boolean stepped() {
    return ratio > 1;
  }

  /**
   * Turns the coarse value less the fine one into the fine one's bias: {@code 1 / (ratio^order -
   * 1)}. With under half a model's usual steps, the order is taken to be only 1.
   */
  double biasPerDifference() {
    double order = 2 * sampling.steps() < problem.defaultSteps() ? 1 : 2;
    for (Model model : problem.models()) {
      order = Math.min(order, model.order());
    }
    return 1 / (StrictMath.pow(ratio, order) - 1);
  }

  /** The paths, rounded up to fill each of the groups from which the error comes. */
  long samples() {
    return (sampling.paths() + Moments.GROUPS - 1) / Moments.GROUPS * Moments.GROUPS;
  }

  long blocks() {
    return (samples() + Lanes.WIDTH - 1) / Lanes.WIDTH;
  }

  boolean probes(long block) {
    return block < FIRST_PROBES
        || block % (block < MANY_BLOCKS ? PROBE_STRIDE : 4 * PROBE_STRIDE) == 0;
  }

  /** About the share of the blocks that probe. */
  double probeShare() {
    return Math.min(1, (double) FIRST_PROBES / blocks() + 1.0 / PROBE_STRIDE);
  }

  int pilotBlocks() {
    long wanted = Math.min(MOST_PILOT_BLOCKS, blocks() / 4);
    return (int)
        Math.max(FEWEST_PILOT_BLOCKS, Math.min(wanted, MOST_PILOT_BLOCKS_TIMES_DATES / dates));
  }

  /** See {@link DualGap}. */
  int branches() {
    return dates > FEW_DATES ? Lanes.WIDTH / 4 : Lanes.WIDTH / 2;
  }

  int gapPathsPerBlock() {
    return Math.max(2, Math.min(16, 384 / dates));
  }
}
