/**
 * What is asked of a pricing engine, and the problem laid out in plain numbers for one. Each
 * subpackage is one method. Nothing here or below reads, writes or starts a thread.
 */
@NullMarked
package asianmc.engine;

import org.jspecify.annotations.NullMarked;
