/** Jumps of the log-price, added to another model: those of Merton (1976) and Bates (1996). */
@NullMarked
package asianmc.model.jump;

import org.jspecify.annotations.NullMarked;
