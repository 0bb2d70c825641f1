package asianmc.engine.montecarlo.preintegration;

import asianmc.engine.montecarlo.adjoint.DerivativeWeights;
import asianmc.engine.montecarlo.adjoint.Tangent;
import asianmc.market.Asset;
import asianmc.math.Lanes;
import asianmc.math.Vectors;
import asianmc.math.Workspace;
import asianmc.model.Model;
import asianmc.model.OneFactor;
import asianmc.model.OneFactorScheme;
import asianmc.problem.Observations;
import asianmc.problem.PathSimulator;
import asianmc.problem.Problem;
import asianmc.problem.Term;
import asianmc.problem.Timeline;
import asianmc.risk.Bump;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Any number of first derivatives, from one more pass over the path at the {@link SampledPoint}.
 * The payoff is continuous, so the sample of the value's derivative is {@code weight dG} where the
 * option is exercised, and 0 elsewhere. With {@code P} a term's price, {@code F} its forward and
 * {@code X = P / F},
 *
 * <pre>dG = d(what is known today) + sum of (dG / dP) (P dF / F + F dX)</pre>
 *
 * <p>Each model's own adjoint gives the sum in {@code dX}.
 */
final class LineAdjoint {
  // The inputs: these four, then each term's mean, and then each scheme's parameters.
  private static final int DISCOUNT = 0;
  private static final int PARITY = 1;
  private static final int KNOWN_SUM = 2;
  private static final int KNOWN_LOGARITHM = 3;
  private static final int FIRST_MEAN = 4;

  private final Timeline timeline;
  private final IntegrationCentre centre;
  private final double[][] tangents;
  private final DerivativeWeights[] forwards;
  private final List<AssetAdjoint> models = new ArrayList<>();

  /** {@code greeks} are those that move the asset's model. */
  private record AssetAdjoint(int asset, OneFactorScheme.SchemeAdjoint adjoint, int[] greeks) {}

  LineAdjoint(Timeline timeline, IntegrationCentre centre, List<Bump> bumps) {
    this.timeline = timeline;
    this.centre = centre;
    tangents = Tangent.ofEach(bumps, this::inputs);
    forwards = new DerivativeWeights[timeline.means.length];
    Arrays.setAll(
        forwards, k -> new DerivativeWeights(tangents, FIRST_MEAN + k, 1 / timeline.means[k]));
    int next = FIRST_MEAN + forwards.length;
    for (int a = 0; a < timeline.dynamics.size(); a++) {
      if (timeline.dynamics.get(a) instanceof OneFactorScheme scheme) {
        int from = next;
        next += parameters(a, timeline.observations).length;
        double[][] changes = new double[tangents.length][];
        int to = next;
        Arrays.setAll(changes, b -> Arrays.copyOfRange(tangents[b], from, to));
        int[] greeks =
            IntStream.range(0, changes.length)
                .filter(b -> Vectors.largest(changes[b]) > 0)
                .toArray();
        if (greeks.length > 0) {
          double[][] moved =
              Arrays.stream(greeks).mapToObj(b -> changes[b]).toArray(double[][]::new);
          models.add(new AssetAdjoint(a, scheme.adjoint(moved), greeks));
        }
      }
    }
  }

  /**
   * Whether a bump moves nothing but this adjoint's inputs. It does not follow times, correlations,
   * conversions, or the volatility of a lognormal price.
   */
  static boolean follows(Timeline timeline, Bump bump) {
    Observations base = timeline.observations;
    if (base.converts() || Arrays.stream(timeline.means).anyMatch(mean -> mean == 0)) {
      return false;
    }
    double[] held = held(timeline.problem);
    return Arrays.equals(held, held(bump.up())) && Arrays.equals(held, held(bump.down()));
  }

  private static double[] held(Problem problem) {
    DoubleStream.Builder numbers = DoubleStream.builder().add(problem.maturity());
    Arrays.stream(problem.snapshot().correlations().matrix())
        .flatMapToDouble(Arrays::stream)
        .forEach(numbers);
    for (Model model : problem.models()) {
      if (!(model instanceof OneFactor)) {
        model.describe(numbers);
      }
    }
    return numbers.build().toArray();
  }

  /** Fills a row for each bump. {@code sampled} are the paths at the line's point. */
  void evaluate(
      PathsAlongDirection paths,
      PathSimulator.SimulatedPaths sampled,
      ExerciseLine line,
      Workspace space,
      double[][] out) {
    long mark = space.mark();
    // The sample's derivative in the sum of the legs.
    double[] inSum = space.row();
    Lanes.positive(line.atPoint(), inSum);
    Lanes.product(centre.side() * timeline.discount, inSum, line.point().weight(), inSum);
    double[] inLogarithm =
        timeline.problem.contract().geometric() ? inLogarithm(sampled, line, inSum, space) : null;
    for (int b = 0; b < tangents.length; b++) {
      Lanes.affine(tangents[b][DISCOUNT], line.value(), tangents[b][PARITY], out[b]);
      if (tangents[b][KNOWN_SUM] != 0) {
        Lanes.addScaled(tangents[b][KNOWN_SUM], inSum, out[b]);
      }
      if (inLogarithm != null) {
        Lanes.addScaled(tangents[b][KNOWN_LOGARITHM], inLogarithm, out[b]);
      }
    }
    double[][][] inPrices = new double[timeline.grids.size()][][];
    double[] zero = space.row(0);
    for (int a = 0; a < inPrices.length; a++) {
      inPrices[a] = space.table(timeline.grids.get(a).intervals());
      Arrays.fill(inPrices[a], zero);
    }
    double[] scratch = space.row();
    for (int k = 0; k < forwards.length; k++) {
      Term term = timeline.terms.get(k);
      int node = timeline.node(term.asset(), term.time());
      double[] price = sampled.prices(term.asset())[node];
      double[] inPrice = space.row();
      if (inLogarithm == null) {
        Lanes.affine(term.weight(), inSum, 0, inPrice);
      } else {
        Lanes.divide(inLogarithm, price, inPrice);
        double power = timeline.observations.geometricPower(term);
        Lanes.combine(power, inPrice, term.weight() - term.weightInAverage(), inSum, inPrice);
      }
      forwards[k].addProduct(inPrice, price, scratch, out);
      inPrices[term.asset()][node] = inPrice;
    }
    double[] z = space.row();
    Lanes.affine(centre.side(), line.point().u(), 0, z);
    for (AssetAdjoint model : models) {
      double[][] rows = space.table(model.greeks.length);
      for (int b = 0; b < model.greeks.length; b++) {
        rows[b] = out[model.greeks[b]];
      }
      model.adjoint.addDerivatives(
          paths.increments(model.asset, z, scratch), inPrices[model.asset], space, rows);
    }
    space.release(mark);
  }

  /** The sample's derivative in the logarithm of a geometric average. */
  private double[] inLogarithm(
      PathSimulator.SimulatedPaths sampled, ExerciseLine line, double[] inSum, Workspace space) {
    double[] average = space.row();
    Lanes.affine(
        centre.side(), line.atPoint(), timeline.problem.contract().option().strike(), average);
    for (Term term : timeline.terms) {
      if (term.weight() != term.weightInAverage()) {
        double[] price = sampled.prices(term.asset())[timeline.node(term.asset(), term.time())];
        Lanes.addScaled(term.weightInAverage() - term.weight(), price, average);
      }
    }
    Lanes.product(1, average, inSum, average);
    return average;
  }

  private double[] inputs(Problem problem) {
    Observations moved = problem.observe(timeline.mesh);
    boolean geometric = problem.contract().geometric();
    DoubleStream.Builder inputs =
        DoubleStream.builder()
            .add(problem.discount())
            .add(problem.discount() * centre.parity(moved))
            .add(geometric ? 0 : moved.past + moved.mean(moved.today))
            .add(geometric ? moved.knownLogarithm() : 0);
    moved.terms.forEach(term -> inputs.add(moved.mean(term)));
    for (int a = 0; a < timeline.dynamics.size(); a++) {
      for (double parameter : parameters(a, moved)) {
        inputs.add(parameter);
      }
    }
    return inputs.build().toArray();
  }

  private double[] parameters(int asset, Observations moved) {
    Asset own = moved.assets.get(asset);
    return timeline.dynamics.get(asset) instanceof OneFactorScheme scheme
        ? scheme.parameters((OneFactor) own.model(), own.forwards())
        : new double[0];
  }
}
