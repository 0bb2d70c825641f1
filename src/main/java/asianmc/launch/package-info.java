/**
 * Finds out which nodes a run may use, starts a worker on each through the scheduler or ssh, and
 * joins each to the master over MPJ Express.
 */
@NullMarked
package asianmc.launch;

import org.jspecify.annotations.NullMarked;
