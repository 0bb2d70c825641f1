package asianmc.cluster;

import asianmc.engine.Effort;
import asianmc.engine.Point;
import asianmc.engine.Pricer;
import asianmc.engine.Search;
import asianmc.engine.Simulation;
import asianmc.job.HistoricalBook;
import asianmc.job.HistoricalBook.RevaluedTrade;
import asianmc.job.HistoryPlan;
import asianmc.job.Job;
import asianmc.job.JobPlan;
import asianmc.math.Vectors;
import asianmc.math.Workspace;
import asianmc.result.Estimate;
import asianmc.result.Span;
import asianmc.result.Tally;
import asianmc.risk.DailyPnl;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Estimates the core-seconds of a job by timing a few of its points on this thread. The plan's own
 * costs are rough guesses, and serve only to choose the points: each is drawn in proportion to its
 * guess, and the job costs the sum of the guesses times the mean of {@code time / guess} (Hansen
 * and Hurwitz, 1943).
 */
public final class CostSurvey {
  /** The survey takes this share of the time that it predicts, within the two limits below. */
  private static final double SHARE_OF_JOB = 0.05;

  private static final double LEAST_SECONDS = 0.2;
  private static final double MOST_SECONDS = 8;

  /** One point is sampled for about so long, and the rest of its paths are extrapolated. */
  private static final double TRIAL_SECONDS = 0.1;

  /** Cheap neighbours are timed together for so long, since in a run they share their set-up. */
  private static final double BATCH_SECONDS = 0.005;

  /** A step that cannot be cut short is not tried if it is guessed to take longer than this. */
  private static final double LONGEST_STEP_SECONDS = 5;

  /** The guess at what any row costs, beside its pricing. */
  private static final double ROW_SECONDS = 1e-5;

  /** Multiples of the golden ratio cover the unit interval evenly, however many are taken. */
  private static final double GOLDEN_RATIO = 0.6180339887498949;

  /** This thread's own time, so that others on a busy login node do not count. */
  private static final ThreadMXBean CLOCK = ManagementFactory.getThreadMXBean();

  private final Job job;
  private final JobPlan plan;
  private final Workspace space = new Workspace();

  public CostSurvey(Job job, JobPlan plan) {
    this.job = job;
    this.plan = plan;
  }

  /** The core-seconds of all the rows. */
  public double pointSeconds() {
    return survey(plan.size(), this::guess, this::timeOverGuess);
  }

  /** The core-seconds of all the historical days, and of the second pass over the worst. */
  public double historySeconds(HistoryPlan history) {
    HistoricalBook book = new HistoricalBook(job, history.dates());
    IntToDoubleFunction guesses = trade -> guess(trade * job.scenarios() + job.baseScenario());
    int revaluations = history.days() + history.daysInTail();
    return survey(
        job.trades(),
        guesses,
        trade -> {
          double guess = guesses.applyAsDouble(trade);
          if (guess > LONGEST_STEP_SECONDS
              || plan.blocks(trade * job.scenarios() + job.baseScenario()) == 0) {
            return revaluations;
          }
          double start = now();
          RevaluedTrade prepared = book.prepare(trade, space);
          double ready = now();
          DailyPnl pnl = new DailyPnl(0, history.days());
          int day = 0;
          do {
            prepared.addTo(pnl, day++, space);
          } while (day < history.days() && now() - ready < TRIAL_SECONDS);
          return (2 * (ready - start) + (now() - ready) * revaluations / day) / guess;
        });
  }

  /** Only the later half of the trials counts, since the JIT compiler is at work in the first. */
  private static double survey(
      int size, IntToDoubleFunction guesses, IntToDoubleFunction timeOverGuess) {
    double[] cumulative = IntStream.range(0, size).mapToDouble(guesses).toArray();
    for (int k = 1; k < size; k++) {
      cumulative[k] += cumulative[k - 1];
    }
    double total = cumulative[size - 1];
    List<Double> ratios = new ArrayList<>();
    double start = now();
    double seconds;
    do {
      double drawn = total * ((0.5 + ratios.size() * GOLDEN_RATIO) % 1);
      ratios.add(
          timeOverGuess.applyAsDouble(Math.min(size - 1, Vectors.firstAtLeast(cumulative, drawn))));
      seconds =
          total
              * ratios.stream()
                  .skip(ratios.size() / 2)
                  .collect(Collectors.averagingDouble(ratio -> ratio));
    } while (now() - start
        < Math.max(LEAST_SECONDS, Math.min(MOST_SECONDS, SHARE_OF_JOB * seconds)));
    return seconds;
  }

  private double guess(int point) {
    long blocks = plan.blocks(point);
    long opening = blocks == 0 ? 0 : Span.opening(blocks, plan.adaptive(point)).size(blocks);
    return ROW_SECONDS + 1e-9 * plan.blockCost(point) * opening;
  }

  private double timeOverGuess(int first) {
    double start = now();
    double extrapolated = 0;
    double guessed = 0;
    int point = first;
    do {
      extrapolated += trial(point);
      guessed += guess(point++);
    } while (point < plan.size() && now() - start + guess(point) < BATCH_SECONDS);
    return (now() - start + extrapolated) / guessed;
  }

  /** Prices a point or the start of it, and gives the seconds that the rest would take. */
  private double trial(int index) {
    if (plan.blocks(index) == 0) {
      return guess(index);
    }
    Point point = job.point(index);
    Search search = point.search();
    return search == null ? trial(point) : trial(search);
  }

  /** A long search costs its usual number of prices; for a strip, those of its middle month. */
  private double trial(Search search) {
    Search.TrialPricer brief = new BoundedPricer(1e9 * TRIAL_SECONDS, space);
    List<Point> latest = new ArrayList<>();
    try {
      search.run(
          trials -> {
            latest.clear();
            latest.addAll(trials.values());
            if (latest.stream()
                .anyMatch(point -> point.effort().blockCost() > 1e9 * TRIAL_SECONDS)) {
              throw new Search.Suspended();
            }
            return brief.price(trials);
          });
      return 0;
    } catch (Search.Suspended tooLong) {
      double start = now();
      double rest = trial(latest.get(latest.size() / 2));
      return Search.USUAL_VALUES * (now() - start + rest);
    }
  }

  private double trial(Point point) {
    Simulation simulation = point.simulation();
    Effort effort = simulation == null ? point.effort() : simulation.effort();
    long blocks = effort.blocks();
    long firstTest = Span.opening(blocks, effort.adaptive()).size(blocks);
    if (1e-9 * effort.blockCost() > LONGEST_STEP_SECONDS) {
      return 1e-9 * effort.blockCost() * firstTest;
    }
    if (simulation == null) {
      point.price(space);
      return 0;
    }
    // The first block also sets the simulation up, so only later ones show what a block costs.
    Tally tally = simulation.tally(0, space);
    double start = now();
    Span span = new Span(0, 0);
    while (span.end() < blocks && (span.end() < firstTest || !simulation.settled(tally))) {
      if (span.end() > 1 && now() - start > TRIAL_SECONDS) {
        double needed =
            Math.min(
                blocks, Math.max(firstTest, blocksForTolerance(simulation, tally, span.end())));
        return (now() - start) / (span.end() - 1) * (needed - span.end());
      }
      tally = tally.merge(Pricer.tally(simulation, span.sibling(), blocks, space));
      span = span.parent();
    }
    simulation.estimate(tally);
    return 0;
  }

  /**
   * By doubling, if the error falls as the root of the paths. With Sobol points it may fall faster.
   */
  private static double blocksForTolerance(Simulation simulation, Tally tally, long sampled) {
    Estimate estimate = simulation.estimate(tally);
    double excess = simulation.tolerance() > 0 ? estimate.halfWidth() / simulation.tolerance() : 0;
    double blocks = 2.0 * sampled;
    while (blocks < sampled * excess * excess) {
      blocks *= 2;
    }
    return blocks;
  }

  private static double now() {
    return 1e-9 * CLOCK.getCurrentThreadCpuTime();
  }
}
