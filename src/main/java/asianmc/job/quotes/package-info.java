/** Reads the tables of quotes that a key can name: strips of futures, and smiles. */
@NullMarked
package asianmc.job.quotes;

import org.jspecify.annotations.NullMarked;
