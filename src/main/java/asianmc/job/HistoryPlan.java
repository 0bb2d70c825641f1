package asianmc.job;

import asianmc.diagnostic.BadInput;
import asianmc.job.files.BookRow;
import asianmc.job.history.HistoricalDates;
import asianmc.job.history.HistoryWarnings;
import asianmc.job.history.MarketHistories;
import asianmc.job.history.MarketHistory;
import asianmc.job.history.PastMoves;
import asianmc.job.history.TradeMoves;
import asianmc.job.keys.ContractKeys;
import asianmc.job.keys.HistoryKeys;
import asianmc.job.keys.Setting;
import asianmc.math.Decimals;
import asianmc.risk.ValueAtRisk;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A job's historical days, checked before any work starts: their dates, and every move that a trade
 * needs.
 */
public final class HistoryPlan {
  private final Job job;
  private final double[] confidences;
  private final List<LocalDate> dates;
  private final BitSet readsSmile = new BitSet();

  /** The cells of each group of {@code group_by}, in order. Without that key there is one group. */
  private final List<List<String>> groups = new ArrayList<>();

  private final int[] groupOfTrade;
  private final int[] tradesByGroup;

  private HistoryPlan(Job job, JobPlan points, int days) {
    this.job = job;
    confidences =
        Objects.requireNonNullElse(
            job.file().get(HistoryKeys.CONFIDENCE), new double[] {0.975, 0.99});
    MarketHistories histories = new MarketHistories(job.markets(), BaseTrade.jobKeys(job));
    Set<MarketHistory> markets = new LinkedHashSet<>();
    TreeSet<LocalDate> valuationDates = new TreeSet<>();
    forEachValid(
        points,
        trade -> {
          List<MarketHistory> read =
              trade.quoted().markets().stream()
                  .map(market -> histories.of(market, trade.keys()))
                  .toList();
          return Map.entry(valuationDate(trade), read);
        },
        (dateAndMarkets, index) -> {
          valuationDates.add(dateAndMarkets.getKey());
          markets.addAll(dateAndMarkets.getValue());
        });
    dates = new HistoricalDates(histories, markets).last(days, only(valuationDates), job::warn);
    PastMoves moves = new PastMoves(histories, dates, job::warn);
    forEachValid(
        points,
        trade -> new TradeMoves(moves, trade.quoted(), trade.keys()).readsSmile(),
        (smile, index) -> readsSmile.set(index, smile));
    moves.doubts().forEach(job::warn);
    groupOfTrade = new int[job.trades()];
    tradesByGroup = sortIntoGroups();
  }

  /**
   * Null if the job has no historical days. Throws {@link BadInput} if it cannot have them, and
   * adds any doubts to the job's warnings.
   */
  static @Nullable HistoryPlan of(Job job, JobPlan points) {
    Long days = job.file().get(HistoryKeys.DAYS);
    if (days == null) {
      if (job.file().get(HistoryKeys.CONFIDENCE) != null) {
        job.warn(HistoryWarnings.NO_DAYS.with());
      }
      return null;
    }
    HistoryPlan plan;
    try {
      plan = new HistoryPlan(job, points, days.intValue());
    } catch (BadInput fault) {
      throw fault.at(job.file().origin);
    }
    for (double confidence : plan.confidences) {
      if (ValueAtRisk.tooFewDays(plan.days(), confidence)) {
        job.warn(HistoryWarnings.SHORT_FOR_CONFIDENCE.with(days, Decimals.exact(confidence)));
      }
    }
    if (job.scenarios() > 1
        && job.sweptKeys(job.baseScenario()).stream().anyMatch(key -> changes(job, key))) {
      job.warn(HistoryWarnings.ONE_SCENARIO.with(job.describe(job.baseScenario())));
    }
    return plan;
  }

  /** Whether a swept value is anything but a shift of 0, so that the base is a choice. */
  private static boolean changes(Job job, Setting swept) {
    return !job.markets().keys().isShift(swept.key()) || !swept.display().equals("0");
  }

  /** Examines the trades on all the master's cores, and gives the sink each finding in order. */
  private <T> void forEachValid(
      JobPlan points, Function<BaseTrade, T> examine, ObjIntConsumer<T> sink) {
    points
        .cores()
        .<Map<Integer, T>, BadInput>inRanges(
            job.trades(),
            Cores.ROWS_IN_A_RANGE,
            (from, to) -> {
              Map<Integer, T> findings = new LinkedHashMap<>();
              for (int index = from; index < to; index++) {
                boolean valid = points.blocks(index * job.scenarios() + job.baseScenario()) > 0;
                BaseTrade trade = valid ? BaseTrade.of(job, index) : null;
                if (trade != null) {
                  findings.put(index, examine.apply(trade));
                }
              }
              return findings;
            },
            findings -> findings.forEach((index, finding) -> sink.accept(finding, index)));
  }

  private static LocalDate valuationDate(BaseTrade trade) {
    LocalDate date = trade.keys().peek(ContractKeys.VALUATION_DATE);
    if (date == null) {
      throw new BadInput("historical_days counts back from valuation_date; give it a value");
    }
    return date;
  }

  private static LocalDate only(TreeSet<LocalDate> valuationDates) {
    if (valuationDates.isEmpty()) {
      throw new BadInput(
          "historical_days has no trade to revalue, since none is valid and unpaid in the base"
              + " scenario; correct them, or remove the key");
    }
    if (valuationDates.size() > 1) {
      throw new BadInput(
          "historical_days needs one valuation_date for the whole book, but its rows have "
              + valuationDates.first()
              + " and "
              + valuationDates.last()
              + "; give it once, in the job");
    }
    return valuationDates.first();
  }

  /**
   * Numbers the groups in the order of {@code groups.csv}, and lists the trades of each in turn.
   */
  private int[] sortIntoGroups() {
    Map<String[], IntStream.Builder> members = new TreeMap<>(Arrays::compare);
    for (int trade = 0; trade < job.trades(); trade++) {
      BookRow row = job.trade(trade);
      members
          .computeIfAbsent(row == null ? new String[0] : row.group(), first -> IntStream.builder())
          .add(trade);
    }
    IntStream.Builder ordered = IntStream.builder();
    members.forEach(
        (cells, trades) -> {
          for (int trade : trades.build().toArray()) {
            groupOfTrade[trade] = groups.size();
            ordered.add(trade);
          }
          groups.add(List.of(cells));
        });
    return ordered.build().toArray();
  }

  /** One more than the days: day d is the move from date d to date d + 1, and has that date. */
  public List<LocalDate> dates() {
    return dates;
  }

  public int days() {
    return dates.size() - 1;
  }

  /** The levels of value at risk, as the job gives them. */
  public double[] confidences() {
    return confidences;
  }

  public double lowestConfidence() {
    return Arrays.stream(confidences).min().orElseThrow();
  }

  /** How many days the widest tail has. */
  public int daysInTail() {
    return ValueAtRisk.daysInTail(days(), lowestConfidence());
  }

  public boolean readsSmile(int trade) {
    return readsSmile.get(trade);
  }

  public int[] tradesByGroup() {
    return tradesByGroup;
  }

  public int groupOf(int trade) {
    return groupOfTrade[trade];
  }

  public int groupCount() {
    return groups.size();
  }

  public List<String> groupCells(int group) {
    return groups.get(group);
  }
}
