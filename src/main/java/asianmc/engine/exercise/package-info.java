/**
 * Bermudan exercise. On one lognormal price, {@link asianmc.engine.exercise.InductionEngine} works
 * backwards on a grid of the price and the average. Under any model, {@link
 * asianmc.engine.exercise.RegressionEngine} samples two bounds:
 *
 * <ul>
 *   <li>A rule of exercise is fitted by regression on a pilot (Longstaff and Schwartz, 2001). No
 *       rule beats the best one, so its value on fresh paths is a lower bound.
 *   <li>The martingale of that rule's own value gives an upper bound (Andersen and Broadie, 2004).
 *       Only its gap over the lower one is sampled, by paths that branch from a few of the others.
 * </ul>
 *
 * <p>Branching needs a model's whole state on each date, which a {@code PriceProcess} carries.
 */
@NullMarked
package asianmc.engine.exercise;

import org.jspecify.annotations.NullMarked;
