package asianmc.engine.montecarlo.barrier;

import asianmc.math.Gaussian;
import asianmc.math.Scalars;
import asianmc.math.Vectors;
import asianmc.problem.GaussianTerms;
import asianmc.problem.Timeline;
import asianmc.problem.WatchedSums;
import java.util.Arrays;
import java.util.Objects;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * The exact value of a payment that is linear in the fixings, under a barrier on the fixings of one
 * lognormal price. It is what a call and a put with that barrier differ by, so either can be
 * sampled for the other. An up-and-out call pays most just where it knocks out, and that is nearly
 * all of its noise. The put with the same barrier pays almost nothing there.
 *
 * <p>Let {@code X} be the price's normal, with its sign turned for a lower barrier, and {@code
 * b[k]} the barrier in its terms. {@code f} is the density of {@code X} on the paths that have not
 * touched, and {@code g} that density times the mean of the terms so far. With {@code n} the normal
 * density of one step, and for {@code x < b[k]},
 *
 * <pre>
 * f[k](x) = integral of f[k-1](y) n(x - y) dy
 * g[k](x) = integral of g[k-1](y) n(x - y) dy  +  term[k](x) f[k](x)
 * </pre>
 *
 * <p>The integrals are Gauss-Legendre sums over panels of one width that end at the barrier. So a
 * step's weights depend only on how many panels lie between two points.
 *
 * @param probability of the paths on which the option is alive at the end
 * @param sumOfLegs the mean of the sum of the legs times the indicator of those paths
 */
record BarrierSwap(double probability, double sumOfLegs) {
  private static final int NODES = 16;
  private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(NODES, 0, 1);

  /** A panel spans this many deviations of the shortest step, which leaves an error of 1e-14. */
  private static final double PANEL_DEVIATIONS = 3.5;

  /** The normal tail beyond this many deviations is 1e-17. */
  private static final double TAIL_DEVIATIONS = 8.5;

  /** The most products of two panels for each fixing: about the time of sampling 4,000 paths. */
  private static final double MOST_PANEL_PRODUCTS = 1000;

  /** Fewer fixings are allowed the products of so many, which take a few milliseconds. */
  private static final int LEAST_COUNTED_LOOKS = 12;

  /** Beyond this variance of the log-price, {@code g} spans too many orders of magnitude. */
  private static final double MOST_VARIANCE = 25;

  /** Whether the recursion has this problem's shape, and costs little beside the sampling. */
  static boolean applies(GaussianTerms terms, WatchedSums watched) {
    Timeline timeline = terms.timeline();
    if (!timeline.problem.lognormal()
        || timeline.observations.assets.size() != 1
        || timeline.observations.contract.geometric()
        || watched.logLevels() == null
        || watched.looks() == 0) {
      return false;
    }
    double width = panelWidth(terms.variances, watched.looks());
    double products = 0;
    for (int k = 0; k < watched.looks(); k++) {
      double step = Math.sqrt(stepVariance(terms.variances, k));
      products += reach(terms.variances[k]) / width * (2 * TAIL_DEVIATIONS * step / width + 2);
    }
    return products <= MOST_PANEL_PRODUCTS * Math.max(LEAST_COUNTED_LOOKS, watched.looks())
        && terms.variances[watched.looks() - 1] <= MOST_VARIANCE;
  }

  /** For a problem that it {@link #applies} to, or a neighbour of one. */
  static BarrierSwap of(GaussianTerms terms, Timeline market, boolean touchedToday) {
    WatchedSums watched = new WatchedSums(market.observations);
    double meanSum = market.observations.meanSum();
    BarrierSwap untouched =
        touchedToday ? new BarrierSwap(0, 0) : untouched(terms.variances, market, watched);
    return watched.payoff.knocksIn()
        ? new BarrierSwap(1 - untouched.probability, meanSum - untouched.sumOfLegs)
        : untouched;
  }

  private static BarrierSwap untouched(double[] variances, Timeline market, WatchedSums watched) {
    double[] logLevels = Objects.requireNonNull(watched.logLevels());
    int sign = watched.payoff.sign();
    double width = panelWidth(variances, watched.looks());
    // A term after the last look, such as a floating strike's final price, has its mean from there.
    double[] meansFromHere = Vectors.tailSums(market.means);
    PanelGrid grid = null;
    for (int k = 0; k < watched.looks(); k++) {
      double reach = reach(variances[k]);
      double top = Math.max(-reach, Math.min(reach, sign * (logLevels[k] + variances[k] / 2)));
      PanelGrid next = new PanelGrid(top, width, (int) Math.ceil((top + reach) / width));
      if (grid == null) {
        next.start(variances[0]);
      } else {
        next.stepFrom(grid, stepVariance(variances, k));
      }
      next.addTerm(
          k == watched.looks() - 1 ? meansFromHere[k] : market.means[k], sign, variances[k]);
      grid = next;
    }
    double probability = Arrays.stream(Objects.requireNonNull(grid).masses).reduce(0, Double::sum);
    double known = market.observations.past + market.observations.mean(market.observations.today);
    return new BarrierSwap(
        probability, known * probability + Arrays.stream(grid.sums).reduce(0, Double::sum));
  }

  /** The undiscounted value of a swap at this strike. */
  double swap(double strike) {
    return sumOfLegs - strike * probability;
  }

  private static double stepVariance(double[] variances, int k) {
    return Math.max(0, variances[k] - (k == 0 ? 0 : variances[k - 1]));
  }

  private static double panelWidth(double[] variances, int looks) {
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < looks; k++) {
      least = Math.min(least, stepVariance(variances, k));
    }
    return PANEL_DEVIATIONS * Math.sqrt(least);
  }

  /** The size of {@code X} beyond which nothing is left. A term has its weight at the variance. */
  private static double reach(double variance) {
    return TAIL_DEVIATIONS * Math.sqrt(variance) + variance;
  }

  /** {@code f} and {@code g} at one fixing, times each node's weight. Nodes fall from the top. */
  private static final class PanelGrid {
    private final double top;
    private final double width;
    private final int panels;
    private final double[] masses;
    private final double[] sums;

    PanelGrid(double top, double width, int panels) {
      this.top = top;
      this.width = width;
      this.panels = panels;
      masses = new double[panels * NODES];
      sums = new double[masses.length];
    }

    private double point(int node) {
      return top - width * (node / NODES + RULE.getPoint(node % NODES));
    }

    /** What a unit mass at this distance from a node gives that node. */
    private double transition(int node, double distance, double variance) {
      return width
          * RULE.getWeight(node % NODES)
          * Gaussian.DENSITY_AT_ZERO
          / Math.sqrt(variance)
          * Scalars.exp(-distance * distance / (2 * variance));
    }

    void start(double variance) {
      Arrays.setAll(masses, node -> transition(node, point(node), variance));
    }

    /** Panel {@code p} of the earlier grid gives to this one's panel {@code p + offset}. */
    void stepFrom(PanelGrid earlier, double variance) {
      double shift = top - earlier.top;
      double reach = reach(variance);
      int first = (int) Math.max(-earlier.panels, Math.floor((shift - reach) / width));
      int last = (int) Math.min(panels, Math.ceil((shift + reach) / width));
      double[] weights = new double[NODES * NODES];
      for (int offset = first; offset <= last; offset++) {
        for (int k = 0; k < weights.length; k++) {
          double gap = offset + RULE.getPoint(k / NODES) - RULE.getPoint(k % NODES);
          weights[k] = transition(k / NODES, shift - width * gap, variance);
        }
        for (int p = Math.max(0, -offset); p < Math.min(earlier.panels, panels - offset); p++) {
          addPanel(weights, earlier, p * NODES, (p + offset) * NODES);
        }
      }
    }

    private void addPanel(double[] weights, PanelGrid earlier, int from, int to) {
      for (int i = 0; i < NODES; i++) {
        double mass = 0;
        double sum = 0;
        for (int j = 0; j < NODES; j++) {
          mass += weights[i * NODES + j] * earlier.masses[from + j];
          sum += weights[i * NODES + j] * earlier.sums[from + j];
        }
        masses[to + i] += mass;
        sums[to + i] += sum;
      }
    }

    void addTerm(double mean, int sign, double variance) {
      for (int node = 0; node < sums.length; node++) {
        sums[node] += mean * Scalars.exp(sign * point(node) - variance / 2) * masses[node];
      }
    }
  }
}
