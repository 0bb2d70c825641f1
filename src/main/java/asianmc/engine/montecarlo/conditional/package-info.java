/**
 * Conditional Monte Carlo, the default: integrates the normal that matters most exactly, and
 * samples the rest.
 */
@NullMarked
package asianmc.engine.montecarlo.conditional;

import org.jspecify.annotations.NullMarked;
