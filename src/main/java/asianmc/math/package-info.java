/**
 * Arithmetic on rows of numbers, one element per path, and the moments of such rows. Only correctly
 * rounded operations are used, so every JVM and vector width gives the same bits.
 */
@NullMarked
package asianmc.math;

import org.jspecify.annotations.NullMarked;
