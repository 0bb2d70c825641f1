package asianmc.engine.montecarlo;

import asianmc.engine.Point;
import asianmc.engine.montecarlo.kernel.Kernel;
import asianmc.engine.montecarlo.kernel.LinearCombination;
import asianmc.math.Moments;
import asianmc.math.Workspace;
import asianmc.problem.Mesh;
import asianmc.problem.Problem;
import asianmc.random.Keys;
import asianmc.random.Sampler;
import asianmc.result.Confidence;
import java.util.List;

/**
 * How many time steps each block takes when the user gave none: the initial mesh is refined until
 * the step bias is expected to be half the noise. The choice rests on pilots with streams of their
 * own, so every rank and every resumed run chooses alike.
 *
 * <p>Multilevel estimation (Giles, 2008) measured slower here. Sobol points already integrate the
 * coarse part of a path, and Heston's scheme couples poorly between meshes: near zero variance, a
 * level's correction is as noisy as the price itself.
 *
 * @param refinement the factor on the initial mesh's steps: a power of two
 * @param patience the blocks within which a tolerance should be met. Each doubling of the blocks
 *     beyond them doubles the steps too, in case the pilot has missed some bias.
 * @param maxRefinement the limit to that doubling
 */
record StepChoice(int refinement, long patience, int maxRefinement) {
  static final StepChoice NONE = new StepChoice(1, Long.MAX_VALUE, 1);

  /** The keys of the two pilots, among the children of the point's stream. */
  private static final long NOISE_STREAM = -3;

  private static final long BIAS_STREAM = -4;

  /** Enough to tell the noise to within a fifth. */
  private static final int NOISE_BLOCKS = 2;

  /** Every rank repeats the pilot, so it stays small however large the run. */
  private static final int MOST_BIAS_BLOCKS = 256;

  /** A bias of half the noise widens the error by an eighth: {@code sqrt(1 + 0.5^2) = 1.12}. */
  private static final double TARGET_BIAS_TO_NOISE = 0.5;

  static StepChoice of(
      Point point, SamplingPlan plan, MeshSampler initial, long stream, Workspace space) {
    Problem problem = initial.mesh.reference();
    int maxRefinement = plan.mostRefinement(problem);
    if (initial.probe == null || maxRefinement == 1) {
      return NONE;
    }
    Moments pilot = initial.pilot(Keys.child(stream, NOISE_STREAM), NOISE_BLOCKS, space);
    double noisePerBlock = plan.error(pilot) * Math.sqrt(NOISE_BLOCKS);
    double allowedNoise =
        plan.tolerance()
            / Confidence.quantile(point.confidence(), Moments.GROUPS - 1)
            / StrictMath.hypot(1, TARGET_BIAS_TO_NOISE);
    double noise = Math.max(allowedNoise, noisePerBlock / Math.sqrt(plan.blocks()));
    double blocks = noisePerBlock * noisePerBlock / noise / noise;
    double bias =
        bias(
            initial.probe.kernels,
            initial.mesh,
            Keys.child(stream, BIAS_STREAM),
            (int) Math.max(2, Math.min(MOST_BIAS_BLOCKS, blocks / 8)),
            space);
    int refinement = 1;
    while (refinement < maxRefinement
        && bias > TARGET_BIAS_TO_NOISE * noise * MeshPair.growth(problem, refinement)) {
      refinement *= 2;
    }
    long patience = Long.highestOneBit((long) Math.max(Moments.GROUPS, Math.min(1e17, 2 * blocks)));
    return new StepChoice(
        refinement, plan.tolerance() > 0 ? patience : Long.MAX_VALUE, maxRefinement);
  }

  /**
   * Estimates the bias on {@code mesh} from a pair of meshes up to two levels coarser, where few
   * paths show it, and scales it by the power law. Two standard errors are taken off, so that noise
   * alone asks for no steps.
   */
  private static double bias(KernelSet kernels, Mesh mesh, long key, int blocks, Workspace space) {
    MeshPair below = MeshPair.below(mesh);
    MeshPair further = below == null ? null : MeshPair.below(below.coarse());
    MeshPair pair = further != null ? further : below != null ? below : MeshPair.above(mesh, 2);
    Kernel difference =
        new LinearCombination(
            1,
            pair.coupled(List.of(kernels.price(pair.coarse()))).get(0),
            -1,
            kernels.price(pair.fine()));
    Moments differences =
        MeshSampler.prices(
            difference, kernels.source(Sampler.SOBOL, key, pair.fineClocks()), blocks, space);
    double biasOnFine =
        (Math.abs(differences.mean()) - 2 * differences.groupedError()) / (pair.growth() - 1);
    return below == null
        ? biasOnFine * pair.growth()
        : further == null ? biasOnFine : biasOnFine / below.growth();
  }

  int refinement(long block) {
    long extraRefinement = block < patience ? 1 : 2 * Long.highestOneBit(block / patience);
    return (int) Math.min(maxRefinement, refinement * extraRefinement);
  }
}
