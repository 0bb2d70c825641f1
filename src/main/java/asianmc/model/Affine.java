package asianmc.model;

import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;

/** A model with a known transform, which gives the means of products of powers of its returns. */
public interface Affine extends ConditionallyLognormal {
  /**
   * With {@code x[j]} the log-return of interval {@code j} less the market's growth, element {@code
   * k} is the logarithm of the mean of {@code exp(sum of p[j] x[j])}, where {@code p[j]} is {@code
   * before[j]} for {@code j < k} and {@code after[j]} from there on. There is one more element than
   * intervals. Null where the transform cannot give them.
   */
  Complex @Nullable [] logMoments(TimeGrid grid, Complex[] before, Complex[] after);
}
