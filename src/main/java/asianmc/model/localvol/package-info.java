/**
 * Local volatility by the Bass construction (Conze and Henry-Labordère, 2021): between two quoted
 * expiries the price is a rising function of one Brownian motion, and so needs no time steps. The
 * functions are fitted to the smile, which also interpolates it without arbitrage.
 *
 * <p>Between expiries the smile is what the martingale gives; for the shortcut, total variance is
 * linear in time at the same moneyness. After the last expiry the volatilities stay the same, as
 * many deviations from the money; for the shortcut, at the same moneyness.
 */
@NullMarked
package asianmc.model.localvol;

import org.jspecify.annotations.NullMarked;
