package asianmc.engine;

/**
 * Decides how many time steps fall where. The counts come from a reference problem, so that a
 * slightly changed one gets the same counts and can share its random numbers.
 *
 * @param steps to the horizon
 * @param refinement multiplies every count, so that finer meshes nest in coarser ones
 */
public record Mesh(Problem reference, int steps, int refinement) {
  /** Guards the rounding up of counts that are whole numbers but for rounding error. */
  private static final double SLACK = 1e-9;

  public Mesh refined() {
    return refined(2);
  }

  public Mesh refined(int times) {
    return new Mesh(reference, steps, times * refinement);
  }

  /** The steps in an interval of the reference problem. */
  public int count(double length) {
    return refinement * (int) Math.max(1, Math.ceil(steps * length / reference.horizon() - SLACK));
  }
}
