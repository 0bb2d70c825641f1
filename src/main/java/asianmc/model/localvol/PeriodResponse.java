package asianmc.model.localvol;

import asianmc.curve.SmileSlice;
import asianmc.math.Scalars;
import asianmc.math.Subspace;
import asianmc.math.Vectors;
import asianmc.model.localvol.FitObjective.Candidate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.RealMatrix;
import org.jspecify.annotations.Nullable;

/**
 * The derivative of one period's fit in each of many changes of the market, with no refit. The
 * fit's inputs {@code x} are its quotes and the law from which it starts. Its coefficients {@code
 * c} solve {@code g(c, x) = 0}, for the objective's gradient {@code g}. So any output {@code u}
 * moves by
 *
 * <pre>du = u_x dx + u_c dc,  where dc = -inverse(g_c) g_x dx</pre>
 *
 * <p>The partial derivatives are central differences. However many quotes came before, their
 * changes of the starting law lie in a small {@link Subspace}, so only its basis is differenced.
 */
final class PeriodResponse {
  /** The share of a change that may be left out of the subspace of the inputs. */
  private static final double INPUT_TOLERANCE = 1e-6;

  /** The same for the changes of {@code f}, of which every path reads each basis function. */
  private static final double MAP_TOLERANCE = 1e-5;

  final BassPeriod period;

  /** The changes of {@code log f} at its nodes. */
  final Subspace map;

  private final Candidate fitted;

  /** The inputs, as {@link #movedInputs} reads them, and the longest that each has been so far. */
  private final Subspace inputs;

  private final double[] inputLengths;
  private final double[] mapLengths;

  /** For each coefficient, and then for each input of the basis: a step down and a step up. */
  private final List<Candidate[]> neighbours;

  /** For each input of the basis, its derivative as a sum of those pairs' differences. */
  private final List<double[]> mixtures = new ArrayList<>();

  /**
   * Differentiates a fit.
   *
   * @param quotes for each change, that of each quote's moneyness and then of each one's deviation
   * @param before the previous period's response to the same changes
   */
  PeriodResponse(PeriodFit fit, double[][] quotes, @Nullable PeriodResponse before) {
    fitted = fit.solution();
    period = fit.period();
    double[][] changes = before == null ? quotes : before.withLaw(quotes, fitted.objective());
    double[] units = units(changes[0].length);
    double[] weights = units.clone();
    double[] masses = period.before.masses();
    for (int k = quotes[0].length; k < weights.length; k++) {
      weights[k] *= weightOfMass(masses[(k - quotes[0].length) % masses.length]);
    }
    inputLengths = before == null ? new double[quotes.length] : before.inputLengths.clone();
    inputs = compressed(changes, weights, inputLengths, INPUT_TOLERANCE);
    neighbours = new ArrayList<>();
    if (!inputs.basis().isEmpty()) {
      linearise(units);
    }
    double[] nodeWeights = Arrays.stream(period.masses).map(m -> weightOfMass(m)).toArray();
    mapLengths = before == null ? new double[quotes.length] : before.mapLengths.clone();
    map =
        compressed(
            changes(each -> logarithms(each.period.end.values())),
            nodeWeights,
            mapLengths,
            MAP_TOLERANCE);
  }

  /** For each change, that of each quote's moneyness and then of each one's fitted deviation. */
  double[][] fittedSlices() {
    return changes(
        each -> {
          SmileSlice slice = each.objective().slice;
          double[] deviations = slice.deviations().clone();
          Vectors.addScaled(-1, each.misses(), deviations);
          return joined(slice.moneyness(), deviations);
        });
  }

  private void linearise(double[] units) {
    RealMatrix jacobian = fitted.jacobian();
    Candidate[][] inCoefficients = PeriodFit.neighbours(fitted);
    DecompositionSolver hessian = PeriodFit.inverseHessian(fitted, jacobian, inCoefficients);
    neighbours.addAll(Arrays.asList(inCoefficients));
    for (double[] input : inputs.basis()) {
      double step = FitObjective.STEP / Vectors.largest(Vectors.times(input, units));
      Candidate down = movedInputs(input, -step);
      Candidate up = movedInputs(input, step);
      double[] shift =
          hessian.solve(new ArrayRealVector(fitted.gradientChange(jacobian, down, up))).toArray();
      double[] mixture = new double[shift.length + inputs.basis().size()];
      for (int j = 0; j < shift.length; j++) {
        mixture[j] = -shift[j] / (2 * step) / (2 * FitObjective.STEP);
      }
      mixture[neighbours.size()] = 1 / (2 * step);
      mixtures.add(mixture);
      neighbours.add(new Candidate[] {down, up});
    }
  }

  /** The derivative of an output of the fit in each change. */
  private double[][] changes(Function<Candidate, double[]> output) {
    int size = output.apply(fitted).length;
    List<double[]> differences = new ArrayList<>();
    for (Candidate[] pair : neighbours) {
      double[] difference = output.apply(pair[1]);
      Vectors.addScaled(-1, output.apply(pair[0]), difference);
      differences.add(difference);
    }
    List<double[]> images = mixtures.stream().map(m -> Subspace.mix(m, differences, size)).toList();
    double[][] all = new double[inputLengths.length][];
    Arrays.setAll(all, b -> Subspace.mix(inputs.coordinates()[b], images, size));
    return all;
  }

  /** Appends to each change of the next period's quotes that of the law from which it starts. */
  private double[][] withLaw(double[][] quotes, FitObjective next) {
    double spacing = next.layout.spacingBefore();
    int from = Arrays.binarySearch(period.marginal(spacing).prices(), next.before.prices()[0]);
    int to = from + next.before.size();
    double[][] laws =
        changes(
            each -> {
              Marginal law = each.period.marginal(spacing);
              return logarithms(
                  joined(
                      Arrays.copyOfRange(law.prices(), from, to),
                      Arrays.copyOfRange(law.masses(), from, to)));
            });
    Arrays.setAll(laws, b -> joined(quotes[b], laws[b]));
    return laws;
  }

  /**
   * The same coefficients for other inputs. They are each quote's moneyness, each one's deviation,
   * and after the first period the logarithms of the starting law's prices and of its masses.
   */
  private Candidate movedInputs(double[] change, double step) {
    FitObjective objective = fitted.objective();
    SmileSlice slice = objective.slice;
    int quotes = slice.size();
    double[] moneyness = slice.moneyness().clone();
    double[] deviations = slice.deviations().clone();
    for (int q = 0; q < quotes; q++) {
      moneyness[q] += step * change[q];
      deviations[q] += step * change[quotes + q];
    }
    double[] prices = objective.before.prices().clone();
    double[] masses = objective.before.masses().clone();
    for (int i = 0; i < change.length / 2 - quotes; i++) {
      prices[i] *= 1 + step * change[2 * quotes + i];
      masses[i] *= 1 + step * change[2 * quotes + prices.length + i];
    }
    return new FitObjective(
            new SmileSlice(slice.time(), moneyness, deviations, slice.quotes()),
            objective.layout,
            new Marginal(prices, masses))
        .at(fitted.coefficients, period);
  }

  /** What makes each input a pure number: a log-price is counted in deviations. */
  private double[] units(int size) {
    SmileSlice slice = fitted.objective().slice;
    int logPrices = size / 2 + slice.size();
    double[] units = new double[size];
    Arrays.fill(units, 0, logPrices, 1 / slice.interpolate(slice.deviations(), 0));
    Arrays.fill(units, logPrices, size, 1);
    return units;
  }

  /**
   * Each change is measured against the longest that it has been in any period so far, so it is
   * dropped once it has died away.
   */
  private static Subspace compressed(
      double[][] changes, double[] weights, double[] lengths, double tolerance) {
    Arrays.setAll(lengths, b -> Math.max(lengths[b], Subspace.length(changes[b], weights)));
    return Subspace.of(changes, weights, Arrays.stream(lengths).map(x -> tolerance * x).toArray());
  }

  /** More than the root of a node's mass, since an option may be struck far from the money. */
  private static double weightOfMass(double mass) {
    return Math.sqrt(Math.sqrt(Math.max(0, mass)));
  }

  private static double[] logarithms(double[] values) {
    return Arrays.stream(values).map(Scalars::log).toArray();
  }

  private static double[] joined(double[] first, double[] second) {
    double[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return both;
  }
}
