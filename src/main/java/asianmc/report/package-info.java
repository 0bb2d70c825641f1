/** The figures and the page, drawn from a run directory's stored files alone. */
@NullMarked
package asianmc.report;

import org.jspecify.annotations.NullMarked;
