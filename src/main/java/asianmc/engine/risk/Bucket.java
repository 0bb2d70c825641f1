package asianmc.engine.risk;

import asianmc.engine.Bump;
import asianmc.engine.BumpedGreek;
import asianmc.engine.Problem;
import asianmc.result.Measure;

/**
 * The derivative of the price in one quote.
 *
 * @param unit the change of the quote against which a step is small
 * @param room how far the quote can fall
 */
record Bucket(Measure measure, Move move, double unit, double room) implements BumpedGreek {
  /** Changes a quote in the problem. */
  interface Move {
    Problem by(Problem problem, double amount);
  }

  Bucket(Measure measure, Move move, double unit) {
    this(measure, move, unit, Double.POSITIVE_INFINITY);
  }

  /** At the end of the quote's range it is {@code (4 f(h) - 3 f(0) - f(2h)) / 2h}. */
  @Override
  public Bump bump(Problem problem, double size) {
    double step = size * unit;
    Problem up = move.by(problem, step);
    return step < room
        ? new Bump(up, move.by(problem, -step), 2 * step)
        : new Bump(up, problem, step / 2, new Bump(problem, move.by(problem, 2 * step), 2 * step));
  }
}
