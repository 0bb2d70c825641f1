/**
 * What a key is, and each kind of value that one can take, with the parser that reads it as people
 * write it.
 */
@NullMarked
package asianmc.job.values;

import org.jspecify.annotations.NullMarked;
