/**
 * What an estimator is: its traits, and kernels that turn draws into samples. Kernels combine into
 * mirrored pairs, finite differences and extrapolations.
 */
@NullMarked
package asianmc.engine.montecarlo.kernel;

import org.jspecify.annotations.NullMarked;
