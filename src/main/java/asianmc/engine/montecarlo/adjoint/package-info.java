/**
 * Every derivative of a conditional value from the pass that prices it. A path gives the gradient
 * in the terms' means and covariances, and each Greek or bucket is a chain rule from those.
 */
@NullMarked
package asianmc.engine.montecarlo.adjoint;

import org.jspecify.annotations.NullMarked;
