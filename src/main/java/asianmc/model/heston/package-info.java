/** Heston's model: its parameters, the scheme that steps it, and its exact transform. */
@NullMarked
package asianmc.model.heston;

import org.jspecify.annotations.NullMarked;
