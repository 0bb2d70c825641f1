/** Prices an arithmetic average by finite differences on Vecer's equation. */
@NullMarked
package asianmc.engine.pde;

import org.jspecify.annotations.NullMarked;
