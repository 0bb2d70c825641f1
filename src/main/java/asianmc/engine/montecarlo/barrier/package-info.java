/**
 * The conditional estimator for a barrier on the fixings or on the running average. Such a payoff
 * jumps, which ruins Sobol points and finite differences, so the jump is integrated out (Achtsis,
 * Cools and Nuyens, 2013).
 *
 * <p>Write a path's normals as {@code z u + rest}, for a direction {@code u} along which every
 * watched value rises. Given the rest, each look at the barrier is a bound on the one normal {@code
 * z}, and only the nearest bound matters. The strike is another bound. Between them the payoff's
 * integral over {@code z} is a closed form if prices are lognormal, given their volatility's path.
 * Under other models it is sampled at one point between the bounds. A knock-in is the integral on
 * the other side of the barrier's bound, so a rare one keeps its digits.
 *
 * <p>What is left to sample is continuous, and has kinks only where the nearest bound passes from
 * one fixing to another. So every Greek is a difference on the same draws, with an ordinary error.
 */
@NullMarked
package asianmc.engine.montecarlo.barrier;

import org.jspecify.annotations.NullMarked;
