package asianmc.engine.montecarlo;

import asianmc.diagnostic.Diagnostic;
import asianmc.engine.Effort;
import asianmc.engine.Point;
import asianmc.engine.Simulation;
import asianmc.math.Moments;
import asianmc.math.Workspace;
import asianmc.problem.StrikeSpread;
import asianmc.result.Confidence;
import asianmc.result.ErrorBudget;
import asianmc.result.ErrorBudget.StepBias;
import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.result.Reading;
import asianmc.result.Tally;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * Monte Carlo for a weighted sum of options on the same fixings. Each block gives every option the
 * same random numbers and time steps, but each keeps its own estimator's choices, such as controls.
 * With quantities {@code q_i}, and {@code e_ig} for what group {@code g} of the paths adds to the
 * error of option {@code i},
 *
 * <pre>noise^2 = sum over g of (sum over i of q_i e_ig)^2</pre>
 *
 * <p>So the noise of a bought and a sold option cancels as far as it really does, and so does their
 * step bias. The other parts of their {@link ErrorBudget}s cannot cancel, and are added. A digital
 * is the options of its {@link StrikeSpread}, whose check counts as truncation.
 */
public final class SumSimulation implements Simulation {
  /** Stands between an option's position and the name of its column in the tally. */
  private static final String SEPARATOR = ":";

  private final Point sum;
  private final List<Double> quantities = new ArrayList<>();
  private final List<MonteCarloSimulation> options = new ArrayList<>();
  private final List<TruncationCheck> checks = new ArrayList<>();

  /** The sum of the parts' shares. 0 if there is none. */
  private final double tolerance;

  /** So many times a digital's {@link StrikeSpread#check}, whose options start at {@code first}. */
  private record TruncationCheck(int first, double quantity, double[] weights) {}

  /**
   * @param sum names the Greeks, which each option must give
   * @param parts options as {@link MonteCarloEngine} made them, or digitals, all on one stream
   */
  public SumSimulation(Point sum, List<Double> quantities, List<Simulation> parts) {
    this.sum = sum;
    double shares = 0;
    for (int i = 0; i < parts.size(); i++) {
      add(quantities.get(i), parts.get(i));
      shares += Math.abs(quantities.get(i)) * parts.get(i).tolerance();
    }
    tolerance = shares;
  }

  /** For one digital, given the simulation of each option of its spread. */
  public SumSimulation(
      Point digital, StrikeSpread spread, List<Simulation> options, double tolerance) {
    sum = digital;
    this.tolerance = tolerance;
    checks.add(new TruncationCheck(0, 1, spread.check()));
    for (int i = 0; i < options.size(); i++) {
      add(spread.weights()[i], options.get(i));
    }
  }

  private void add(double quantity, Simulation part) {
    if (part instanceof SumSimulation digital) {
      for (TruncationCheck check : digital.checks) {
        checks.add(
            new TruncationCheck(
                options.size() + check.first, quantity * check.quantity, check.weights));
      }
      options.addAll(digital.options);
      digital.quantities.forEach(weight -> quantities.add(quantity * weight));
    } else {
      options.add((MonteCarloSimulation) part);
      quantities.add(quantity);
    }
  }

  @Override
  public Effort effort() {
    Effort effort = options.get(0).effort();
    for (MonteCarloSimulation option : options.subList(1, options.size())) {
      effort = effort.plus(option.effort());
    }
    return effort;
  }

  @Override
  public Tally tally(long block, Workspace space) {
    int refinement = 1;
    for (MonteCarloSimulation option : options) {
      refinement = Math.max(refinement, option.refinement(block, space));
    }
    Map<Measure, Moments> columns = new LinkedHashMap<>();
    for (int i = 0; i < options.size(); i++) {
      String prefix = i + SEPARATOR;
      options
          .get(i)
          .tally(block, refinement, space)
          .columns()
          .forEach(
              (measure, moments) -> columns.put(named(prefix + measure.name(), measure), moments));
    }
    return new Tally(columns);
  }

  @Override
  public double tolerance() {
    return tolerance;
  }

  @Override
  public boolean settled(Tally tally) {
    List<ErrorAnalysis> analyses = analyses(tally);
    Reading price = price(analyses);
    double halfWidth = quantile(analyses) * price.error();
    double safety = sampleWarnings(analyses).isEmpty() ? 1 : ErrorAnalysis.WARNING_SAFETY_FACTOR;
    if (!(safety * halfWidth > tolerance)) {
      return true;
    }
    if (checks.isEmpty()) {
      return analyses.stream().allMatch(ErrorAnalysis::settled);
    }
    // The tolerances of a spread's options do not add up to the digital's.
    return halfWidth > tolerance
        && quantile(analyses) * price.noise() <= tolerance
        && analyses.get(0).biasExceedsOnFinestMesh(bias(analyses, Measure.PRICE), tolerance);
  }

  @Override
  public Estimate estimate(Tally tally) {
    List<ErrorAnalysis> analyses = analyses(tally);
    SamplingPlan plan = options.get(0).plan();
    Reading price = price(analyses);
    List<Diagnostic> warnings = new ArrayList<>(sampleWarnings(analyses));
    ErrorAnalysis.warnOfBias(plan, bias(analyses, Measure.PRICE), price, warnings);
    if (tolerance > 0 && quantile(analyses) * price.error() > tolerance) {
      warnings.add(ErrorAnalysis.toleranceMissed(settled(tally)));
    }
    return sum.checked(
        price,
        greek -> reading(analyses, greek.measure(), option -> option.budget(greek)),
        quantile(analyses),
        analyses.get(0).samples() * plan.pathsPerSample(),
        plan.estimator().label(),
        warnings);
  }

  /** Takes each option's own columns out of the tally. */
  private List<ErrorAnalysis> analyses(Tally tally) {
    List<ErrorAnalysis> analyses = new ArrayList<>();
    for (int i = 0; i < options.size(); i++) {
      String prefix = i + SEPARATOR;
      Map<Measure, Moments> own = new LinkedHashMap<>();
      tally
          .columns()
          .forEach(
              (measure, moments) -> {
                if (measure.name().startsWith(prefix)) {
                  own.put(named(measure.name().substring(prefix.length()), measure), moments);
                }
              });
      analyses.add(options.get(i).analysis(new Tally(own)));
    }
    return analyses;
  }

  private static Measure named(String name, Measure measure) {
    return new Measure(name, measure.market(), measure.bucket());
  }

  /** The error comes from the groups of paths alone, whatever the sampler. */
  private double quantile(List<ErrorAnalysis> analyses) {
    long groups = Math.min(Moments.GROUPS, analyses.get(0).samples());
    return Confidence.quantile(sum.confidence(), groups - 1);
  }

  /** The options of a spread would repeat each other with other counts, so one speaks for all. */
  private Set<Diagnostic> sampleWarnings(List<ErrorAnalysis> analyses) {
    BitSet silent = new BitSet();
    for (TruncationCheck check : checks) {
      silent.set(check.first, check.first + StrikeSpread.OPTIONS);
      silent.clear(check.first + StrikeSpread.MIDDLE);
    }
    Set<Diagnostic> warnings = new LinkedHashSet<>();
    for (int i = silent.nextClearBit(0); i < analyses.size(); i = silent.nextClearBit(i + 1)) {
      warnings.addAll(analyses.get(i).sampleWarnings());
    }
    return warnings;
  }

  private Reading price(List<ErrorAnalysis> analyses) {
    return reading(analyses, Measure.PRICE, ErrorAnalysis::priceBudget);
  }

  private Reading reading(
      List<ErrorAnalysis> analyses, Measure measure, Function<ErrorAnalysis, ErrorBudget> budgets) {
    double[] rarePaths = new double[analyses.size()];
    double rounding = 0;
    double truncation = 0;
    double tables = 0;
    for (int i = 0; i < analyses.size(); i++) {
      ErrorBudget budget = budgets.apply(analyses.get(i));
      double size = Math.abs(quantities.get(i));
      rarePaths[i] = size * budget.rarePaths();
      rounding += size * budget.rounding();
      truncation += size * budget.truncation();
      tables += size * budget.tables();
    }
    for (TruncationCheck check : checks) {
      double gap = 0;
      // One path moves a spread by less than it moves the option with the largest weight.
      double largest = 0;
      for (int i = 0; i < check.weights.length; i++) {
        largest = Math.max(largest, rarePaths[check.first + i]);
        rarePaths[check.first + i] = 0;
        gap += check.weights[i] * analyses.get(check.first + i).moments(measure).mean();
      }
      rarePaths[check.first] = largest;
      truncation += Math.abs(check.quantity * gap);
    }
    double rare = 0;
    for (double part : rarePaths) {
      rare += part;
    }
    SampledSum sampled = sampledSum(analyses, measure);
    return ErrorAnalysis.reading(
        sampled.mean,
        sampled.groupErrors,
        new ErrorBudget(
            sampled.noise(), rare, rounding, truncation, tables, bias(analyses, measure)));
  }

  private StepBias bias(List<ErrorAnalysis> analyses, Measure measure) {
    if (analyses.get(0).moments(Tally.biasOf(measure)).count() == 0) {
      return StepBias.NONE;
    }
    SampledSum bias = sampledSum(analyses, Tally.biasOf(measure));
    return new StepBias(bias.mean, bias.noise());
  }

  /** The weighted sum of one column over the options, and of each group's part of its error. */
  private record SampledSum(double mean, double[] groupErrors) {
    double noise() {
      return Moments.length(groupErrors);
    }
  }

  private SampledSum sampledSum(List<ErrorAnalysis> analyses, Measure column) {
    double mean = 0;
    double[] groupErrors = new double[Moments.GROUPS];
    for (int i = 0; i < analyses.size(); i++) {
      Moments moments = analyses.get(i).moments(column);
      mean += quantities.get(i) * moments.mean();
      double[] own = moments.groupErrors();
      for (int g = 0; g < groupErrors.length; g++) {
        groupErrors[g] += quantities.get(i) * own[g];
      }
    }
    return new SampledSum(mean, groupErrors);
  }
}
