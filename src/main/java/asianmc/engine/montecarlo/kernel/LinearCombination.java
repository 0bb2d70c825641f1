package asianmc.engine.montecarlo.kernel;

import asianmc.math.Lanes;
import asianmc.math.Workspace;
import asianmc.problem.Problem;
import asianmc.random.Draws;
import asianmc.risk.Bump;
import java.util.function.Function;

/**
 * {@code a first + b second}, on the same draws: a finite difference if {@code a + b = 0}, and
 * otherwise an extrapolation. It has two sets of controls: the same combination of the two kernels'
 * controls, and then the first kernel's own.
 *
 * <p>A control that jumps at the strike is zeroed in the first set, since a path that pays in only
 * one kernel would add the whole jump divided by the step. In a finite difference it is zeroed in
 * both. It is nearly collinear with the differenced payoff except on such a path, so a pilot
 * without one would fit large opposite slopes to the two, and every sample without one would be
 * biased.
 */
public record LinearCombination(double a, Kernel first, double b, Kernel second) implements Kernel {
  /** The Greek that a bump defines, from the kernel of each of its neighbours. */
  public static Kernel difference(Bump bump, Function<Problem, Kernel> kernels) {
    Kernel quotient =
        new LinearCombination(
            1 / bump.width(),
            kernels.apply(bump.up()),
            -1 / bump.width(),
            kernels.apply(bump.down()));
    return bump.plus() == null
        ? quotient
        : new LinearCombination(1, quotient, 1, difference(bump.plus(), kernels));
  }

  @Override
  public int controls() {
    return 2 * first.controls();
  }

  /** In a one-sided difference only the unbumped kernel has any, and they are not wanted. */
  @Override
  public int derivatives() {
    return Math.min(first.derivatives(), second.derivatives());
  }

  @Override
  public boolean continuous(int control) {
    return first.continuous(control % first.controls());
  }

  @Override
  public double meanError(int control) {
    return control < first.controls()
        ? StrictMath.hypot(a * first.meanError(control), b * second.meanError(control))
        : first.meanError(control - first.controls());
  }

  @Override
  public void evaluate(Draws draws, Workspace space, double[][] out) {
    double[][] firstRows = first.sample(draws, space);
    double[][] secondRows = second.sample(draws, space);
    int rows = FIRST_CONTROL + first.controls();
    for (int k = 0; k < rows; k++) {
      // Subtracting first keeps equal inputs from leaving a rounding error.
      Lanes.combine(1, firstRows[k], -1, secondRows[k], secondRows[k]);
      Lanes.combine(a + b, firstRows[k], -b, secondRows[k], out[k]);
    }
    for (int k = 0; k < first.controls(); k++) {
      Lanes.copy(firstRows[FIRST_CONTROL + k], out[rows + k]);
      if (a + b == 0 && isRounding(secondRows[FIRST_CONTROL + k], firstRows[FIRST_CONTROL + k])) {
        Lanes.fill(0, out[FIRST_CONTROL + k]);
      }
      if (!first.continuous(k)) {
        Lanes.fill(0, out[FIRST_CONTROL + k]);
        if (a + b == 0) {
          Lanes.fill(0, out[rows + k]);
        }
      }
    }
    for (int k = 0; k < derivatives(); k++) {
      Lanes.combine(
          a, firstRows[rows + k], b, secondRows[rows + k], out[FIRST_CONTROL + controls() + k]);
    }
    Lanes.copy(firstRows[PAYS], out[PAYS]);
  }

  /**
   * A control that the bump does not move differs by rounding alone. The pilot would still fit a
   * slope to that, and so add noise that Sobol points cannot integrate.
   */
  private static boolean isRounding(double[] difference, double[] control) {
    double moved = 0;
    double size = 0;
    for (int i = 0; i < Lanes.WIDTH; i++) {
      moved += Math.abs(difference[i]);
      size += Math.abs(control[i]);
    }
    return moved < 1e-11 * size;
  }
}
