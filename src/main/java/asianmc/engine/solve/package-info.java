/**
 * Finds the volatility or the strike at which an option has a given price, by any engine, and
 * carries the price's error into the answer.
 */
@NullMarked
package asianmc.engine.solve;

import org.jspecify.annotations.NullMarked;
