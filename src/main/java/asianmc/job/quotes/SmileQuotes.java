package asianmc.job.quotes;

import asianmc.calendar.When;
import asianmc.chain.ListedOption;
import asianmc.curve.DeltaConvention;
import asianmc.curve.SmileQuote;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One day's smile as it was written, before its expiries are turned into years. */
public sealed interface SmileQuotes {
  /** A quote whose time is not yet known. */
  record UndatedQuote(When expiry, SmileQuote quote) {}

  /**
   * Volatilities that are all to be fitted, in the order of the file.
   *
   * @param titled the convention that the table's titles name, if they name one
   */
  record Surface(List<UndatedQuote> quotes, @Nullable DeltaConvention titled)
      implements SmileQuotes {}

  /** Listed calls and puts, from which to choose. It is compared by identity, being large. */
  final class OptionChain implements SmileQuotes {
    private final Map<When, List<ListedOption>> byExpiry;
    private final boolean hasVolatilities;

    private final @Nullable LocalDate quotedOn;

    OptionChain(Map<When, List<ListedOption>> byExpiry, boolean hasVolatilities) {
      this(byExpiry, hasVolatilities, null);
    }

    private OptionChain(
        Map<When, List<ListedOption>> byExpiry,
        boolean hasVolatilities,
        @Nullable LocalDate quotedOn) {
      this.quotedOn = quotedOn;
      this.byExpiry = byExpiry;
      this.hasVolatilities = hasVolatilities;
    }

    /** The chain as the prices of one day, whose volatilities are to hold on later days. */
    public OptionChain heldFrom(LocalDate date) {
      boolean dated = expiries().stream().allMatch(expiry -> expiry.date() != null);
      return dated ? new OptionChain(byExpiry, hasVolatilities, date) : this;
    }

    /** Null if its prices are those of the valuation date. */
    public @Nullable LocalDate quotedOn() {
      return quotedOn;
    }

    public Set<When> expiries() {
      return byExpiry.keySet();
    }

    public List<ListedOption> at(When expiry) {
      return byExpiry.getOrDefault(expiry, List.of());
    }

    public boolean hasVolatilities() {
      return hasVolatilities;
    }
  }
}
