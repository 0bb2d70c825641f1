/**
 * The quotes in which a trade's risk is measured. Each is a way to move the problem a little, which
 * an engine follows by its adjoint if it has one, and otherwise by repricing.
 */
@NullMarked
package asianmc.engine.risk;

import org.jspecify.annotations.NullMarked;
