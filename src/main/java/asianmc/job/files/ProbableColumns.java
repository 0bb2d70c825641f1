package asianmc.job.files;

import asianmc.contract.PayoffType;
import asianmc.diagnostic.BadInput;
import asianmc.job.keys.ContractKeys;
import asianmc.job.keys.MarketKeys;
import asianmc.job.keys.Setting;
import asianmc.job.keys.Settings;
import asianmc.job.values.Key;
import asianmc.math.Decimals;
import asianmc.text.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The columns of a book that probably stand for a key, such as Implied Vol, but too doubtfully to
 * be read. A row that then takes that key from the job or from a default gets a warning.
 */
final class ProbableColumns {
  private static final Pattern CALL = Pattern.compile("(?is).*\\bcalls?\\b.*");
  private static final Pattern PUT = Pattern.compile("(?is).*\\bputs?\\b.*");

  /** For a key that a job need not give, the other keys by which a row may say the same. */
  private static final Map<Key<?>, List<Key<?>>> ALTERNATIVES =
      Map.of(
          MarketKeys.FORWARD_CURVE, List.of(MarketKeys.SPOT, MarketKeys.DIVIDEND),
          ContractKeys.PAST_AVERAGE, List.of(ContractKeys.PAST_FIXINGS),
          ContractKeys.FIXING_TIMES, List.of(ContractKeys.FIRST_FIXING));

  /**
   * @param doubtful whether a cell could be a value of what the column probably holds
   * @param line the line of the job file that reads the column so
   */
  private record ProbableColumn(CopiedColumn column, Predicate<String> doubtful, String line) {}

  private record ProbableKeyColumn(Key<?> key, ProbableColumn column) {}

  private final BookColumns columns;
  private final List<ProbableKeyColumn> keys = new ArrayList<>();
  private final List<ProbableColumn> quantities = new ArrayList<>();
  private final List<ProbableColumn> sides = new ArrayList<>();

  /** The columns that may say call or put where another type is priced. */
  private final Map<PayoffType, List<ProbableColumn>> againstType =
      Map.of(
          PayoffType.CALL, new ArrayList<>(),
          PayoffType.PUT, new ArrayList<>(),
          PayoffType.SWAP, new ArrayList<>());

  /** {@code unread} are the columns that nothing reads. */
  ProbableColumns(BookColumns columns, List<CopiedColumn> unread) {
    this.columns = columns;
    for (CopiedColumn column : unread) {
      BookTitles.ProbableKey key = BookTitles.probableKey(column.title()).orElse(null);
      if (key != null) {
        Predicate<String> value = key.cell().asMatchPredicate();
        keys.add(new ProbableKeyColumn(key.key(), probable(column, key.key().name(), value)));
      } else if (column.titleFits(BookTitles.PROBABLE_QUANTITY)) {
        Predicate<String> number = BookTitles.NUMERIC_CELL.asMatchPredicate();
        quantities.add(probable(column, BookColumns.QUANTITY, number));
      }
      addIfTypes(column);
      addIfSides(column);
    }
  }

  private ProbableColumn probable(CopiedColumn column, String name, Predicate<String> doubtful) {
    boolean statedToHaveNone = columns.isStated(name) && columns.statedColumn(name) < 0;
    return new ProbableColumn(
        column,
        statedToHaveNone ? cell -> false : doubtful,
        columns.advice.readAs(name, column.title()));
  }

  private void addIfTypes(CopiedColumn column) {
    boolean titled = column.titleFits(BookTitles.CALL_OR_PUT, BookTitles.CALL_OR_PUT_FLAG);
    if (titled
        || column.spellings().stream()
            .anyMatch(CALL.asMatchPredicate().or(PUT.asMatchPredicate()))) {
      againstType.forEach(
          (priced, against) -> {
            Predicate<String> other =
                cell ->
                    (priced != PayoffType.CALL && CALL.matcher(cell).matches())
                        || (priced != PayoffType.PUT && PUT.matcher(cell).matches());
            Predicate<String> doubtful = titled ? cell -> !cell.isEmpty() : other;
            against.add(probable(column, ContractKeys.TYPE.name(), doubtful));
          });
    }
  }

  private void addIfSides(CopiedColumn column) {
    boolean titled = column.titleFits(BookTitles.BUY_OR_SELL, BookTitles.BUY_OR_SELL_FLAG);
    if (titled || column.spellings().stream().anyMatch(ProbableColumns::saysSold)) {
      Predicate<String> notBought =
          cell -> !cell.isEmpty() && !Integer.valueOf(1).equals(DeskColumns.signOf(cell));
      sides.add(probable(column, BookColumns.SIDE, titled ? notBought : ProbableColumns::saysSold));
    }
  }

  /** A lone S may be anything. */
  private static boolean saysSold(String cell) {
    return cell.length() > 1 && Integer.valueOf(-1).equals(DeskColumns.signOf(cell));
  }

  /** The title of a column that may hold the key with this name, or null. */
  @Nullable String titleFor(String key) {
    return keys.stream()
        .filter(each -> each.key.name().equals(key))
        .map(each -> each.column.column.title())
        .findFirst()
        .orElse(null);
  }

  /** Notes each key of a resolved point that its row probably meant to set. */
  void reviewKeys(Row row, Settings settings) {
    for (ProbableKeyColumn each : keys) {
      boolean inLegs =
          each.key == ContractKeys.STRIKE && BookRow.gives(ContractKeys.LEGS, settings);
      if (!inLegs && isTakenFromJob(each.key, settings) && isDoubtful(each.column, row)) {
        note(settings, each.column, each.key.name(), valueUsed(each.key, settings));
      }
    }
    if (BookRow.givesPayoff(settings)) {
      return;
    }
    PayoffType priced =
        Objects.requireNonNullElse(settings.peek(ContractKeys.TYPE), PayoffType.CALL);
    for (ProbableColumn column : againstType.getOrDefault(priced, List.of())) {
      if (isTakenFromJob(ContractKeys.TYPE, settings) && isDoubtful(column, row)) {
        note(settings, column, ContractKeys.TYPE.name(), valueUsed(ContractKeys.TYPE, settings));
      }
    }
  }

  /** Notes the columns that may hold the quantity of a row that gives none. */
  void reviewQuantity(Row row, double used, Settings settings) {
    for (ProbableColumn column : quantities) {
      if (isDoubtful(column, row)) {
        note(settings, column, BookColumns.QUANTITY, Decimals.exact(used));
      }
    }
  }

  /** Notes the columns that may call a row sold, which has neither a side nor a minus sign. */
  void reviewSide(Row row, Settings settings) {
    for (ProbableColumn column : sides) {
      if (isDoubtful(column, row)) {
        settings.note(
            BookWarnings.PROBABLE_SIDE.with(BadInput.quote(column.column.title()), column.line));
      }
    }
  }

  private static boolean isDoubtful(ProbableColumn column, Row row) {
    return column.doubtful.test(column.column.cell(row));
  }

  /** Whether the key matters to the point, and neither its row nor the sweep gives it. */
  private static boolean isTakenFromJob(Key<?> key, Settings settings) {
    List<Key<?>> alternatives = ALTERNATIVES.getOrDefault(key, List.of());
    return (settings.read.get(key.index()) || !alternatives.isEmpty())
        && !hasOwnValue(key, settings)
        && alternatives.stream().noneMatch(other -> hasOwnValue(other, settings));
  }

  private static boolean hasOwnValue(Key<?> key, Settings settings) {
    Setting setting = settings.given(key);
    return setting != null && setting.level() != Setting.Level.JOB;
  }

  /** The same text whether it is the job's or a default, which a stored job has written out. */
  private static String valueUsed(Key<?> key, Settings settings) {
    Setting setting = settings.given(key);
    if (setting != null) {
      return setting.raw().text();
    }
    String fallback = settings.defaults[key.index()];
    return fallback == null || fallback.equals(Settings.ABSENT) ? "not set" : fallback;
  }

  private static void note(Settings settings, ProbableColumn column, String name, String used) {
    settings.note(
        BookWarnings.PROBABLE_KEY.with(
            BadInput.quote(column.column.title()), name, used, name, column.line));
  }
}
