/** Gabillon's (1991) forward curve, with a short and a long factor. */
@NullMarked
package asianmc.model.gabillon;

import org.jspecify.annotations.NullMarked;
