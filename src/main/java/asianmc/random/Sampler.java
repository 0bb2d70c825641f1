package asianmc.random;

/** Where the numbers that drive the paths come from. */
public enum Sampler {
  SOBOL,
  PSEUDO
}
