/**
 * Quadrature for an option on any signed sum of lognormal fixings: a roll, a spread, a basket or a
 * converted price. One direction of the normals is integrated exactly, a few more on a sparse grid,
 * and all the rest to second order.
 */
@NullMarked
package asianmc.engine.sums;

import org.jspecify.annotations.NullMarked;
