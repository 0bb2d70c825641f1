/** Importance sampling: draws paths where they pay, and weights them by their likelihood ratio. */
@NullMarked
package asianmc.engine.montecarlo.importance;

import org.jspecify.annotations.NullMarked;
