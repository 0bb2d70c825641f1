/** Builds a point's fixings, past and future, from its dates and calendar. */
@NullMarked
package asianmc.job.schedule;

import org.jspecify.annotations.NullMarked;
