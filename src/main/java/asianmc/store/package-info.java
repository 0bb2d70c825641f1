/**
 * The run directory: the job, the journal of finished work, the results and the manifest. Files
 * appear whole or not at all.
 */
@NullMarked
package asianmc.store;

import org.jspecify.annotations.NullMarked;
