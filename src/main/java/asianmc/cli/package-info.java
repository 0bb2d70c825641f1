/**
 * The commands: they parse arguments, join the other packages together, and turn every way of
 * ending into an exit status.
 */
@NullMarked
package asianmc.cli;

import org.jspecify.annotations.NullMarked;
