package asianmc.job.files;

import static asianmc.job.keys.TradeKeys.PAYMENT_LAG;
import static asianmc.job.keys.TradeKeys.PERIOD;
import static asianmc.job.keys.TradeKeys.STRIP;

import asianmc.job.keys.ContractKeys;
import asianmc.job.keys.FuturesKeys;
import asianmc.job.keys.TradeKeys;
import asianmc.job.keys.Vocabulary;
import asianmc.job.values.Key;
import asianmc.text.Row;
import asianmc.text.Table;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Says when a column such as {@code underlying} or {@code period} is that key. Many books have such
 * a column only as a label, so it is read if the job has markets, futures or periods of its own,
 * and otherwise only in a row that has no schedule without it.
 */
final class TermColumns {
  private static final Set<Key<?>> DATING = Set.of(PERIOD, PAYMENT_LAG, STRIP);
  private static final List<Key<?>> ROLLING =
      List.of(FuturesKeys.ROLL_DAYS, FuturesKeys.NEARBY, FuturesKeys.CORRELATION_DECAY);

  private final Table table;
  private final JobFile job;
  private final boolean asked;
  private final Predicate<Row> scheduled;

  TermColumns(Table table, JobFile job) {
    this.table = table;
    this.job = job;
    asked = hasMarkets() || job.gives(FuturesKeys.FUTURES) || DATING.stream().anyMatch(job::gives);
    scheduled =
        gives(ContractKeys.MATURITY)
            .and(gives(ContractKeys.FIXINGS).or(gives(ContractKeys.FIXING_TIMES)));
  }

  private boolean hasMarkets() {
    return !job.namedKeys.markets().isEmpty();
  }

  private Predicate<Row> gives(Key<?> key) {
    boolean always = job.gives(key);
    int column = table.column(key.name());
    return row -> always || !row.cell(column).isEmpty();
  }

  /** Whether the column is this key whatever its cells hold. */
  boolean always(Key<?> key) {
    return (key.equals(TradeKeys.UNDERLYING) && hasMarkets()) || !Vocabulary.all().contains(key);
  }

  /** Whether the column is only a label, whatever its cells hold. */
  boolean never(Key<?> key) {
    return key.equals(TradeKeys.UNDERLYING) ? !hasMarkets() : ROLLING.contains(key) && !asked;
  }

  /** Whether this row's cell is only a label, if its column is the key. */
  boolean label(Key<?> key, Row row) {
    return !asked && DATING.contains(key) && scheduled.test(row);
  }
}
