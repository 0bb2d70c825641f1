/**
 * Estimators for any signed sum of fixings: rolled futures, spreads, baskets and converted prices.
 * One integrates exactly along the normal that matters most; the other samples plainly.
 */
@NullMarked
package asianmc.engine.montecarlo.basket;

import org.jspecify.annotations.NullMarked;
