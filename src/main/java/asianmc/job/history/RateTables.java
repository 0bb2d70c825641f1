package asianmc.job.history;

import asianmc.curve.Curve;
import org.jspecify.annotations.Nullable;

/**
 * The histories of one market's rates. Each is null if its key is no table of several dates.
 *
 * @param today the zero rates of the currency in which the market is quoted
 * @param currency their history
 * @param carry the rate that sets a spot's forwards
 * @param dividend a spot's yield, which for a pair is the rate of its base currency
 */
record RateTables(
    Curve today,
    @Nullable DatedTable currency,
    @Nullable DatedTable carry,
    @Nullable DatedTable dividend) {}
