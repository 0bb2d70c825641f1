package asianmc.cluster;

import asianmc.engine.Effort;
import asianmc.engine.Point;
import asianmc.engine.Pricer;
import asianmc.engine.Search;
import asianmc.engine.Simulation;
import asianmc.engine.Trial;
import asianmc.math.Workspace;
import asianmc.result.Estimate;
import asianmc.result.Span;
import asianmc.result.Tally;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Prices one search's trials on the calling thread, and suspends the search if it proves too long
 * for that. The work done is then lost, so it judges by the first sampled trial if it can. Costs
 * are estimated nanoseconds.
 */
final class BoundedPricer implements Search.TrialPricer {
  /** Below this cost, the messages of a dozen trials would take longer than the search. */
  private static final double LEAST_ALLOWANCE = 1e7;

  /** A search goes on if its first trial predicts at most so many allowances. */
  private static final double MOST_PREDICTED = 2;

  /** It is given up after all once it would cost so many. */
  private static final double MOST_SPENT = 8;

  private final double allowance;
  private final Workspace space;
  private boolean sampledSome;
  private double spent;

  /** See {@link Task#allowance}. */
  BoundedPricer(double allowance, Workspace space) {
    this.allowance = Math.max(LEAST_ALLOWANCE, allowance);
    this.space = space;
  }

  @Override
  public List<Estimate> price(Map<Trial, Point> trials) {
    double limit = allowance * (sampledSome ? MOST_SPENT : MOST_PREDICTED / Search.USUAL_VALUES);
    List<Estimate> estimates = new ArrayList<>(trials.size());
    for (Point point : trials.values()) {
      Simulation simulation = point.simulation();
      estimates.add(simulation == null ? point.price(space) : sample(simulation, limit));
    }
    return estimates;
  }

  private Estimate sample(Simulation simulation, double limit) {
    sampledSome = true;
    return simulation.estimate(
        Pricer.until(simulation, span -> true, span -> tally(simulation, span, limit)).tally());
  }

  private Tally tally(Simulation simulation, Span span, double limit) {
    Effort effort = simulation.effort();
    spent += span.size(effort.blocks()) * effort.blockCost();
    if (spent > limit) {
      throw new Search.Suspended();
    }
    return Pricer.tally(simulation, span, effort.blocks(), space);
  }
}
