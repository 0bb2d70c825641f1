/** Reads a job file and the tables that it names: the book and the price history. */
@NullMarked
package asianmc.job.files;

import org.jspecify.annotations.NullMarked;
