package asianmc.audit;

import asianmc.engine.Point;
import asianmc.engine.montecarlo.Estimators;
import asianmc.engine.montecarlo.MonteCarloEngine;
import asianmc.engine.montecarlo.SamplingPlan;
import asianmc.engine.montecarlo.Streams;
import asianmc.engine.sums.SumEngine;
import asianmc.math.Workspace;
import asianmc.problem.Observations;
import asianmc.problem.Problem;
import asianmc.problem.Term;
import asianmc.random.Sampler;
import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.result.Reading;
import asianmc.support.Trades;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Audits the error that quadrature states for {@link RandomSum}s, at its default tolerance, against
 * long runs of the conditional estimator.
 *
 * <p>Those have errors of their own. A stated error holds if the miss is within it plus three of
 * the truth's standard errors, which chance alone exceeds once in 200. A miss is gross if it is
 * beyond three stated errors plus five of the truth's. Where the truth is too rough for that to
 * mean much, the last column still tells: it compares with quadrature at a far smaller tolerance.
 */
final class SumsAudit {
  private static final double LEAST_HELD = 0.99;
  private static final double MOST_HANDED_OVER = 0.2;

  /** A truth is sampled until its interval is this share of the default tolerance, if it can be. */
  private static final double TRUTH_SHARE = 0.02;

  /** The second quadrature aims at this share of the first one's error. */
  private static final double FINER_SHARE = 0.05;

  private static final String ALL = "all";

  private final Workspace space = new Workspace();
  private final Map<String, SumCounts> counts = new LinkedHashMap<>();
  private final List<String> faults = new ArrayList<>();
  private final long work;
  private final boolean greeks;
  private final Map<String, String> truths;
  private final Consumer<String> log;

  private static final class SumCounts {
    int contracts;
    int integrated;
    int held;
    int sharp;
    int sharpHeld;
    double worst;
    double worstAgainstFiner;
  }

  /**
   * Starts an audit.
   *
   * @param work the most paths times terms to spend on one truth
   * @param greeks whether every Greek and bucket is compared with the finer quadrature too
   * @param truths those that are known, by a hash of the contract and the run; new ones are added
   * @param log is told of each miss, and of each contract that is handed over
   */
  SumsAudit(long work, boolean greeks, Map<String, String> truths, Consumer<String> log) {
    this.work = work;
    this.greeks = greeks;
    this.truths = truths;
    this.log = log;
    for (RandomSum.SumKind kind : RandomSum.SumKind.values()) {
      counts.put(name(kind), new SumCounts());
    }
    counts.put(ALL, new SumCounts());
  }

  private static String name(RandomSum.SumKind kind) {
    return kind.name().toLowerCase(Locale.ROOT) + "s";
  }

  void run(long number, boolean gabillon) {
    RandomSum drawn = new RandomSum(number, gabillon);
    Estimate estimate = integrate(drawn, 0);
    List<SumCounts> rows = List.of(counts.get(name(drawn.kind)), counts.get(ALL));
    rows.forEach(row -> row.contracts++);
    if (estimate.paths() > 0) {
      log.accept("handed over: " + number + ", " + drawn);
      if (drawn.isRolledMonthOfOil()) {
        faults.add("a rolled month of oil is handed over: " + number + ", " + drawn);
      }
      return;
    }
    Reading price = estimate.get(Measure.PRICE);
    Reading truth = truth(drawn.trade.problem());
    double miss = Math.abs(price.value() - truth.value());
    boolean held = miss <= price.error() + 3 * truth.error();
    boolean sharp = 3 * truth.error() <= price.error();
    double beyondChance = (miss - 5 * truth.error()) / price.error();
    Estimate second = integrate(drawn, FINER_SHARE * price.error());
    Reading finer = second.get(Measure.PRICE);
    double againstFiner = 0;
    for (Measure measure : estimate.readings().keySet()) {
      double gap = Math.abs(estimate.get(measure).value() - second.get(measure).value());
      double allowed = estimate.get(measure).error() + second.get(measure).error();
      againstFiner = Math.max(againstFiner, gap == 0 ? 0 : gap / allowed);
    }
    for (SumCounts row : rows) {
      row.integrated++;
      row.held += held ? 1 : 0;
      row.sharp += sharp ? 1 : 0;
      row.sharpHeld += sharp && miss <= price.error() ? 1 : 0;
      row.worst = Math.max(row.worst, beyondChance);
      row.worstAgainstFiner = Math.max(row.worstAgainstFiner, againstFiner);
    }
    String told =
        String.format(
            Locale.ROOT,
            "%d, %s: %.10g +/- %.2g, but sampled %.10g +/- %.2g, and finer %.10g +/- %.2g",
            number,
            drawn,
            price.value(),
            price.error(),
            truth.value(),
            truth.error(),
            finer.value(),
            finer.error());
    if (!(beyondChance <= 3 && againstFiner <= 3)) {
      faults.add("a miss of over three errors: " + told);
    } else if (!held || againstFiner > 1) {
      log.accept("missed: " + told);
    }
  }

  private Estimate integrate(RandomSum drawn, double tolerance) {
    String wanted = greeks ? "greeks=all risk=true" : "greeks=none";
    return Trades.estimate(
        drawn.trade, wanted + " method=quadrature paths=512 tolerance=" + tolerance);
  }

  private Reading truth(Problem problem) {
    Observations observations = problem.observations();
    double forward = 0;
    for (Term term : observations.terms) {
      forward = Math.max(forward, Math.abs(observations.mean(term) / term.weight()));
    }
    SamplingPlan plan =
        new SamplingPlan(
            Estimators.conditional(problem),
            Sampler.SOBOL,
            Long.highestOneBit(work / observations.terms.size()),
            TRUTH_SHARE * SumEngine.DEFAULT_TOLERANCE * forward,
            1,
            Streams.INDEPENDENT,
            0,
            true);
    Point point = new Point(problem, new MonteCarloEngine(plan), List.of(), 0.95);
    String key = Long.toHexString(point.effort().stream()) + "-" + work + "-" + Point.NUMERICS;
    String[] known =
        truths
            .computeIfAbsent(
                key,
                absent -> {
                  Reading sampled = point.price(space).get(Measure.PRICE);
                  return sampled.value() + " " + sampled.error();
                })
            .split(" ");
    return new Reading(Double.parseDouble(known[0]), Double.parseDouble(known[1]));
  }

  List<String> table() {
    List<String> lines = new ArrayList<>();
    lines.add(
        "| kind | contracts | handed over | error held | truth within a third of the error | of"
            + " those, held with no allowance | worst miss beyond chance, in errors | worst against"
            + " finer quadrature |");
    lines.add("| --- ".repeat(8) + "|");
    counts.forEach(
        (name, row) ->
            lines.add(
                String.format(
                    Locale.ROOT,
                    "| %s | %d | %.1f%% | %.1f%% | %d | %.1f%% | %.2f | %.2f |",
                    name,
                    row.contracts,
                    100 - 100.0 * row.integrated / row.contracts,
                    100.0 * row.held / row.integrated,
                    row.sharp,
                    100.0 * row.sharpHeld / row.sharp,
                    row.worst,
                    row.worstAgainstFiner)));
    return lines;
  }

  /** The targets that were missed. */
  List<String> faults() {
    List<String> all = new ArrayList<>(faults);
    SumCounts total = counts.get(ALL);
    if (total.held < LEAST_HELD * total.integrated) {
      all.add("the error held for only " + total.held + " of " + total.integrated);
    }
    if (total.integrated < (1 - MOST_HANDED_OVER) * total.contracts) {
      all.add("only " + total.integrated + " of " + total.contracts + " were not handed over");
    }
    return all;
  }

  /** How many truths were sharp enough to test the stated error itself. */
  int sharpTruths() {
    return counts.get(ALL).sharp;
  }
}
