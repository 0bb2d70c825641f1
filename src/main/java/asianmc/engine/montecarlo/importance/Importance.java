package asianmc.engine.montecarlo.importance;

import asianmc.contract.Averaging;
import asianmc.engine.Timeline;
import asianmc.engine.montecarlo.control.Control;
import asianmc.engine.montecarlo.kernel.Kernel;
import asianmc.engine.montecarlo.path.LognormalPathGenerator;
import asianmc.engine.montecarlo.path.PathGenerator;
import asianmc.engine.montecarlo.path.PathKernel;
import asianmc.engine.montecarlo.path.PathState;
import asianmc.engine.montecarlo.path.Payoff;
import asianmc.engine.montecarlo.path.StochasticPathGenerator;
import asianmc.math.Lanes;
import asianmc.math.Workspace;
import asianmc.random.Draws;
import org.jspecify.annotations.Nullable;

/** Importance sampling: paths are drawn where they pay, and weighted by their likelihood ratio. */
public final class Importance {
  private static final int TURNS = 3;
  private static final int BISECTIONS = 48;
  private static final double FURTHEST = 38;

  private Importance() {}

  public static Kernel kernel(Timeline line, @Nullable Control control, boolean greeks) {
    if (line.problem.lognormal()) {
      return new PathKernel(line, new LognormalPathGenerator(line, shifts(line)), control, greeks);
    }
    if (control != Control.GEOMETRIC) {
      return new PathKernel(
          line, new StochasticPathGenerator(line, new ImportanceDrift(line)), control, greeks);
    }
    Timeline geometric = line.with(line.problem.contract().with(Averaging.GEOMETRIC));
    return new SampledControl(
        new PathKernel(line, PathGenerator.plain(line), Control.GEOMETRIC, greeks),
        line,
        kernel(geometric, null, true));
  }

  /**
   * The normals of the path that maximises payoff times likelihood (Glasserman, Heidelberger and
   * Shahabuddin, 1999). There they equal the gradient of the payoff's logarithm.
   */
  private static double[] shifts(Timeline line) {
    double[] shifts = new double[line.nodes];
    double[] gradient = new double[line.nodes];
    for (int turn = 0; turn < TURNS; turn++) {
      payoff(line, shifts, gradient);
      double length = Math.sqrt(dot(gradient, gradient));
      if (!(length > 0 && length < Double.POSITIVE_INFINITY)) {
        break;
      }
      double[] direction = gradient.clone();
      double low = 0;
      double high = FURTHEST;
      for (int k = 0; k < BISECTIONS; k++) {
        double distance = (low + high) / 2;
        for (int j = 0; j < shifts.length; j++) {
          shifts[j] = distance * direction[j] / length;
        }
        double payoff = payoff(line, shifts, gradient);
        if (payoff <= 0 || distance * payoff < dot(gradient, direction) / length) {
          low = distance;
        } else {
          high = distance;
        }
      }
    }
    return shifts;
  }

  /** The payoff of exercising on one path, and its gradient in the normals. */
  private static double payoff(Timeline line, double[] normals, double[] gradient) {
    double logPrice = 0;
    double logGeometric = line.logAverageAtSpot();
    double[] terms = new double[line.nodes];
    for (int j = 0; j < line.nodes; j++) {
      logPrice += line.drift(j) - line.variances[j] / 2 + Math.sqrt(line.variances[j]) * normals[j];
      logGeometric += line.weights[j] * logPrice;
      terms[j] = line.weights[j] * line.spot * StrictMath.exp(logPrice);
    }
    double[] later = Timeline.tailSums(terms);
    boolean geometric = line.contract.geometric();
    double average =
        geometric
            ? StrictMath.exp(logGeometric)
            : line.history.sum() + line.weightToday * line.spot + later[0];
    double last = line.spot * StrictMath.exp(logPrice);
    for (int j = 0; j < line.nodes; j++) {
      double slope = geometric ? line.remaining[j] * average : later[j];
      gradient[j] =
          line.sign
              * Math.sqrt(line.variances[j])
              * (line.contract.floating() ? last - slope : slope);
    }
    return line.sign * line.contract.moneyness(average, last);
  }

  private static double dot(double[] x, double[] y) {
    double sum = 0;
    for (int j = 0; j < x.length; j++) {
      sum += x[j] * y[j];
    }
    return sum;
  }

  /**
   * Fouque and Han's combination: the geometric option controls the payoff, and its own unknown
   * price is estimated by importance sampling. The two estimates of it differ by a second control.
   */
  private record SampledControl(PathKernel plain, Timeline line, Kernel steered) implements Kernel {
    @Override
    public int controls() {
      return 2 * plain.controls();
    }

    @Override
    public boolean continuous(int control) {
      return plain.continuous(control % plain.controls());
    }

    @Override
    public void evaluate(Draws draws, Workspace space, double[][] out) {
      double[][] better = steered.sample(draws, space);
      PathState paths = plain.generateAndPay(draws, space, out);
      double[][] rough = space.rows(FIRST_CONTROL);
      new Payoff(line, true).evaluate(paths, true, space, rough);
      for (int k = 0; k < plain.controls(); k++) {
        Lanes.combine(1, rough[k], -1, better[k], out[FIRST_CONTROL + plain.controls() + k]);
      }
    }
  }
}
