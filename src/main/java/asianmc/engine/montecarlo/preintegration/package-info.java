/**
 * The conditional estimator for models that give only prices, as local volatility does. It
 * integrates a polynomial stand-in exactly along the normal that matters most, and samples what the
 * polynomial misses, so it has no bias whatever the model.
 */
@NullMarked
package asianmc.engine.montecarlo.preintegration;

import org.jspecify.annotations.NullMarked;
