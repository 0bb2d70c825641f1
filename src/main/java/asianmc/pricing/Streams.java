package asianmc.pricing;

/** Whether points share their random numbers. */
public enum Streams {
  INDEPENDENT,
  COMMON
}
