/**
 * What pricing gives: measures, their readings with errors, and the tallies of paths that lead to
 * them.
 */
@NullMarked
package asianmc.result;

import org.jspecify.annotations.NullMarked;
