package asianmc.job.compare;

import asianmc.diagnostic.BadInput;
import asianmc.diagnostic.Diagnostic;
import asianmc.job.files.Book;
import asianmc.job.files.BookRow;
import asianmc.job.keys.Setting;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Finds each trade of the old book in the new one, by its id. Where an id is missing or repeated,
 * trades with the same terms are paired first, and the rest in order. The pairs are in the old
 * book's order, and then come the new trades.
 */
public final class TradePairs {
  /** In place of a trade's position, in the book that lacks it. */
  public static final int ABSENT = -1;

  private final Book before;
  private final Book after;
  private final int[] partners;
  private final BitSet taken = new BitSet();
  private final BitSet guessed = new BitSet();
  private final int[] added;

  public TradePairs(Book before, Book after) {
    this.before = before;
    this.after = after;
    partners = new int[before.size()];
    Arrays.fill(partners, ABSENT);
    Set<String> repeated = repeatedIds(before);
    repeated.addAll(repeatedIds(after));
    pair(row -> hasId(row) && !repeated.contains(row.id()) ? row.id() : terms(row), new BitSet());
    pair(BookRow::id, guessed);
    added = IntStream.range(0, after.size()).filter(trade -> !taken.get(trade)).toArray();
  }

  /** Pairs the trades that are still single and have equal keys, in order, and marks them. */
  private void pair(Function<BookRow, Object> key, BitSet marks) {
    Map<Object, Deque<Integer>> waiting = new HashMap<>();
    for (int trade = taken.nextClearBit(0);
        trade < after.size();
        trade = taken.nextClearBit(trade + 1)) {
      waiting
          .computeIfAbsent(key.apply(after.trade(trade)), first -> new ArrayDeque<>(1))
          .add(trade);
    }
    for (int trade = 0; trade < partners.length && !waiting.isEmpty(); trade++) {
      Deque<Integer> alike =
          partners[trade] == ABSENT ? waiting.get(key.apply(before.trade(trade))) : null;
      if (alike != null && !alike.isEmpty()) {
        partners[trade] = alike.remove();
        taken.set(partners[trade]);
        marks.set(trade);
      }
    }
  }

  private static Set<String> repeatedIds(Book book) {
    Set<String> seen = new HashSet<>();
    Set<String> repeated = new HashSet<>();
    for (int trade = 0; trade < book.size(); trade++) {
      String id = book.id(trade);
      if (!seen.add(id)) {
        repeated.add(id);
      }
    }
    return repeated;
  }

  /** A row without an id goes by the number of its line. */
  private static boolean hasId(BookRow row) {
    return !row.isNamed(Integer.toString(row.line())) || !row.titles("id").isEmpty();
  }

  /** What the row says of the trade itself, and not of its market. */
  private static Set<String> terms(BookRow row) {
    Set<String> terms = new HashSet<>(List.of(hasId(row) ? row.id() : ""));
    try {
      terms.add("quantity " + row.quantity());
      for (Setting cell : row.settings()) {
        if (ExplainStep.of(cell) == ExplainStep.TRADES) {
          terms.add(cell.key() + " " + cell.display());
        }
      }
    } catch (BadInput failedInItsRun) {
      terms.add("invalid");
    }
    return terms;
  }

  public int size() {
    return partners.length + added.length;
  }

  /** A pair's position in the old book, or {@link #ABSENT}. */
  public int before(int pair) {
    return pair < partners.length ? pair : ABSENT;
  }

  /** A pair's position in the new book, or {@link #ABSENT}. */
  public int after(int pair) {
    return pair < partners.length ? partners[pair] : added[pair - partners.length];
  }

  /** Whether only their order says that the two are one trade. */
  boolean guessed(int pair) {
    return guessed.get(pair);
  }

  public String id(int pair) {
    return after(pair) == ABSENT ? before.id(pair) : after.id(after(pair));
  }

  public Optional<Diagnostic> warning() {
    return guessed.isEmpty()
        ? Optional.empty()
        : Optional.of(
            CompareWarnings.UNSURE_MATCH.with(
                guessed.cardinality(), BadInput.quote(id(guessed.nextSetBit(0)))));
  }
}
