/**
 * The revaluations that lead from one run of a book to another. Each takes one more kind of key
 * from the new run, and is then resolved and priced as any other point is.
 */
@NullMarked
package asianmc.job.compare;

import org.jspecify.annotations.NullMarked;
