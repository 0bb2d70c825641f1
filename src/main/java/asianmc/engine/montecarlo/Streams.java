package asianmc.engine.montecarlo;

/** Whether points share their random numbers. */
public enum Streams {
  INDEPENDENT,
  COMMON
}
