package asianmc.engine;

import asianmc.model.Lognormal;
import asianmc.model.Model;
import asianmc.random.Keys;
import java.util.List;
import java.util.function.DoubleConsumer;

/**
 * What is priced: a contract, in its markets, under their models. Each shape of contract that has
 * methods of its own is one implementation, which those methods recognise by its type.
 */
public interface Problem {
  /** One for each underlying. */
  List<Model> models();

  /** When the option pays. */
  double maturity();

  /** The last time at which a price matters. */
  double horizon();

  /** The first time after today at which anything happens. */
  double nextEvent();

  /** Whether the average is over a window, and not over fixings. */
  boolean continuous();

  /** About how many prices a path needs, if a continuous average is cut into so many steps. */
  int nodes(int steps);

  /** Whether it is known today if the option will be exercised, so that its value is linear. */
  boolean decided();

  boolean hasClosedForm();

  /** Whether the value is a fixed multiple of the spot. */
  boolean proportionalToSpot();

  Problem withVolatilityShift(double amount);

  Problem withRateShift(double amount);

  /** The problem a moment later, or earlier, if prices and forward rates stay as they are. */
  Problem after(double moment);

  Discretisation discretise(Mesh mesh);

  /** Feeds every number that defines the problem to {@code sink}. */
  void describe(DoubleConsumer sink);

  /** Whether it is on one market, and so has one delta and one gamma. */
  default boolean oneMarket() {
    return true;
  }

  /** Whether a problem close to this one can be laid on the same draws. */
  default boolean sharesDraws(Problem neighbour) {
    return true;
  }

  default boolean lognormal() {
    for (Model model : models()) {
      if (!(model instanceof Lognormal)) {
        return false;
      }
    }
    return true;
  }

  /** Whether a model takes time steps between fixings. */
  default boolean stepped() {
    for (Model model : models()) {
      if (model.stepped()) {
        return true;
      }
    }
    return false;
  }

  /** Whether the result depends on a choice of time steps. */
  default boolean needsSteps() {
    return stepped() || continuous();
  }

  default int defaultSteps() {
    int steps = 0;
    for (Model model : models()) {
      steps = Math.max(steps, model.defaultSteps(horizon()));
    }
    return steps;
  }

  /** How far the volatilities can be shifted down. */
  default double volatilityRoom() {
    double room = Double.POSITIVE_INFINITY;
    for (Model model : models()) {
      room = Math.min(room, model.volatilityRoom());
    }
    return room;
  }

  default double lowestVolatility() {
    double lowest = Double.POSITIVE_INFINITY;
    for (Model model : models()) {
      lowest = Math.min(lowest, model.lowestVolatility());
    }
    return lowest;
  }

  /** The largest relative error of prices that a model reads from tables. */
  default double tableError() {
    double error = 0;
    for (Model model : models()) {
      error = Math.max(error, model.tableError());
    }
    return error;
  }

  /** A hash of every number that defines the problem. */
  default long fingerprint() {
    long[] hash = {0};
    describe(value -> hash[0] = Keys.child(hash[0], Double.doubleToLongBits(value + 0.0)));
    return hash[0];
  }
}
