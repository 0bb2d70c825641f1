package asianmc.model;

/**
 * A model that is another with independent normal jumps added. Quadrature and theta need the two
 * apart.
 */
public interface Jumping extends ConditionallyLognormal {
  /** How the price moves between jumps. */
  ConditionallyLognormal diffusion();

  Jumps jumps();

  /** As {@link #after}, but with the jumps of that moment still to come. */
  Model holdingJumps(double moment);

  /** With the variance of a jump that is sure to come at once. Its mean belongs in the spot. */
  Model withOneJump();
}
