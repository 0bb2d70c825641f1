/**
 * Control variates: quantities of known mean that move with the payoff, and the regression that
 * subtracts them.
 */
@NullMarked
package asianmc.engine.montecarlo.control;

import org.jspecify.annotations.NullMarked;
