/**
 * What is owed: weighted observations of named underlyings, against a strike. Times are in years
 * from today; dates are resolved before they get here.
 */
@NullMarked
package asianmc.contract;

import org.jspecify.annotations.NullMarked;
