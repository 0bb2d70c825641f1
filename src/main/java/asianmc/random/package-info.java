/**
 * Addressable streams of normal variates, pseudo-random or scrambled Sobol, and the constructions
 * that turn them into Brownian increments. A block's numbers depend on its stream's key and its own
 * index, and on nothing else.
 */
@NullMarked
package asianmc.random;

import org.jspecify.annotations.NullMarked;
