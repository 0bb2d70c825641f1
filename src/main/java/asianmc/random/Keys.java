package asianmc.random;

import static asianmc.math.Lanes.WIDTH;

import asianmc.math.Moments;

/**
 * Derives unrelated 64-bit keys from related ones, with SplitMix64 (Steele, Lea and Flood, 2014).
 */
public final class Keys {
  private static final long GOLDEN = 0x9e3779b97f4a7c15L;

  /** A step of the sequence for each lane. */
  private static final long[] LANE_STEPS = steps();

  private Keys() {}

  public static long child(long key, long index) {
    return mix(mix(key + GOLDEN) + (index + 1) * GOLDEN);
  }

  /** Fills {@code out} with the SplitMix64 sequence that starts from {@code key}. */
  static void perLane(long key, long[] out) {
    for (int i = 0; i < WIDTH; i++) {
      out[i] = mix(key + LANE_STEPS[i]);
    }
  }

  /** Like {@link #perLane}, but the lanes of one group get the same word. */
  static void perGroup(long key, long[] out) {
    for (int g = 0; g < Moments.GROUPS; g++) {
      out[g] = mix(key + LANE_STEPS[g]);
    }
    for (int filled = Moments.GROUPS; filled < WIDTH; filled *= 2) {
      System.arraycopy(out, 0, out, filled, filled);
    }
  }

  private static long mix(long word) {
    long z = (word ^ word >>> 30) * 0xbf58476d1ce4e5b9L;
    z = (z ^ z >>> 27) * 0x94d049bb133111ebL;
    return z ^ z >>> 31;
  }

  private static long[] steps() {
    long[] steps = new long[WIDTH];
    for (int i = 0; i < WIDTH; i++) {
      steps[i] = (i + 1) * GOLDEN;
    }
    return steps;
  }
}
