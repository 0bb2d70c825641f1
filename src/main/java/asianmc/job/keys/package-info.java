/**
 * The vocabulary: every key, by subject, with the models and methods that keys can name. It also
 * holds one point's settings, layer upon layer.
 */
@NullMarked
package asianmc.job.keys;

import org.jspecify.annotations.NullMarked;
