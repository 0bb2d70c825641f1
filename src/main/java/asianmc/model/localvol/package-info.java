/**
 * Local volatility by the Bass construction (Conze and Henry-Labordère, 2021): between two quoted
 * expiries the price is a rising function of one Brownian motion, and so needs no time steps. The
 * functions are fitted to the smile, which also interpolates it without arbitrage.
 */
@NullMarked
package asianmc.model.localvol;

import org.jspecify.annotations.NullMarked;
