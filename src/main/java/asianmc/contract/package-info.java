/**
 * Internal. Immutable contracts and fixing schedules, with times in years from today. Dates are
 * resolved before they get here.
 */
@NullMarked
package asianmc.contract;

import org.jspecify.annotations.NullMarked;
