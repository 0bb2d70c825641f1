package asianmc.job.files;

import asianmc.diagnostic.BadInput;
import asianmc.diagnostic.Diagnostic;
import asianmc.job.keys.ContractKeys;
import asianmc.job.keys.CurrencyKeys;
import asianmc.job.keys.ExerciseKeys;
import asianmc.job.keys.JobKeys;
import asianmc.job.keys.JumpKeys;
import asianmc.job.keys.MethodKeys;
import asianmc.job.keys.PayoffKeys;
import asianmc.job.keys.SmileKeys;
import asianmc.job.keys.SolveKeys;
import asianmc.job.keys.Vocabulary;
import asianmc.job.values.Key;
import asianmc.job.values.Raw;
import asianmc.table.Attachment;
import asianmc.table.TableLog;
import asianmc.table.TableSource;
import asianmc.table.Titles;
import asianmc.text.Dates;
import asianmc.text.Names;
import asianmc.text.Numbers;
import asianmc.text.Row;
import asianmc.text.Table;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Says which column of a book holds what, as the job states it or else by the titles: the id, the
 * quantity, and keys. {@link DeskColumns} then looks among the others for a desk's own titles.
 */
final class BookColumns {
  static final String ID = "id";
  static final String QUANTITY = "quantity";

  /** The column of buy and sell. Unlike the other two, it is not found by this title alone. */
  static final String SIDE = "side";

  /** The quantity in lots. It is read only if the job gives some market the size of a lot. */
  static final String LOTS = "lots";

  private static final List<String> OWN_TITLES = List.of(ID, QUANTITY);

  /** Keys that mean nothing without another, and take a column only where that one is given. */
  private static final Map<Key<?>, Key<?>> NEEDS =
      Map.of(
          SolveKeys.TARGET_PRICE, SolveKeys.SOLVE,
          JumpKeys.MEAN, JumpKeys.INTENSITY,
          JumpKeys.DEVIATION, JumpKeys.INTENSITY);

  /**
   * A column with one of these names is always that key, and one that looks like it is an error.
   * The list never grows, since a book may have a column of its own by any other key's name.
   */
  private static final Set<String> RESERVED =
      Set.of(
          """
          type average strike maturity fixings first_fixing last_fixing fixing_times past_fixings
          past_average past_count price_history history_column weights valuation_date calendar
          day_count spot rate dividend forward_curve volatility spot_shift rate_shift
          volatility_shift model initial_variance mean_reversion long_variance vol_of_vol correlation
          fast_initial fast_mean fast_reversion fast_deviation fast_correlation fast_risk_premium
          slow_initial slow_mean slow_reversion slow_deviation slow_correlation slow_risk_premium
          factor_correlation volatility_cap v0 v1 v2 v3 steps method estimator control sampler paths
          tolerance confidence seed streams greeks decimal_mark date_order encoding
          """
              .split("\\s+"));

  /** A column that is read as a key. */
  record KeyColumn(int index, Key<?> key) {}

  final BookAdvice advice;
  final TableLog log;
  final TermColumns terms;

  /** The column of ids, or -1. */
  final int id;

  /** The column that is titled or stated as the quantity, or -1. */
  final int quantity;

  final List<KeyColumn> keys = new ArrayList<>();

  /** The columns that are copied to the results. */
  final List<Integer> copied = new ArrayList<>();

  /** Those of them that the job says nothing of, and that are no key. They may mean anything. */
  final List<CopiedColumn> undeclared = new ArrayList<>();

  private final Table table;
  private final JobFile job;
  private final TableSource source;

  /** The column that the job states for each name; -1 where it states that there is none. */
  private final Map<String, Integer> stated = new LinkedHashMap<>();

  private final Map<Key<?>, Integer> columnsByKey = new ConcurrentHashMap<>();
  private final BitSet keyColumns = new BitSet();

  BookColumns(Attachment file, Table table, JobFile job) {
    this.table = table;
    this.job = job;
    source = file.source();
    log = file.log();
    List<String> passed =
        List.of(Objects.requireNonNullElse(job.get(JobKeys.PASS_THROUGH), new String[0]));
    advice = new BookAdvice(file, passed);
    file.statedColumns(table).forEach((name, column) -> stated.put(statedName(name), column));
    terms = new TermColumns(job, this::columnOf, key -> statedColumn(key.name()) >= 0);
    id = column(ID);
    quantity = column(QUANTITY);
    Set<String> seen = new HashSet<>();
    for (int column = 0; column < count(); column++) {
      String title = title(column);
      if (!title.isEmpty() && !seen.add(Names.normal(title))) {
        throw fault("two columns are named " + BadInput.quote(title) + "; rename one");
      }
      if (stated.containsValue(column)) {
        assignAsStated(column);
      } else if (!title.isEmpty() && column != id && column != quantity) {
        boolean overruled = isStated(Names.normal(title));
        assignByTitle(
            column, overruled || passed.stream().anyMatch(own -> Titles.same(own, title)));
      }
    }
    keys.forEach(key -> keyColumns.set(key.index));
  }

  /** Whether a cell helps to tell the header from the rows above it. */
  static boolean isKnownTitle(String title) {
    return OWN_TITLES.contains(Names.normal(title))
        || (plainKey(title) != null
            && !CurrencyKeys.has(plainKey(title))
            && !GabillonColumns.has(plainKey(title))
            && !ExerciseKeys.has(plainKey(title))
            && !PayoffKeys.has(plainKey(title)))
        || BookTitles.fits(title, BookTitles.CALL_OR_PUT, BookTitles.BUY_OR_SELL)
        || BookTitles.isQuantity(title);
  }

  private static @Nullable Key<?> plainKey(String title) {
    Key<?> key = Vocabulary.find(title);
    return key != null && key.variesByPoint() ? key : null;
  }

  /** The key with this name, such as strike or wti.volatility, if a row may give it. */
  private @Nullable Key<?> key(String name) {
    Key<?> named = job.namedKeys.find(name);
    return named != null && named.variesByPoint() ? named : plainKey(name);
  }

  /** The proper spelling of KEY in {@code KEY = "Title"}. Throws if a row cannot give it. */
  private String statedName(String written) {
    String name = Names.normal(written);
    if (OWN_TITLES.contains(name) || name.equals(SIDE) || name.equals(LOTS)) {
      return name;
    }
    Key<?> key = key(written);
    if (key == null) {
      throw fault(
          "unknown key "
              + BadInput.quote(written)
              + " in book; "
              + likelyMeant(written)
                  .map(meant -> "did you mean \"" + meant + "\"?")
                  .orElse(
                      "it takes file, sheet, where, id, quantity, lots, side and the keys of a"
                          + " trade"));
    }
    return key.name();
  }

  /** Such a column is copied too, unless it has its key's own title. */
  private void assignAsStated(int column) {
    String title = Names.normal(title(column));
    boolean ownTitle =
        statedColumn(title) == column && (RESERVED.contains(title) || OWN_TITLES.contains(title));
    if (!ownTitle && !title.isEmpty()) {
      copied.add(column);
    }
    stated.forEach(
        (name, index) -> {
          Key<?> key = index == column ? key(name) : null;
          // DeskColumns reads the type, since it knows words such as Asian Put.
          if (key != null && !key.equals(ContractKeys.TYPE)) {
            keys.add(new KeyColumn(column, key));
          }
        });
  }

  private void assignByTitle(int column, boolean onlyALabel) {
    Key<?> key = onlyALabel ? null : key(title(column));
    boolean reserved = key != null && RESERVED.contains(key.name());
    if (!reserved) {
      copied.add(column);
    }
    if (key != null && (reserved || takesOver(key, column))) {
      keys.add(new KeyColumn(column, key));
    } else if (!onlyALabel) {
      undeclared.add(new CopiedColumn(column, title(column)));
    }
  }

  /** Whether a key that is not reserved takes its column: if some cell is a value of that key. */
  private boolean takesOver(Key<?> key, int column) {
    Key<?> needed = NEEDS.get(key);
    if ((needed != null && !job.gives(needed) && columnOf(needed) < 0)
        || GabillonColumns.isLabel(key, job, table)) {
      return false;
    }
    if (CurrencyKeys.has(key)) {
      return job.get(CurrencyKeys.CURRENCY) != null;
    }
    // Many books have a column of their own called "risk", "atm" or "butterfly".
    if ((key == MethodKeys.RISK || SmileKeys.CONVENTIONS.contains(key)) && job.get(key) == null) {
      return false;
    }
    if (terms.isOfPayoff(key)) {
      return terms.takesColumn(key, table.body(), log);
    }
    if (terms.isAlwaysKey(key) || terms.isAlwaysLabel(key)) {
      return terms.isAlwaysKey(key);
    }
    String objection = null;
    for (Row row : table.body()) {
      try {
        if (!row.cell(column).isEmpty() && !terms.isLabel(key, row)) {
          key.parser().parse(Raw.of(row.cell(column)), job.conventions);
          return true;
        }
      } catch (BadInput e) {
        if (e.is(Numbers.AMBIGUOUS_MARK) || e.is(Dates.AMBIGUOUS_ORDER)) {
          // It is a value, in an ambiguous spelling.
          return true;
        }
        objection = objection == null ? e.reason() : objection;
      }
    }
    if (objection != null) {
      warn(BookWarnings.NOT_THE_KEYS_VALUES.with(BadInput.quote(title(column)), key, objection));
    }
    return false;
  }

  int count() {
    return table.header().cells().size();
  }

  String title(int column) {
    return table.header().cell(column);
  }

  /** Whether the job states a column for this name, or that there is none. */
  boolean isStated(String name) {
    return stated.containsKey(name);
  }

  /** The column that the job states for this name, or -1. */
  int statedColumn(String name) {
    return stated.getOrDefault(name, -1);
  }

  /** The column that is stated for a name, or else has it as its title; or -1. */
  private int column(String name) {
    int titled = table.column(name);
    return stated.getOrDefault(name, stated.containsValue(titled) ? -1 : titled);
  }

  /** The column that the job states for a name, or else an undeclared one of that title; or -1. */
  int statedOrUndeclared(String name) {
    int titled = table.column(name);
    boolean free = undeclared.stream().anyMatch(column -> column.index() == titled);
    return stated.getOrDefault(name, free ? titled : -1);
  }

  /** The column that is stated for a key or has its title, even if it is only a label; or -1. */
  int columnOf(Key<?> key) {
    return columnsByKey.computeIfAbsent(key, same -> column(key.name()));
  }

  boolean isKey(int column) {
    return column >= 0 && keyColumns.get(column);
  }

  boolean gives(Key<?> key) {
    return keys.stream().anyMatch(column -> column.key.equals(key));
  }

  /** Whether {@code where} chooses the rows by this column. */
  boolean choosesRows(CopiedColumn column) {
    return source.where().keySet().stream()
        .anyMatch(
            title ->
                Titles.same(title, column.title()) || title.equals(Titles.letter(column.index())));
  }

  /** The end of the line on what was read; empty if {@code where} chooses nothing. */
  String describeWhere(int rows) {
    return source.where().isEmpty()
        ? ""
        : "; only the rows chosen by " + Titles.listed(source.where().keySet()) + " (" + rows + ")";
  }

  /**
   * Whether a volatility or a rate without a % sign is in per cent. Throws if its title says so and
   * the job does not, since a workbook holds 30% as 0.3 under any title.
   */
  boolean inPercent(KeyColumn column) {
    Boolean percent = source.percent();
    if (percent == null && (stated.isEmpty() || statedColumn(column.key.name()) < 0)) {
      return false;
    }
    if (!column.key.name().matches("(.*\\.)?(volatility|rate|dividend)")) {
      return false;
    }
    if (percent == null && title(column.index).contains("%")) {
      throw new BadInput(
          "has no % sign, but its title has: if such cells are in per cent, "
              + advice.inPercent()
              + ", and otherwise the same with percent = false");
    }
    return Boolean.TRUE.equals(percent);
  }

  /** The columns that {@code group_by} names. */
  List<Integer> grouping() {
    List<Integer> columns = new ArrayList<>();
    for (String title : Objects.requireNonNullElse(job.get(JobKeys.GROUP_BY), new String[0])) {
      int column =
          table.column(title) >= 0 ? table.column(title) : statedColumn(Names.normal(title));
      if (column < 0 || title.isBlank()) {
        throw fault(
            "group_by names "
                + BadInput.quote(title)
                + ", which is no column of the book; choose from "
                + String.join(", ", table.header().cells()));
      }
      columns.add(column);
    }
    return columns.stream().distinct().toList();
  }

  /** Throws or warns if the title of a column that nothing reads is probably a slip for a key. */
  void checkForSlip(CopiedColumn column) {
    String title = column.title();
    Key<?> exact = Vocabulary.find(title);
    if (exact != null && exact.scope() == Key.Scope.INPUT && RESERVED.contains(exact.name())) {
      throw fault(exact + " holds for a whole job; move it to the job file");
    }
    String meant = likelyMeant(title).orElse(null);
    if (meant == null && quantity < 0 && Names.normal(title).equals("notional")) {
      meant = QUANTITY;
    }
    // Many books number their rows in a column called Leg.
    if (meant == null || isStated(meant) || meant.equals(ContractKeys.LEGS.name())) {
      return;
    }
    if (RESERVED.contains(meant) || OWN_TITLES.contains(meant)) {
      throw fault(
          "unknown column "
              + BadInput.quote(title)
              + "; did you mean \""
              + meant
              + "\"? If not, list it in pass_through. If so, "
              + advice.withFileName(advice.readAs(meant, title)));
    }
    warn(BookWarnings.LOOKS_LIKE_A_KEY.with(BadInput.quote(title), meant));
  }

  private Optional<String> likelyMeant(String written) {
    String name = Names.normal(written);
    return Vocabulary.lookalike(written)
        .filter(near -> plainKey(near) != null && !near.equals(name))
        .filter(near -> job.get(CurrencyKeys.CURRENCY) != null || !CurrencyKeys.has(plainKey(near)))
        .filter(near -> !ExerciseKeys.has(plainKey(near)) || gives(ExerciseKeys.EXERCISE))
        .filter(near -> !PayoffKeys.has(plainKey(near)) || gives(PayoffKeys.BARRIER_TYPE))
        .filter(near -> !GabillonColumns.isLabel(plainKey(near), job, table))
        .or(() -> Names.nearest(name, List.of(QUANTITY)));
  }

  private void warn(Diagnostic warning) {
    log.warn(warning.at(table.place(table.header())));
  }

  private BadInput fault(String reason) {
    return new BadInput(table.place(table.header()), reason);
  }
}
