package asianmc.job.files;

import static asianmc.job.keys.TradeKeys.PAYMENT_LAG;
import static asianmc.job.keys.TradeKeys.PERIOD;
import static asianmc.job.keys.TradeKeys.STRIP;

import asianmc.job.keys.ContractKeys;
import asianmc.job.keys.ExerciseKeys;
import asianmc.job.keys.FuturesKeys;
import asianmc.job.keys.PayoffKeys;
import asianmc.job.keys.TradeKeys;
import asianmc.job.keys.Vocabulary;
import asianmc.job.values.Key;
import asianmc.table.TableLog;
import asianmc.text.Row;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;

/**
 * Says when a column such as {@code underlying} or {@code period} is that key. Many books have such
 * a column only as a label, so it is read if the job has markets, futures or periods of its own,
 * and otherwise only in a row that has no schedule without it.
 */
final class TermColumns {
  private static final Set<Key<?>> DATING = Set.of(PERIOD, PAYMENT_LAG, STRIP);
  private static final List<Key<?>> ROLLING =
      List.of(FuturesKeys.ROLL_DAYS, FuturesKeys.NEARBY, FuturesKeys.CORRELATION_DECAY);

  final LegsColumn legs;
  final PayoffColumns payoffs;
  final ExerciseColumns exercise;
  final ConversionColumn conversion;
  private final boolean hasMarkets;

  /** Whether the job has markets, futures or periods, and so asks for these keys. */
  private final boolean asked;

  private final Predicate<Row> hasSchedule;

  /**
   * @param columnOf gives the column that has a key's title, or -1
   * @param stated tells whether the job states a column for a key
   */
  TermColumns(JobFile job, ToIntFunction<Key<?>> columnOf, Predicate<Key<?>> stated) {
    legs = new LegsColumn(job, columnOf, stated);
    payoffs = new PayoffColumns(job, columnOf);
    exercise = new ExerciseColumns(job, columnOf);
    hasMarkets = !job.namedKeys.markets().isEmpty();
    conversion = new ConversionColumn(columnOf, stated.test(TradeKeys.CONVERSION));
    asked =
        hasMarkets
            || job.gives(FuturesKeys.FUTURES)
            || DATING.stream().anyMatch(stated.or(job::gives));
    hasSchedule =
        gives(ContractKeys.MATURITY, job, columnOf)
            .and(
                gives(ContractKeys.FIXINGS, job, columnOf)
                    .or(gives(ContractKeys.FIXING_TIMES, job, columnOf)));
  }

  private static Predicate<Row> gives(Key<?> key, JobFile job, ToIntFunction<Key<?>> columnOf) {
    boolean byJob = job.gives(key);
    int column = columnOf.applyAsInt(key);
    return row -> byJob || !row.cell(column).isEmpty();
  }

  /** Whether the key says what a trade pays, or when it may be exercised. */
  boolean isOfPayoff(Key<?> key) {
    return key == ContractKeys.LEGS || PayoffKeys.has(key) || ExerciseKeys.has(key);
  }

  /** Whether such a key takes the column of its name. */
  boolean takesColumn(Key<?> key, List<Row> rows, TableLog log) {
    if (key == ContractKeys.LEGS) {
      return legs.takesColumn(rows, log);
    }
    return PayoffKeys.has(key)
        ? payoffs.takesColumn(key, rows, log)
        : exercise.takesColumn(rows, log);
  }

  /** Whether the column is this key whatever its cells hold, as {@code wti.volatility} is too. */
  boolean isAlwaysKey(Key<?> key) {
    boolean namesAMarket = !Vocabulary.all().contains(key);
    return namesAMarket || (key.equals(TradeKeys.UNDERLYING) && hasMarkets);
  }

  /** Whether the column is only a label, whatever its cells hold. */
  boolean isAlwaysLabel(Key<?> key) {
    boolean ofMarkets = key == TradeKeys.UNDERLYING || key == TradeKeys.CONVERSION;
    return ofMarkets ? !hasMarkets : ROLLING.contains(key) && !asked;
  }

  /** Whether this row's cell is only a label, although its column is the key. */
  boolean isLabel(Key<?> key, Row row) {
    if (ExerciseKeys.has(key)) {
      return exercise.isLabel(key, row);
    }
    if (PayoffKeys.has(key)) {
      return payoffs.isLabel(key, row);
    }
    if (key == TradeKeys.CONVERSION) {
      return conversion.isLabel(row);
    }
    return key == ContractKeys.LEGS
        ? !legs.isRead(row)
        : !asked && DATING.contains(key) && hasSchedule.test(row);
  }
}
