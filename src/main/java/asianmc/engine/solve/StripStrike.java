package asianmc.engine.solve;

import asianmc.diagnostic.BadInput;
import asianmc.engine.Search;
import asianmc.result.Estimate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The one strike of a strip, which the rows of all its months need. The first to ask searches for
 * it, and those on other threads wait.
 */
public final class StripStrike {
  private final Supplier<SolveEngine> strip;
  private volatile @Nullable Estimate result;

  /** {@code strip} resolves the months, and gives their {@link StripMean#search}. */
  public StripStrike(Supplier<SolveEngine> strip) {
    this.strip = strip;
  }

  Search newSearch() {
    return strip.get().search();
  }

  boolean isKnown() {
    return result != null;
  }

  /** The result of the strip's search, which is run only if no row has yet finished it. */
  synchronized Estimate result(Supplier<Estimate> search) {
    Estimate found = result;
    if (found == null) {
      try {
        found = search.get();
      } catch (BadInput e) {
        found = Estimate.failed("another month of the strip has no price: " + e.reason());
      }
      result = found;
    }
    return found;
  }
}
