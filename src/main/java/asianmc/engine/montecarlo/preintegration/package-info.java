/**
 * The conditional estimator for models whose conditional value has no formula, such as local
 * volatility. Along the normal that matters most it fits a cubic to the payoff and integrates that
 * exactly. It samples what the cubic misses, so the fit adds no bias. The same samples give every
 * Greek, most of them by an adjoint.
 */
@NullMarked
package asianmc.engine.montecarlo.preintegration;

import org.jspecify.annotations.NullMarked;
