package asianmc.random;

import static asianmc.math.Lanes.WIDTH;

import asianmc.math.Log;
import asianmc.math.Moments;
import asianmc.math.Workspace;
import java.util.Arrays;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Generates normals from scrambled Sobol points, with the direction numbers of Joe and Kuo (2008).
 * Each of the {@link Moments#GROUPS} groups of lanes runs through the same sequence under its own
 * random scrambling, so the groups are independent replicates, whose scatter gives the error. A
 * block holds the next 16 points of every replicate.
 *
 * <p>The scrambling is Owen's (1995) nested kind, computed by a hash as in Laine and Karras (2011).
 */
final class SobolNormals {
  /**
   * The most Sobol dimensions used. Later ones carry little of the variance, and are drawn
   * pseudo-randomly.
   */
  static final int DIMENSIONS = 256;

  private static final int POINTS_PER_BLOCK = WIDTH / Moments.GROUPS;
  private static final int INDEX_BITS = 31;

  /**
   * The direction numbers, by dimension and by bit of the point's index. Their bits are reversed,
   * with the most significant binary digit lowest, as {@link #scramble} needs.
   */
  private final long[][] directions;

  /** The instance with the most dimensions so far, shared since it is slow to build. */
  private static @Nullable SobolNormals widest;

  private SobolNormals(int dimensions) {
    directions = new long[dimensions][INDEX_BITS];
    SobolSequenceGenerator sequence = new SobolSequenceGenerator(dimensions);
    for (int bit = 0; bit < INDEX_BITS; bit++) {
      // The generator is in Gray code order. The Gray code of 2^(bit + 1) - 1 is 2^bit, so that
      // point is the direction number itself.
      double[] point = sequence.skipTo((int) ((2L << bit) - 1));
      for (int d = 0; d < dimensions; d++) {
        directions[d][bit] = Long.reverse((long) (point[d] * 0x1p52) << 12);
      }
    }
  }

  /** An instance with at least so many dimensions. */
  static synchronized SobolNormals covering(int dimensions) {
    if (widest == null || widest.directions.length < dimensions) {
      widest = new SobolNormals(dimensions);
    }
    return widest;
  }

  /** Fills {@code out} with one dimension of a block's points, as standard normals. */
  void draw(long key, long block, int dimension, Workspace space, double[] out) {
    uniforms(key, block, dimension, space, out);
    space.gaussian.quantile(out, out);
  }

  /** Fills {@code out} with one dimension of a block's scrambled points, in (0, 1). */
  void uniforms(long key, long block, int dimension, Workspace space, double[] out) {
    long mark = space.mark();
    long[] digits = space.words();
    long[] seeds = space.words();
    long first = block * POINTS_PER_BLOCK;
    for (int p = 0; p < POINTS_PER_BLOCK; p++) {
      Arrays.fill(
          digits,
          p * Moments.GROUPS,
          (p + 1) * Moments.GROUPS,
          point(directions[dimension], first + p));
    }
    // When the sequence runs out it starts again, under new scramblings.
    Keys.perGroup(Keys.child(Keys.child(key, first >>> INDEX_BITS), dimension), seeds);
    scramble(digits, seeds);
    reverseWithinBytes(digits);
    toUniform(digits, out);
    space.release(mark);
  }

  /**
   * One coordinate of a Sobol point: the exclusive or of the direction numbers for the bits set in
   * {@code index}.
   */
  private static long point(long[] directions, long index) {
    long digits = 0;
    for (long rest = index & ((1L << INDEX_BITS) - 1); rest != 0; rest &= rest - 1) {
      digits ^= directions[Long.numberOfTrailingZeros(rest)];
    }
    return digits;
  }

  /**
   * Owen's scrambling flips each digit depending only on the more significant digits, which here
   * are the lower bits. Every step of this hash is invertible, and has that property.
   */
  private static void scramble(long[] digits, long[] seeds) {
    // Two loops, since the JIT compiler vectorises only short ones.
    firstRound(digits, seeds);
    secondRound(digits, seeds);
  }

  private static void firstRound(long[] digits, long[] seeds) {
    for (int i = 0; i < WIDTH; i++) {
      long x = digits[i];
      x ^= x * 0xd1342543de82ef96L;
      digits[i] = (x + seeds[i]) * (Long.rotateLeft(seeds[i], 21) | 1);
    }
  }

  private static void secondRound(long[] digits, long[] seeds) {
    for (int i = 0; i < WIDTH; i++) {
      long x = digits[i];
      x ^= x * 0xaf251af3b0f025b6L;
      x += Long.rotateLeft(seeds[i], 42);
      digits[i] = x ^ x * 0xb564ef22ec7aece2L;
    }
  }

  private static void reverseWithinBytes(long[] words) {
    for (int i = 0; i < WIDTH; i++) {
      long x = words[i];
      x = (x & 0x5555555555555555L) << 1 | (x >>> 1) & 0x5555555555555555L;
      x = (x & 0x3333333333333333L) << 2 | (x >>> 2) & 0x3333333333333333L;
      words[i] = (x & 0x0f0f0f0f0f0f0f0fL) << 4 | (x >>> 4) & 0x0f0f0f0f0f0f0f0fL;
    }
  }

  /**
   * Completes the reversal of the bits, and gives odd multiples of 2^-53, which are symmetric about
   * 1/2 and never 0 or 1.
   */
  private static void toUniform(long[] words, double[] out) {
    for (int i = 0; i < WIDTH; i++) {
      out[i] =
          Double.longBitsToDouble(Long.reverseBytes(words[i]) >>> 12 | Log.ONE_BITS)
              - (1 - 0x1p-53);
    }
  }
}
