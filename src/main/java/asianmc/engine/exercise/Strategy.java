package asianmc.engine.exercise;

import asianmc.engine.exercise.BermudanPaths.PathState;
import asianmc.math.Lanes;
import asianmc.math.Workspace;
import asianmc.random.Draws;
import asianmc.random.Source;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * When the holder exercises, and how the position is hedged meanwhile. It is fitted backwards in
 * time on a pilot with a stream of its own, so every rank and every resumed run has the same one.
 * Each regression takes the hedged values of the later dates, which have little noise.
 */
final class Strategy {
  /** The advantage of exercise where it is certainly wrong. */
  static final double NEVER = -1e300;

  /** By the date at which its step ends. */
  private final Hedge[] hedges;

  private final Map<Integer, Boundary> boundaries = new HashMap<>();

  Strategy(BermudanPaths paths, Source pilot, int blocks, Workspace space) {
    ExerciseTerms terms = paths.terms;
    List<List<Outlook>> byDate = simulate(paths, pilot, blocks, space);
    List<double[]> finalGains = byDate.get(terms.last() + 1).stream().map(Outlook::now).toList();
    List<double[]> values = new ArrayList<>();
    for (double[] gain : finalGains) {
      double[] value = new double[Lanes.WIDTH];
      payAtMaturity(terms, gain, value);
      values.add(value);
    }
    hedges = new Hedge[terms.times.length];
    for (int date = terms.last(); date >= 0; date--) {
      List<Outlook> before = byDate.get(date);
      List<Outlook> after = byDate.remove(date + 1);
      if (date >= terms.firstExercise && date < terms.last()) {
        fitBoundary(paths, date, after, values, space);
      }
      hedges[date] = Hedge.fit(before, after, values, finalGains, space);
      for (int b = 0; b < blocks; b++) {
        long mark = space.mark();
        double[][] positions = hedges[date].positions(before.get(b), space);
        Hedge.subtractGains(positions, after.get(b), values.get(b), space);
        space.release(mark);
      }
    }
  }

  /** The outlooks by date, from today on, and then by block. */
  private static List<List<Outlook>> simulate(
      BermudanPaths paths, Source pilot, int blocks, Workspace space) {
    List<List<Outlook>> byDate = new ArrayList<>();
    for (int date = -1; date <= paths.terms.last(); date++) {
      byDate.add(new ArrayList<>());
    }
    for (int block = 0; block < blocks; block++) {
      long mark = space.mark();
      Draws draws = pilot.draw(block, space);
      PathState state = paths.start(space);
      byDate.get(0).add(state.outlook().copy());
      for (int date = 0; date <= paths.terms.last(); date++) {
        paths.advance(date, state, draws, space);
        byDate.get(date + 1).add(state.outlook().copy());
      }
      space.release(mark);
    }
    return byDate;
  }

  private static void payAtMaturity(ExerciseTerms terms, double[] gain, double[] out) {
    Lanes.affine(terms.discounts[terms.last()], gain, 0, out);
    Lanes.clamp(out, 0, Double.POSITIVE_INFINITY, out);
  }

  /** Also replaces the value of each path that the new rule exercises. */
  private void fitBoundary(
      BermudanPaths paths,
      int date,
      List<Outlook> outlooks,
      List<double[]> values,
      Workspace space) {
    long mark = space.mark();
    double discount = paths.terms.discounts[date];
    List<double[]> candidates = new ArrayList<>();
    List<double[]> advantages = new ArrayList<>();
    for (int b = 0; b < outlooks.size(); b++) {
      candidates.add(space.row());
      advantages.add(space.row());
      paths.candidates(date, outlooks.get(b), candidates.get(b));
      Lanes.combine(discount, outlooks.get(b).now(), -1, values.get(b), advantages.get(b));
    }
    boundaries.put(date, Boundary.fit(outlooks, candidates, advantages, space));
    double[] exercised = space.row();
    for (int b = 0; b < outlooks.size(); b++) {
      advantage(paths, date, outlooks.get(b), exercised, space);
      Lanes.positive(exercised, exercised);
      Lanes.addProduct(1, exercised, advantages.get(b), values.get(b));
    }
    space.release(mark);
  }

  /** The estimated advantage of exercise on a date before the last, or {@link #NEVER}. */
  void advantage(BermudanPaths paths, int date, Outlook outlook, double[] out, Workspace space) {
    long mark = space.mark();
    double[] candidates = space.row();
    paths.candidates(date, outlook, candidates);
    Objects.requireNonNull(boundaries.get(date)).advantage(outlook, out, space);
    Lanes.affine(-NEVER, candidates, NEVER, candidates);
    Lanes.addScaled(1, candidates, out);
    space.release(mark);
  }

  /** Moves the paths on to a date, and subtracts what the hedge gains meanwhile from a row. */
  void advance(
      BermudanPaths paths,
      int date,
      PathState state,
      Draws draws,
      double[] hedged,
      Workspace space) {
    long mark = space.mark();
    double[][] positions = hedges[date].positions(state.outlook(), space);
    paths.advance(date, state, draws, space);
    Hedge.subtractGains(positions, state.outlook(), hedged, space);
    space.release(mark);
  }

  /** What each path pays if it stops on a date, discounted to today. */
  static void payment(ExerciseTerms terms, int date, Outlook outlook, double[] out) {
    if (date == terms.last()) {
      payAtMaturity(terms, outlook.now(), out);
    } else {
      Lanes.affine(terms.discounts[date], outlook.now(), 0, out);
    }
  }
}
