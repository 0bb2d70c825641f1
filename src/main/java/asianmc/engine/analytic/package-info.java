/**
 * Closed forms and classical approximations, and the finite differences that give the Greeks of any
 * formula.
 */
@NullMarked
package asianmc.engine.analytic;

import org.jspecify.annotations.NullMarked;
