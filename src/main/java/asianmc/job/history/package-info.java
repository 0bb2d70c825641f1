/**
 * Turns the dated tables that value a book into one {@link asianmc.market.Scenario} for each past
 * day. Prices move by their ratios or differences, and volatilities and rates by their differences.
 * No time passes.
 */
@NullMarked
package asianmc.job.history;

import org.jspecify.annotations.NullMarked;
