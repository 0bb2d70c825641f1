/**
 * The public Java API: {@link asianmc.AsianOption} and the {@link asianmc.Price} that it gives.
 * Every other package is internal, and may change in any release.
 */
@NullMarked
package asianmc;

import org.jspecify.annotations.NullMarked;
