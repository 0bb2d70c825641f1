/**
 * Drives an estimator over blocks of paths, and turns its tallies into estimates with honest
 * errors.
 */
@NullMarked
package asianmc.engine.montecarlo;

import org.jspecify.annotations.NullMarked;
