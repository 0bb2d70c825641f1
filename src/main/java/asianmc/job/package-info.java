/** A job with its files read and its every point checked: text in, points out. */
@NullMarked
package asianmc.job;

import org.jspecify.annotations.NullMarked;
