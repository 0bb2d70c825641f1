/**
 * The load-balanced queue, and the master and workers that serve it. They exchange messages over
 * links, and do not know whether a link leads to threads or across MPJ.
 */
@NullMarked
package asianmc.cluster;

import org.jspecify.annotations.NullMarked;
