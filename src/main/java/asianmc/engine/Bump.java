package asianmc.engine;

import asianmc.model.Jumping;
import org.jspecify.annotations.Nullable;

/**
 * Two neighbours of a problem, whose difference over {@code width} gives a Greek.
 *
 * @param plus a further such quotient that the Greek includes, if there is one
 */
public record Bump(Problem up, Problem down, double width, @Nullable Bump plus) {
  public Bump(Problem up, Problem down, double width) {
    this(up, down, width, null);
  }

  /**
   * Time passing. Too few paths would jump within so small a step, so a model's jumps are held
   * still, and their part is the intensity times the value without a jump now, less that with one.
   */
  static Bump inTime(Problem problem, double step) {
    if (!(problem instanceof VanillaProblem vanilla)
        || !(vanilla.model() instanceof Jumping model)
        || problem.decided()) {
      return new Bump(problem.after(step), problem.after(-step), 2 * step);
    }
    double drift = model.jumps().compensator() * step;
    return new Bump(
        grown(vanilla.after(step), drift).with(model.holdingJumps(step)),
        grown(vanilla.after(-step), -drift).with(model.holdingJumps(-step)),
        2 * step,
        new Bump(
            problem,
            grown(vanilla.after(0), model.jumps().growth()).with(model.withOneJump()),
            1 / model.jumps().intensity()));
  }

  private static VanillaProblem grown(VanillaProblem problem, double growth) {
    return problem.with(
        problem.market().withSpot(problem.market().spot() * StrictMath.exp(growth)));
  }
}
