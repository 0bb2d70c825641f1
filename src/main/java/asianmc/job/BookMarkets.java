package asianmc.job;

import asianmc.contract.Underlying;
import asianmc.diagnostic.BadInput;
import asianmc.job.files.Book;
import asianmc.job.files.BookRow;
import asianmc.job.files.MarketData;
import asianmc.job.keys.ContractKeys;
import asianmc.job.keys.MarketKeys;
import asianmc.job.keys.Setting;
import asianmc.job.keys.TradeKeys;
import asianmc.job.values.Key;
import asianmc.result.Measure;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells which markets each trade reads, so that their deltas are kept apart. A book need not name
 * its markets: its rows may each bring a spot or a history, and those then tell them apart. Any
 * thread may ask: two that read a row at once get equal answers.
 */
public final class BookMarkets {
  /** A row's own market has no name. The first of these keys that the row gives labels it. */
  private static final List<Key<?>> LABELLING_KEYS =
      List.of(ContractKeys.HISTORY_COLUMN, MarketKeys.SPOT, MarketKeys.FORWARD_CURVE);

  private static final MarketsOfTrade INVALID = new MarketsOfTrade(List.of(), "");

  /** A book with more different markets gives each row its own. */
  private static final int MOST_REMEMBERED = 1000;

  private final Job job;
  private final int underlyingColumn;
  private final List<Integer> columns;
  private final Map<List<String>, MarketsOfTrade> byCells = new ConcurrentHashMap<>();
  private final Map<MarketsOfTrade, MarketsOfTrade> fromOtherRanks = new ConcurrentHashMap<>();
  private final @Nullable MarketsOfTrade[] byTrade;

  /** The markets of the first {@link #counted} trades. */
  private final Set<String> countedMarkets = new HashSet<>();

  private int counted;

  /**
   * The markets of one trade.
   *
   * @param label what stands for a market with no name; empty if it is the job's own
   */
  public record MarketsOfTrade(List<String> markets, String label) {
    /** The market under which one of the trade's sensitivities is listed. */
    public String market(Measure measure) {
      return measure.market().isEmpty() ? label : measure.market();
    }
  }

  BookMarkets(Job job) {
    this.job = job;
    Book book = job.book();
    underlyingColumn = book == null ? -1 : book.column(TradeKeys.UNDERLYING);
    columns =
        Stream.concat(Stream.of(TradeKeys.UNDERLYING), LABELLING_KEYS.stream())
            .map(key -> book == null ? -1 : book.column(key))
            .filter(column -> column >= 0)
            .toList();
    byTrade = new MarketsOfTrade[columns.isEmpty() ? 1 : job.trades()];
  }

  public MarketsOfTrade of(int point) {
    for (Setting swept : job.sweptKeys(point)) {
      if (swept.value() instanceof Underlying underlying) {
        return new MarketsOfTrade(underlying.markets(), "");
      }
    }
    int trade = columns.isEmpty() ? 0 : point / job.scenarios();
    MarketsOfTrade read = byTrade[trade];
    if (read == null) {
      BookRow row = columns.isEmpty() ? null : job.trade(trade);
      read = row == null ? read(List.of(), "") : read(row);
      byTrade[trade] = read;
    }
    return read;
  }

  /** Reads a row that is at hand, which saves reading the book again, unless each has its own. */
  void remember(int trade, BookRow row) {
    if (!columns.isEmpty() && byTrade[trade] == null && byCells.size() < MOST_REMEMBERED) {
      byTrade[trade] = read(row);
    }
  }

  /** Null unless the trade's row has been read. */
  @Nullable MarketsOfTrade remembered(int trade) {
    return columns.isEmpty() ? null : byTrade[trade];
  }

  /** Takes what another rank has read. */
  void remember(int trade, MarketsOfTrade markets) {
    if (fromOtherRanks.size() < MOST_REMEMBERED) {
      byTrade[trade] = fromOtherRanks.computeIfAbsent(markets, same -> same);
    }
  }

  /** How many markets the book reads in one scenario; the count stops at {@code most}. */
  public synchronized int count(int most) {
    Set<MarketsOfTrade> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    for (; counted < byTrade.length && countedMarkets.size() < most; counted++) {
      MarketsOfTrade known = byTrade[counted];
      if (known == null || seen.add(known)) {
        countedMarkets.addAll(of(counted * job.scenarios()).markets());
      }
    }
    return Math.min(most, countedMarkets.size());
  }

  private MarketsOfTrade read(BookRow row) {
    List<String> cells = new ArrayList<>();
    columns.forEach(column -> cells.add(row.shown(column)));
    try {
      MarketsOfTrade markets = byCells.get(cells);
      if (markets == null) {
        markets = read(row.settings(), row.shown(underlyingColumn));
        if (byCells.size() < MOST_REMEMBERED) {
          byCells.put(cells, markets);
        }
      }
      return markets;
    } catch (BadInput reportedWithItsRow) {
      return INVALID;
    }
  }

  /** Chooses the underlying as the resolver does, without resolving the trade. */
  private MarketsOfTrade read(List<Setting> cells, String title) {
    Map<Key<?>, Setting> own = new HashMap<>();
    cells.forEach(cell -> own.put(cell.key(), cell));
    Setting given =
        own.getOrDefault(TradeKeys.UNDERLYING, job.file().settings.get(TradeKeys.UNDERLYING));
    if (given != null && given.value() instanceof Underlying underlying) {
      return new MarketsOfTrade(underlying.markets(), "");
    }
    Set<String> named = job.markets().keys().markets();
    if (named.size() == 1
        && MarketData.PRICES.stream()
            .noneMatch(key -> own.containsKey(key) || job.file().gives(key))) {
      return new MarketsOfTrade(List.copyOf(named), "");
    }
    String label = title;
    for (Key<?> key : LABELLING_KEYS) {
      Setting setting = own.get(key);
      if (label.isEmpty() && setting != null) {
        label = (key.equals(ContractKeys.HISTORY_COLUMN) ? "" : key + " ") + setting.display();
      }
    }
    return new MarketsOfTrade(List.of(label), label);
  }
}
