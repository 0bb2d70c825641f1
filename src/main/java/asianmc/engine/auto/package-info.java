/** Chooses, for each point, the fastest of the methods that give it an error bar. */
@NullMarked
package asianmc.engine.auto;

import org.jspecify.annotations.NullMarked;
