/**
 * Estimates a curve's reversion, correlations and decay from a history of settlements, for {@code
 * check} to print. No price depends on it.
 *
 * <p>{@link asianmc.job.estimate.ReturnReader} turns prices into each contract's own returns.
 * {@link asianmc.job.estimate.CurveLikelihood} fits Gabillon's model to them, and {@link
 * asianmc.job.estimate.ReturnCorrelations} the decay and the markets' correlations. Every error is
 * a jackknife's over blocks of days, so it assumes neither normal returns nor a steady volatility.
 */
@NullMarked
package asianmc.job.estimate;

import org.jspecify.annotations.NullMarked;
