/**
 * Prices without sampling, by the recursion of Carverhill and Clewlow (1990) on grids that are
 * chosen from a bound on their error. {@link asianmc.engine.quadrature.Recursion} works on plain
 * numbers, and the engine writes a contract in them.
 */
@NullMarked
package asianmc.engine.quadrature;

import org.jspecify.annotations.NullMarked;
