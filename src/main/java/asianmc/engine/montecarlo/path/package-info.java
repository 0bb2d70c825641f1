/** Plain sampling: generates whole paths, and takes their payoffs. */
@NullMarked
package asianmc.engine.montecarlo.path;

import org.jspecify.annotations.NullMarked;
