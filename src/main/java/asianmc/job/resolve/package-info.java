/** Turns one point's keys into the plain numbers that pricing needs. */
@NullMarked
package asianmc.job.resolve;

import org.jspecify.annotations.NullMarked;
