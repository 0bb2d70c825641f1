package asianmc.engine.exercise;

import static asianmc.math.Lanes.WIDTH;

import asianmc.engine.exercise.BermudanPaths.PathState;
import asianmc.math.Lanes;
import asianmc.math.Workspace;
import asianmc.random.Draws;

/**
 * A block of paths, taken through all the dates under a {@link Strategy} without stopping, so that
 * any time of exercise can be valued on it afterwards. Its rows are borrowed from a workspace, and
 * are by date; those before the first date of exercise are absent.
 */
final class PathWalk {
  /** What is kept of each date, besides its values. Each keeps all that the one before does. */
  enum Kept {
    VALUES,
    ADVANTAGES,
    STATES
  }

  final BermudanPaths paths;

  /** The discounted payment if the path stops then, and the same less the hedge's gains so far. */
  final double[][] payments;

  private final double[][] values;

  /** See {@link Strategy#advantage}. */
  final double[][] advantages;

  final double[][][] states;

  PathWalk(BermudanPaths paths, Strategy strategy, Draws draws, Kept kept, Workspace space) {
    this.paths = paths;
    ExerciseTerms terms = paths.terms;
    int dates = terms.times.length;
    payments = new double[dates][];
    values = new double[dates][];
    advantages = new double[dates][];
    states = new double[dates][][];
    PathState state = paths.start(space);
    double[] hedged = space.row(0);
    for (int date = 0; date < dates; date++) {
      strategy.advance(paths, date, state, draws, hedged, space);
      if (date < terms.firstExercise) {
        continue;
      }
      payments[date] = space.row();
      values[date] = space.row();
      Strategy.payment(terms, date, state.outlook(), payments[date]);
      Lanes.combine(1, payments[date], 1, hedged, values[date]);
      if (kept != Kept.VALUES && date < terms.last()) {
        advantages[date] = space.row();
        strategy.advantage(paths, date, state.outlook(), advantages[date], space);
      }
      if (kept == Kept.STATES) {
        states[date] = new double[state.state().length][];
        for (int r = 0; r < states[date].length; r++) {
          states[date][r] = space.row();
          Lanes.copy(state.state()[r], states[date][r]);
        }
      }
    }
  }

  /** Each path's first date on which the advantage exceeds a threshold, or else the last date. */
  int[] stops(double threshold) {
    int last = paths.terms.last();
    int[] stops = new int[WIDTH];
    for (int i = 0; i < WIDTH; i++) {
      int date = paths.terms.firstExercise;
      while (date < last && !(advantages[date][i] > threshold)) {
        date++;
      }
      stops[i] = date;
    }
    return stops;
  }

  /** Adds {@code weight} times each path's hedged value, if it stops on these dates. */
  void addValues(double weight, int[] stops, double[] out) {
    for (int i = 0; i < WIDTH; i++) {
      out[i] += weight * values[stops[i]][i];
    }
  }

  /** Writes 1 for each path that pays something if it stops on these dates. */
  void pays(int[] stops, double[] out) {
    for (int i = 0; i < WIDTH; i++) {
      out[i] = payments[stops[i]][i] > 0 ? 1 : 0;
    }
  }
}
