package asianmc.job.files;

import asianmc.contract.BarrierType;
import asianmc.contract.PayoffType;
import asianmc.diagnostic.BadInput;
import asianmc.job.keys.ContractKeys;
import asianmc.job.keys.ExerciseKeys;
import asianmc.job.keys.PayoffKeys;
import asianmc.job.keys.Setting;
import asianmc.job.keys.Settings;
import asianmc.job.values.WrittenLegs;
import asianmc.text.Numbers;
import asianmc.text.Row;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * Matches a blotter's words for a payoff, such as {@code Digital} or {@code Knock-out}, with the
 * keys that price it: which words a row's keys stand for, and what to write where they do not.
 */
final class PayoffWords {
  /** The words that {@code legs} can stand for, and those that a swap can. */
  private static final Set<TradeWord> OF_LEGS =
      EnumSet.range(TradeWord.SWAP, TradeWord.CALLS_OR_PUTS);

  static final Set<TradeWord> OF_SWAP = EnumSet.of(TradeWord.SWAP, TradeWord.FUTURE);

  private static final Set<TradeWord> OF_KNOCK_OUT =
      EnumSet.of(TradeWord.BARRIER, TradeWord.KNOCK_OUT, TradeWord.KNOCK_OUT_INITIALS);
  private static final Set<TradeWord> OF_KNOCK_IN =
      EnumSet.of(TradeWord.BARRIER, TradeWord.KNOCK_IN, TradeWord.KNOCK_IN_INITIALS);

  private static final String WRITE_BERMUDAN =
      "for exercise on any fixing, write bermudan in a column named exercise; or ";

  private PayoffWords() {}

  /** The words for instruments that this row's keys stand for. */
  static Set<TradeWord> priced(Settings settings) {
    Set<TradeWord> priced = EnumSet.noneOf(TradeWord.class);
    if (BookRow.gives(ContractKeys.LEGS, settings)) {
      priced.addAll(OF_LEGS);
    } else if (settings.peek(ContractKeys.TYPE) == PayoffType.SWAP) {
      priced.addAll(OF_SWAP);
    }
    if (hasDigital(settings)) {
      priced.add(TradeWord.DIGITAL);
    }
    BarrierType barrier = settings.peek(PayoffKeys.BARRIER_TYPE);
    if (barrier != null) {
      priced.addAll(barrier.knocksIn() ? OF_KNOCK_IN : OF_KNOCK_OUT);
    }
    if (settings.peek(ExerciseKeys.EXERCISE) == ExerciseKeys.ExerciseStyle.BERMUDAN) {
      priced.add(TradeWord.EARLY_EXERCISE);
    }
    return priced;
  }

  /** Whether a cell such as European Digital names a payoff, and only ones that the row has. */
  static boolean isPartlyPriced(CellWords words, Settings settings) {
    Set<TradeWord> named = EnumSet.copyOf(TradeWord.OTHER_PAYOFFS);
    named.addAll(TradeWord.OTHER_PAYOFFS_INITIALS);
    named.retainAll(words.words());
    return !named.isEmpty() && priced(settings).containsAll(named);
  }

  private static boolean hasDigital(Settings settings) {
    WrittenLegs legs = settings.peek(ContractKeys.LEGS);
    PayoffType type = settings.peek(ContractKeys.TYPE);
    return legs != null && !BookRow.gives(ContractKeys.TYPE, settings)
        ? legs.structure().jumps()
        : type != null && type.isDigital();
  }

  /** Whether a cell under a title such as KO Level or Digital only repeats the row's own keys. */
  static boolean repeatsKeys(CopiedColumn column, String cell, Settings settings) {
    boolean number = Numbers.looksLikeOne(cell);
    if (column.titleFits(BookTitles.BARRIER)) {
      Setting level = settings.given(PayoffKeys.BARRIER);
      return level != null
          && (number && !cell.equals("1")
              ? cell.equals(level.raw().text())
              : isAllPriced(CellWords.of(column.title() + " " + cell), settings));
    }
    CellWords title = title(column);
    if (column.titleFits(BookTitles.FURTHER_TERM)) {
      Setting payout = settings.given(PayoffKeys.PAYOUT);
      return title.has(TradeWord.DIGITAL) && payout != null && cell.equals(payout.raw().text());
    }
    return title.hasAny(EnumSet.of(TradeWord.DIGITAL, TradeWord.EARLY_EXERCISE))
        && title.isName()
        && column.words(cell).words().isEmpty()
        && isAllPriced(title, settings);
  }

  private static boolean isAllPriced(CellWords words, Settings settings) {
    return UnpricedTerms.namesOnly(words, priced(settings));
  }

  /** Once a Bermudan has made {@code exercise} a key, a cell such as American is still no value. */
  static void reviewExercise(BookColumns columns, Row row, Settings settings) {
    int column = columns.columnOf(ExerciseKeys.EXERCISE);
    if (columns.isKey(column)
        && !BookRow.gives(ExerciseKeys.EXERCISE, settings)
        && CellWords.of(row.cell(column)).has(TradeWord.EARLY_EXERCISE)) {
      settings.note(
          BookWarnings.OTHER_INSTRUMENT.with(
              BadInput.quote(columns.title(column)),
              BadInput.quote(row.cell(column)),
              WRITE_BERMUDAN + "write european"));
    }
  }

  /** The words of a title such as IsDigital. */
  static CellWords title(CopiedColumn column) {
    return CellWords.of(column.title().replaceFirst("(?i)^is", ""));
  }

  /**
   * What to write for the payoff that a cell names, or its title if it is a level or a flag. Empty
   * if no key stands for that payoff, or else the start of a sentence that other advice ends.
   */
  static String advice(CopiedColumn column, String cell, Settings settings) {
    Set<TradeWord> named = EnumSet.noneOf(TradeWord.class);
    named.addAll(column.words(cell).words());
    named.addAll(title(column).words());
    if (column.titleFits(BookTitles.BARRIER) && !settings.has(PayoffKeys.BARRIER)) {
      named.add(TradeWord.BARRIER);
    }
    if (!column.titleFits(BookTitles.FURTHER_TERM)) {
      named.removeAll(priced(settings));
    }
    CellWords words = new CellWords(named, List.of(), List.of(), 0);
    if (words.has(TradeWord.EXOTIC) || words.has(TradeWord.EXOTIC_INITIALS)) {
      return "";
    }
    if (words.hasAny(OF_KNOCK_OUT) || words.hasAny(OF_KNOCK_IN)) {
      return "for a barrier, give its level in a column named barrier, and up-out, up-in, down-out"
          + " or down-in in one named barrier_type; or ";
    }
    if (words.has(TradeWord.DIGITAL)) {
      return "for a digital, write digital-call or digital-put in a column named type, and what it"
          + " pays in one named payout; or ";
    }
    return words.has(TradeWord.EARLY_EXERCISE) ? WRITE_BERMUDAN : "";
  }
}
