package asianmc.job.quotes;

import java.util.List;
import java.util.Map;

/**
 * A strip of futures as it is quoted on one day.
 *
 * @param contracts by rising expiry; all expiries are dates, or none is
 * @param names what the table calls each contract, such as Mar27, by the label of its expiry
 */
public record Futures(List<QuotedFuture> contracts, Map<String, String> names) {
  /** Contracts that are known only by their expiries. */
  public Futures(List<QuotedFuture> contracts) {
    this(contracts, Map.of());
  }
}
