/**
 * The conditional estimator for a trade that converts at the average rate. A ratio of two averages
 * has no closed form along a normal, but it is so smooth there that a dozen Hermite polynomials
 * give it to rounding, and their integrals beyond a root are known. Only the other normals are
 * sampled.
 */
@NullMarked
package asianmc.engine.montecarlo.averagerate;

import org.jspecify.annotations.NullMarked;
