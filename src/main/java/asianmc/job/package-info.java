/**
 * Internal. The one vocabulary of job files, flags, sweep axes and book columns: text in, points
 * out.
 */
@NullMarked
package asianmc.job;

import org.jspecify.annotations.NullMarked;
