package asianmc.job.history;

import asianmc.curve.Curve;
import java.util.List;

/** Moves today's curves by the past differences of their tables, at equal time to expiry. */
final class CurveMoves {
  /** A volatility stays above this share of today's, since every method needs a positive one. */
  static final double LEAST_SHARE = 1e-4;

  private CurveMoves() {}

  /**
   * Today's zero rates under each day's move.
   *
   * @param past the curve of each date, one more than there are moves
   */
  static Curve[] rates(Curve today, List<Curve> past) {
    Curve[] moved = new Curve[past.size() - 1];
    for (int day = 0; day < moved.length; day++) {
      moved[day] = today;
      for (int k = 0; k < today.pillars(); k++) {
        double time = today.time(k);
        double change = (past.get(day + 1).integral(time) - past.get(day).integral(time)) / time;
        moved[day] = moved[day].shifted(k, change);
      }
    }
    return moved;
  }

  /** For each day, the change of the implied volatility at each of today's pillars. */
  static double[][] volatilityChanges(Curve today, List<Curve> past) {
    double[][] changes = new double[past.size() - 1][today.pillars()];
    for (int day = 0; day < changes.length; day++) {
      for (int k = 0; k < today.pillars(); k++) {
        double time = today.time(k);
        changes[day][k] =
            Math.sqrt(past.get(day + 1).integral(time) / time)
                - Math.sqrt(past.get(day).integral(time) / time);
      }
    }
    return changes;
  }

  /**
   * Raises any of one day's changes after which volatility^2 time would fall from one pillar to the
   * next, or would not be positive. Returns whether it raised one.
   */
  static boolean keepVarianceRising(Curve today, double[] changes) {
    boolean raised = false;
    for (int k = 0; k < changes.length; k++) {
      double least =
          k == 0
              ? LEAST_SHARE * today.value(0)
              : (today.value(k - 1) + changes[k - 1])
                  * Math.sqrt(today.time(k - 1) / today.time(k));
      if (today.value(k) + changes[k] < least) {
        changes[k] = least - today.value(k);
        raised = true;
      }
    }
    return raised;
  }
}
