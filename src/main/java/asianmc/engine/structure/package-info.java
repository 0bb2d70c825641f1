/**
 * Prices swaps and sums of options, such as collars. Each option goes to the job's own method, and
 * those that are sampled share their random numbers. A swap is valued from the forwards alone, and
 * a digital as the slope of its option in the strike.
 */
@NullMarked
package asianmc.engine.structure;

import org.jspecify.annotations.NullMarked;
