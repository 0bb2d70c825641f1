/**
 * What is quoted: prices, and curves of rates, forwards and volatilities. Times are in years from
 * today.
 */
@NullMarked
package asianmc.market;

import org.jspecify.annotations.NullMarked;
