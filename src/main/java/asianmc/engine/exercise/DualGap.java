package asianmc.engine.exercise;

import static asianmc.math.Lanes.WIDTH;

import asianmc.engine.exercise.BermudanPaths.PathState;
import asianmc.math.Lanes;
import asianmc.math.Workspace;
import asianmc.random.Draws;
import asianmc.random.Emphasis;
import asianmc.random.Keys;
import asianmc.random.Sampler;
import asianmc.random.Source;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Samples how far the upper bound of Andersen and Broadie (2004) lies above the value of a rule.
 * With {@code Z} the payment on a date, and {@code Q} the value of holding on and following the
 * rule, a path's gap is the largest over the dates {@code k} of
 *
 * <pre>
 * (Z_k - Q_k if the rule holds on at k, and else 0)
 *     + sum of (Q_j - Z_j) over the dates j before k on which the rule exercises
 * </pre>
 *
 * <p>Each {@code Q} is the mean of hedged paths that branch off there. The largest is convex in
 * them, so their noise only raises the bound. Two savings follow Broadie and Cao (2008): dates on
 * which exercise is certainly wrong are left out, and only a few paths of a block are looked at,
 * mostly those that come near the boundary. Each counts by the reciprocal of its chance.
 *
 * @param branches how many paths branch off on each date; it divides a block
 * @param pathsPerBlock about how many of a block's paths are looked at
 */
record DualGap(Strategy strategy, int branches, int pathsPerBlock) {
  /** A path far from the boundary has this share of the chance of one on it. */
  private static final double FAR_CHANCE = 0.05;

  /** One path on one date, from which others branch. */
  private record Fork(int lane, int date) {}

  /** Writes each path's weighted gap, or 0. The walk must have kept its states. */
  void sample(PathWalk walk, long key, double[] out, Workspace space) {
    ExerciseTerms terms = walk.paths.terms;
    double[] chances = chances(walk);
    List<Fork> forks = new ArrayList<>();
    // Systematic sampling: the chances lie end to end, and the picks are 1 apart.
    double untilPick = (Keys.child(key, -1) >>> 11) * 0x1p-53;
    for (int lane = 0; lane < WIDTH; lane++) {
      untilPick -= chances[lane];
      if (untilPick < 0) {
        untilPick++;
        for (int date = terms.firstExercise; date < terms.last(); date++) {
          if (isCandidate(walk.advantages[date][lane])) {
            forks.add(new Fork(lane, date));
          }
        }
      }
    }
    forks.sort(Comparator.comparingInt(Fork::date));
    Source source = new Source(Sampler.PSEUDO, key, List.of(new double[] {1}), Emphasis.NONE);
    double[] exercisedSoFar = new double[WIDTH];
    Lanes.fill(0, out);
    int perBlock = WIDTH / branches;
    for (int first = 0; first < forks.size(); first += perBlock) {
      long mark = space.mark();
      List<Fork> batch = forks.subList(first, Math.min(forks.size(), first + perBlock));
      double[] held =
          heldValues(walk, batch, onDemand(source.drawOnce(first, space), space), space);
      space.release(mark);
      for (int f = 0; f < batch.size(); f++) {
        int lane = batch.get(f).lane;
        int date = batch.get(f).date;
        double advantage = walk.payments[date][lane] - held[f];
        boolean exercised = walk.advantages[date][lane] > 0;
        out[lane] = Math.max(out[lane], exercisedSoFar[lane] + (exercised ? 0 : advantage));
        exercisedSoFar[lane] -= exercised ? advantage : 0;
      }
    }
    for (int lane = 0; lane < WIDTH; lane++) {
      double gap = Math.max(out[lane], exercisedSoFar[lane]);
      out[lane] = gap > 0 ? gap / chances[lane] : gap;
    }
  }

  private static boolean isCandidate(double advantage) {
    return advantage > Strategy.NEVER / 2;
  }

  /** A path on which exercise is never a candidate has no gap, and needs no chance. */
  private double[] chances(PathWalk walk) {
    double[] chances = new double[WIDTH];
    for (int date = walk.paths.terms.firstExercise; date < walk.paths.terms.last(); date++) {
      for (int i = 0; i < WIDTH; i++) {
        double advantage = walk.advantages[date][i];
        if (isCandidate(advantage)) {
          chances[i] = Math.max(chances[i], FAR_CHANCE + 1 / (1 + advantage * advantage));
        }
      }
    }
    double total = Arrays.stream(chances).reduce(0, Double::sum);
    return Arrays.stream(chances)
        .map(each -> each > 0 ? Math.min(1, pathsPerBlock * each / total) : 0)
        .toArray();
  }

  /** Fresh normals for whatever is asked. A scheme may hold two rows at once. */
  private static Draws onDemand(Draws stream, Workspace space) {
    double[][] rows = {space.row(), space.row()};
    return (driver, step) -> {
      Lanes.copy(stream.increment(0, 0), rows[driver % 2]);
      return rows[driver % 2];
    };
  }

  /**
   * {@code Q} at each fork, whose dates rise. Each takes its own stretch of one block's lanes,
   * which comes alive when the block reaches its date.
   */
  private double[] heldValues(PathWalk walk, List<Fork> forks, Draws draws, Workspace space) {
    BermudanPaths paths = walk.paths;
    PathState state = paths.start(space);
    double[] hedged = space.row(0);
    double[] alive = space.row(0);
    double[] values = space.row(0);
    double[] payment = space.row();
    double[] stopping = space.row();
    int started = 0;
    for (int date = forks.get(0).date + 1; date <= paths.terms.last(); date++) {
      int before = started;
      for (; started < forks.size() && forks.get(started).date == date - 1; started++) {
        int from = started * branches;
        for (int r = 0; r < state.state().length; r++) {
          double value = walk.states[date - 1][r][forks.get(started).lane];
          Arrays.fill(state.state()[r], from, from + branches, value);
        }
        Arrays.fill(hedged, from, from + branches, 0);
        Arrays.fill(alive, from, from + branches, 1);
      }
      if (started > before) {
        paths.look(date - 1, state, space);
      }
      strategy.advance(paths, date, state, draws, hedged, space);
      if (date < paths.terms.last()) {
        strategy.advantage(paths, date, state.outlook(), stopping, space);
        Lanes.positive(stopping, stopping);
        Lanes.product(1, stopping, alive, stopping);
      } else {
        Lanes.copy(alive, stopping);
      }
      Strategy.payment(paths.terms, date, state.outlook(), payment);
      Lanes.addScaled(1, hedged, payment);
      Lanes.addProduct(1, stopping, payment, values);
      Lanes.addScaled(-1, stopping, alive);
      if (started == forks.size() && Lanes.within(alive, 0)) {
        break;
      }
    }
    double[] means = new double[forks.size()];
    for (int lane = 0; lane < forks.size() * branches; lane++) {
      means[lane / branches] += values[lane] / branches;
    }
    return means;
  }
}
