/**
 * Prices under fast and slow stochastic volatility, by a first-order correction to Black-Scholes.
 */
@NullMarked
package asianmc.engine.asymptotic;

import org.jspecify.annotations.NullMarked;
