/**
 * Internal. Estimators and deterministic methods: a point and a block of paths in, a tally out, and
 * from a tally an estimate with its warnings. Nothing here reads, writes or starts a thread.
 */
@NullMarked
package asianmc.pricing;

import org.jspecify.annotations.NullMarked;
