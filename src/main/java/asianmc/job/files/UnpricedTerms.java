package asianmc.job.files;

import asianmc.diagnostic.BadInput;
import asianmc.diagnostic.DiagnosticKind;
import asianmc.job.keys.ContractKeys;
import asianmc.job.keys.PayoffKeys;
import asianmc.job.keys.Setting;
import asianmc.job.keys.Settings;
import asianmc.text.Names;
import asianmc.text.Numbers;
import asianmc.text.Row;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Finds what a row's copied cells say that its price leaves out: another instrument, a barrier, a
 * second strike, or that the trade is cancelled. A row that is surely something else is refused.
 * One that may be right, such as a collar's leg with its own type, gets a warning. A row that is
 * surely a swap, and gives no type, is read as one.
 */
final class UnpricedTerms {
  private static final Pattern NO =
      Pattern.compile("(?i)|-+|#?n/?a|none|null|nil|nan|no|n|false|f|0([.,]0*)?%?");
  private static final Pattern YES = Pattern.compile("(?i)y|yes|true|x|1");
  private static final Pattern PLAIN_NUMBER = Pattern.compile("-?\\d{1,15}([.,]\\d{1,15})?");
  private static final Pattern ONE = Pattern.compile("(?i)1([.,]0*)?x?|100([.,]0*)? ?%?");

  /** The words that name something else than a call or a put on an average. */
  private static final Set<TradeWord> OTHER_INSTRUMENTS =
      EnumSet.range(TradeWord.SWAP, TradeWord.UNAVERAGED);

  private enum Finding {
    NONE,
    NOT_LIVE,
    SWAP,
    /** Several options, whose strikes and signs only {@code legs} can tell. */
    STRUCTURE,
    PERHAPS_OTHER_INSTRUMENT,
    OTHER_INSTRUMENT
  }

  /** Judges one cell, given whether its row gives its own type or legs. */
  private interface CellJudge {
    Finding judge(String cell, boolean ownType);
  }

  /** {@code remedy} is the advice that ends every message on the column. */
  private record WatchedColumn(CopiedColumn column, CellJudge judge, String remedy) {}

  private final BookColumns columns;
  private final List<WatchedColumn> watched = new ArrayList<>();

  /** The column of strikes, and those with titles such as Floor or Upper Strike. */
  private final List<Integer> strikeColumns = new ArrayList<>();

  UnpricedTerms(BookColumns columns, List<CopiedColumn> unread) {
    this.columns = columns;
    strikeColumns.add(columns.columnOf(ContractKeys.STRIKE));
    for (CopiedColumn column : unread) {
      watch(column, instrumentJudge(column));
      if (column.titleFits(BookTitles.FURTHER_TERM)) {
        strikeColumns.add(column.index());
      }
      // Whoever chooses rows by their status has said which are to be priced.
      if (!columns.choosesRows(column) && !column.titleFits(BookTitles.NOT_STATUS)) {
        watch(column, statusJudge(column));
      }
    }
  }

  /** A column that is known to have no doubtful cell costs nothing in each row. */
  private void watch(CopiedColumn column, CellJudge judge) {
    Predicate<String> sound = cell -> judge.judge(cell, false) == Finding.NONE;
    if (!column.allSeen() || !column.spellings().stream().allMatch(sound)) {
      Predicate<String> priced = sound.or(cell -> judge.judge(cell, false) == Finding.SWAP);
      watched.add(new WatchedColumn(column, judge, columns.advice.leaveOutOrPass(column, priced)));
    }
  }

  private static CellJudge statusJudge(CopiedColumn column) {
    if (column.titleFits(BookTitles.LIVE_FLAG)) {
      return (cell, ownType) -> when(!cell.isEmpty() && isNo(cell), Finding.NOT_LIVE);
    }
    if (column.titleFits(BookTitles.CANCELLED_FLAG)) {
      return (cell, ownType) -> when(!isNo(cell), Finding.NOT_LIVE);
    }
    boolean statuses = column.titleFits(BookTitles.STATUS);
    return (cell, ownType) -> {
      CellWords words = column.words(cell);
      // "Cancelled by the client" is this trade's fate, and "replaces cancelled trade 7" another's.
      boolean cancelled =
          words.has(TradeWord.CANCELLED)
              && (statuses
                  || words.isName()
                  || CellWords.of(cell.split("\\s", 2)[0]).has(TradeWord.CANCELLED));
      return when(cancelled || (statuses && words.has(TradeWord.ENDED)), Finding.NOT_LIVE);
    };
  }

  private static CellJudge instrumentJudge(CopiedColumn column) {
    // What a barrier would watch does not say that there is one.
    if (column.titleFits(BookTitles.BARRIER)
        && !Names.normal(column.title()).equals(PayoffKeys.BARRIER_ON.name())) {
      return (cell, ownType) -> barrier(column, cell);
    }
    if (column.titleFits(BookTitles.FURTHER_TERM)) {
      return (cell, ownType) -> when(!isNo(cell), Finding.PERHAPS_OTHER_INSTRUMENT);
    }
    if (column.titleFits(BookTitles.LEVERAGE)) {
      return (cell, ownType) ->
          when(!isNo(cell) && !ONE.matcher(cell).matches(), Finding.PERHAPS_OTHER_INSTRUMENT);
    }
    CellWords title = PayoffWords.title(column);
    boolean flag =
        title.isName()
            && !title.has(TradeWord.UNAVERAGED)
            && !Collections.disjoint(title.words(), OTHER_INSTRUMENTS)
            && column.spellings().stream()
                .allMatch(cell -> isNo(cell) || YES.matcher(cell).matches());
    if (flag) {
      return (cell, ownType) -> when(!isNo(cell), Finding.PERHAPS_OTHER_INSTRUMENT);
    }
    return new InstrumentNames(column);
  }

  /** A level or a yes is a barrier. Other words, such as those of a template, may be none. */
  private static Finding barrier(CopiedColumn column, String cell) {
    CellWords words = column.words(cell);
    if (isNo(cell) || words.has(TradeWord.NEGATION) || words.has(TradeWord.UNAVERAGED)) {
      return Finding.NONE;
    }
    boolean sure =
        Numbers.looksLikeOne(cell)
            || YES.matcher(cell).matches()
            || words.hasAny(TradeWord.OTHER_PAYOFFS);
    return sure ? Finding.OTHER_INSTRUMENT : Finding.PERHAPS_OTHER_INSTRUMENT;
  }

  /** Judges cells that may name an instrument, under any title. */
  private static final class InstrumentNames implements CellJudge {
    private final CopiedColumn column;

    /** Whether the title is one like Desk or Hedge, under which Swaps is no news of the row. */
    private final boolean aboutSomethingElse;

    private final boolean namesOptions;
    private final boolean namesAverages;

    /** Whether even a word with other meanings, such as KO or American, is an instrument here. */
    private final boolean ofInstruments;

    InstrumentNames(CopiedColumn column) {
      this.column = column;
      aboutSomethingElse = column.titleFits(BookTitles.NOT_INSTRUMENT);
      namesAverages = column.anyCell(words -> words.isName() && words.has(TradeWord.AVERAGED));
      namesOptions =
          namesAverages || column.anyCell(words -> words.isName() && words.has(TradeWord.OPTION));
      ofInstruments = namesOptions || column.titleFits(BookTitles.INSTRUMENT);
    }

    @Override
    public Finding judge(String cell, boolean ownType) {
      CellWords words = column.words(cell);
      if (words.words().isEmpty() || Collections.disjoint(OTHER_INSTRUMENTS, words.words())) {
        return Finding.NONE;
      }
      if (aboutSomethingElse) {
        boolean doubt =
            namesOptions
                && !ownType
                && words.isName()
                && ofName(cell, words, false) != Finding.NONE;
        return when(doubt, Finding.PERHAPS_OTHER_INSTRUMENT);
      }
      return words.isName() ? ofName(cell, words, ownType) : ofFreeText(words, ownType);
    }

    private Finding ofName(String cell, CellWords words, boolean ownType) {
      boolean option = words.has(TradeWord.OPTION);
      if (words.hasAny(TradeWord.OTHER_PAYOFFS)
          || (ofInstruments && words.hasAny(TradeWord.OTHER_PAYOFFS_INITIALS))) {
        return ofInstruments ? Finding.OTHER_INSTRUMENT : Finding.PERHAPS_OTHER_INSTRUMENT;
      }
      if (words.has(TradeWord.CALLS_AND_PUTS) && !ownType) {
        return Finding.STRUCTURE;
      }
      if (words.has(TradeWord.CALLS_AND_PUTS) || words.has(TradeWord.CALLS_OR_PUTS)) {
        // Several rows with one structure's name are taken for its legs.
        return when(!ownType || column.occursOnce(cell), Finding.PERHAPS_OTHER_INSTRUMENT);
      }
      // "WTI Futures" beside a call is what the call is on.
      boolean future =
          words.has(TradeWord.FUTURE)
              && ofInstruments
              && (namesOptions || words.commodities().isEmpty());
      if (!option && (words.has(TradeWord.SWAP) || future)) {
        Finding sure = namesPlainSwap(words) ? Finding.SWAP : Finding.OTHER_INSTRUMENT;
        return ownType ? Finding.PERHAPS_OTHER_INSTRUMENT : sure;
      }
      boolean variant =
          ofInstruments && (words.has(TradeWord.EARLY_EXERCISE) || words.has(TradeWord.QUANTO));
      boolean unaveraged =
          namesAverages && words.has(TradeWord.UNAVERAGED) && !words.has(TradeWord.AVERAGED);
      return when(variant || unaveraged, Finding.PERHAPS_OTHER_INSTRUMENT);
    }

    /** A remark such as "hedges the Shell swap" is harmless beside the row's own type. */
    private static Finding ofFreeText(CellWords words, boolean ownType) {
      boolean otherPayoff =
          (words.has(TradeWord.SWAP) && !words.has(TradeWord.OPTION))
              || words.has(TradeWord.CALLS_AND_PUTS)
              || words.has(TradeWord.CALLS_OR_PUTS);
      return when(
          words.hasAny(TradeWord.OTHER_PAYOFFS) || (otherPayoff && !ownType),
          Finding.PERHAPS_OTHER_INSTRUMENT);
    }
  }

  /** Such as {@code Swap} or {@code WTI Asian Swap Q1-27}, but not {@code Swap option}. */
  static boolean namesPlainSwap(CellWords words) {
    return words.isName()
        && words.has(TradeWord.SWAP)
        && !words.has(TradeWord.OPTION)
        && namesOnly(words, PayoffWords.OF_SWAP);
  }

  /** Whether it names no instrument but calls, puts and these. */
  static boolean namesOnly(CellWords words, Set<TradeWord> instruments) {
    return words.words().stream()
        .allMatch(word -> instruments.contains(word) || !OTHER_INSTRUMENTS.contains(word));
  }

  /** Whether a cell names an instrument that the row's own type or legs cannot stand for. */
  static boolean namesOtherInstrument(String cell, Settings settings) {
    return !namesOnly(CellWords.of(cell), PayoffWords.priced(settings));
  }

  /**
   * For a row that gives neither a type nor legs: a column that calls it a swap, or -1. Throws if
   * one calls it a collar, since the row's other faults follow from that.
   */
  int columnThatSaysSwap(Row row) {
    int swap = -1;
    for (WatchedColumn each : watched) {
      Finding finding = each.judge.judge(each.column.cell(row), false);
      if (finding == Finding.STRUCTURE) {
        // In a stored run this returns, and review gives the warning.
        columns.log.refuse(needsLegs(each, row), warning -> {});
      }
      swap = finding == Finding.SWAP ? each.column.index() : swap;
    }
    return swap;
  }

  /** Whether some cell of the column is known to make its row a swap. */
  boolean hasSwaps(int column) {
    return watched.stream()
        .filter(each -> each.column.index() == column)
        .anyMatch(
            each ->
                each.column.spellings().stream()
                    .anyMatch(cell -> each.judge.judge(cell, false) == Finding.SWAP));
  }

  private BadInput needsLegs(WatchedColumn each, Row row) {
    return needsLegs(each.column.index(), row).suffixed("; or " + each.remedy);
  }

  /** The fault of a row whose cell in this column names a structure, with the legs to write. */
  BadInput needsLegs(int column, Row row) {
    List<String> strikes =
        strikeColumns.stream()
            .map(row::cell)
            .filter(PLAIN_NUMBER.asMatchPredicate())
            .distinct()
            .sorted(Comparator.comparingDouble(cell -> Double.parseDouble(cell.replace(',', '.'))))
            .toList();
    String reason =
        "column %s says %s, which is several options: leave strike empty, and in a column named"
            + " legs write what is bought less what is sold, such as \"%s\"";
    return new BadInput(
        reason.formatted(
            BadInput.quote(columns.title(column)),
            BadInput.quote(row.cell(column)),
            NamedStructure.legs(row.cell(column), strikes)));
  }

  static boolean isNo(String cell) {
    return NO.matcher(cell).matches();
  }

  private static Finding when(boolean condition, Finding finding) {
    return condition ? finding : Finding.NONE;
  }

  /** Notes each doubt in a row's {@code settings}, and throws if it is surely mispriced. */
  void review(Row row, Settings settings) {
    PayoffWords.reviewExercise(columns, row, settings);
    boolean ownType = BookRow.givesPayoff(settings);
    for (WatchedColumn each : watched) {
      String cell = each.column.cell(row);
      Finding finding = each.judge.judge(cell, ownType);
      if (finding == Finding.NONE
          || (finding != Finding.NOT_LIVE && isAccountedFor(each.column, row, settings))) {
        continue;
      }
      String title = BadInput.quote(each.column.title());
      String said = BadInput.quote(cell);
      String advice =
          finding == Finding.NOT_LIVE ? "" : PayoffWords.advice(each.column, cell, settings);
      if (finding == Finding.STRUCTURE) {
        columns.log.refuse(needsLegs(each, row), settings::note);
      } else if (finding == Finding.OTHER_INSTRUMENT
          && !PayoffWords.isPartlyPriced(each.column.words(cell), settings)) {
        String reason =
            advice.isEmpty()
                ? "column %s says %s, which cannot be priced: %s"
                : "column %s says %s, but the row's keys do not: %s";
        columns.log.refuse(
            new BadInput(reason.formatted(title, said, advice + each.remedy)), settings::note);
      } else {
        DiagnosticKind kind =
            finding == Finding.NOT_LIVE ? BookWarnings.NOT_LIVE : BookWarnings.OTHER_INSTRUMENT;
        settings.note(kind.with(title, said, advice + each.remedy));
      }
    }
  }

  /**
   * A Collar with its Cap is rightly priced by a row that has legs, and a European option by one
   * that has one fixing. A Cap that repeats the row's strike adds nothing.
   */
  private boolean isAccountedFor(CopiedColumn column, Row row, Settings settings) {
    String cell = column.cell(row);
    CellWords words = column.words(cell);
    if (!Collections.disjoint(words.words(), OTHER_INSTRUMENTS)
        && namesOnly(words, PayoffWords.priced(settings))) {
      return true;
    }
    if (PayoffWords.repeatsKeys(column, cell, settings)) {
      return true;
    }
    if (BookRow.gives(ContractKeys.LEGS, settings)
        && column.titleFits(BookTitles.FURTHER_TERM, BookTitles.LEVERAGE)) {
      return true;
    }
    Setting fixings = settings.given(ContractKeys.FIXINGS);
    if (words.has(TradeWord.UNAVERAGED)) {
      Set<TradeWord> unaveraged = PayoffWords.priced(settings);
      unaveraged.add(TradeWord.UNAVERAGED);
      return fixings != null && fixings.raw().text().equals("1") && namesOnly(words, unaveraged);
    }
    return cell.equals(row.cell(columns.columnOf(ContractKeys.STRIKE)))
        && column.titleFits(BookTitles.FURTHER_TERM);
  }
}
