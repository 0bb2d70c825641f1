/** The keys of job files, flags, sweep axes and book columns, and how their values are read. */
@NullMarked
package asianmc.job.keys;

import org.jspecify.annotations.NullMarked;
