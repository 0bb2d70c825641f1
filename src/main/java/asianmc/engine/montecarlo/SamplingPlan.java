package asianmc.engine.montecarlo;

import asianmc.engine.Mesh;
import asianmc.engine.Problem;
import asianmc.engine.montecarlo.kernel.Estimator;
import asianmc.math.Moments;
import asianmc.random.Sampler;

/**
 * How much Monte Carlo to do, and of which kind.
 *
 * @param tolerance the half-width at which to stop early, or 0 to spend all the paths
 * @param steps time steps to maturity, or 0 where none are needed
 */
public record SamplingPlan(
    Estimator estimator,
    Sampler sampler,
    long paths,
    double tolerance,
    long seed,
    Streams streams,
    int steps) {
  /** A continuous average's trapezoidal error is of second order, and is extrapolated away. */
  static boolean extrapolates(Problem problem) {
    return !problem.stepped() && problem.continuous();
  }

  Mesh mesh(Problem problem) {
    return extrapolates(problem)
        ? new Mesh(problem, (steps + 1) / 2, 2)
        : new Mesh(problem, steps, 1);
  }

  /** The independent values to average: a mirrored pair of paths is one. */
  long samples() {
    long samples = Math.max(2, (paths + pathsPerSample() - 1) / pathsPerSample());
    return sampler == Sampler.SOBOL
        ? (samples + Moments.GROUPS - 1) / Moments.GROUPS * Moments.GROUPS
        : samples;
  }

  int pathsPerSample() {
    return estimator.pathsPerSample();
  }
}
