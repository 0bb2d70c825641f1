/** The two-factor stochastic volatility of Fouque and Han (2004), and the scheme that steps it. */
@NullMarked
package asianmc.model.twofactor;

import org.jspecify.annotations.NullMarked;
