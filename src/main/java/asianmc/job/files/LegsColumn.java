package asianmc.job.files;

import asianmc.job.keys.ContractKeys;
import asianmc.job.keys.SolveKeys;
import asianmc.job.keys.TradeKeys;
import asianmc.job.values.Key;
import asianmc.table.TableLog;
import asianmc.text.Row;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;

/**
 * Says which cells of a book's column {@code legs} are that key. Many books have such a column as a
 * label, with cells such as {@code 2} or {@code long put}, and each leg in a row of its own. So a
 * cell is read only if it names a call, put or swap, and its row is no whole option without it.
 */
final class LegsColumn {
  private static final String LEG = "(?i)(?<![a-z])(call|put|swap)s?(?![a-z])";
  private static final Pattern NAMES_A_LEG = Pattern.compile(LEG);
  private static final Pattern LEG_WITH_STRIKE = Pattern.compile(LEG + "[\\h@]*+-?[\\d.?]");
  private static final Pattern DIGIT = Pattern.compile("\\d");

  /** With any of these, a row can be priced without a strike of its own. */
  private static final List<Key<?>> STRIKES =
      List.of(
          ContractKeys.STRIKE,
          TradeKeys.STRIKE_PERIOD,
          TradeKeys.STRIKE_FIXING_TIMES,
          SolveKeys.SOLVE);

  private final ToIntFunction<Key<?>> columnOf;
  private final boolean stated;
  private final boolean jobGivesStrike;

  LegsColumn(JobFile job, ToIntFunction<Key<?>> columnOf, Predicate<Key<?>> stated) {
    this.columnOf = columnOf;
    this.stated = stated.test(ContractKeys.LEGS);
    jobGivesStrike = STRIKES.stream().anyMatch(job::gives);
  }

  /** Whether any cell is read, or at least worth a warning. */
  boolean takesColumn(List<Row> rows, TableLog log) {
    return rows.stream().anyMatch(this::isRead)
        ? log.markReadDifferently()
        : rows.stream().anyMatch(this::isDoubtful);
  }

  /** Whether the row's cell gives its payoff. */
  boolean isRead(Row row) {
    String legs = cell(row, ContractKeys.LEGS);
    if (legs.isEmpty() || stated) {
      return !legs.isEmpty();
    }
    if (!NAMES_A_LEG.matcher(legs).find() || isOneOption(row)) {
      return false;
    }
    return LEG_WITH_STRIKE.matcher(legs).find()
        || !(jobGivesStrike || STRIKES.stream().anyMatch(key -> !cell(row, key).isEmpty()));
  }

  /**
   * Whether the cell is not read, although it has a call, put or swap and a number, or names a
   * collar in a row that is no whole option.
   */
  boolean isDoubtful(Row row) {
    String legs = cell(row, ContractKeys.LEGS);
    if (legs.isEmpty() || isRead(row)) {
      return false;
    }
    return NAMES_A_LEG.matcher(legs).find()
        ? DIGIT.matcher(legs).find()
        : !isOneOption(row) && NamedStructure.isNamedBy(CellWords.of(legs));
  }

  /** Whether the row has its own strike, and its type, if it has one, is call or put. */
  private boolean isOneOption(Row row) {
    String type = cell(row, ContractKeys.TYPE);
    return !cell(row, ContractKeys.STRIKE).isEmpty()
        && (type.isEmpty() || DeskColumns.optionOf(type) != null);
  }

  private String cell(Row row, Key<?> key) {
    return row.cell(columnOf.applyAsInt(key));
  }
}
