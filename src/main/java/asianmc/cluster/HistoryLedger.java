package asianmc.cluster;

import asianmc.cluster.Task.Item;
import asianmc.job.HistoryPlan;
import asianmc.job.Job;
import asianmc.job.JobPlan;
import asianmc.math.Lanes;
import asianmc.random.Keys;
import asianmc.result.Span;
import asianmc.risk.HistorySums;
import asianmc.risk.ValueAtRisk;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The master's record of a job's historical days. They are revalued once all the points are priced,
 * when it is known how many paths each trade needs. A first pass sums each group's profit and loss
 * by day. A second revalues the worst days again, to name the trades that lose most on them.
 *
 * <p>A piece travels as an {@link Item} with a request and a negative number in place of a point.
 * Errors of the journal are thrown as {@link UncheckedIOException}.
 */
public final class HistoryLedger {
  /** A smile is fitted anew for each day, which the plan's cost of a price leaves out. */
  private static final double SMILE_FIT_NANOS = 1e6;

  /** Even a trade that has no price takes about this long to be added. */
  private static final double LEAST_NANOS = 1e3;

  /**
   * The sums of some pieces, as the journal holds them.
   *
   * @param pass identifies the pass, its dates and its cut into pieces
   */
  public record StoredSums(long pass, Span span, HistorySums sums) {}

  /** Keeps finished pieces for a later attempt. */
  public interface SumsJournal {
    /**
     * The costs by which the pieces were first cut, which a later release may estimate otherwise. A
     * journal that has none yet keeps and returns {@code estimated}.
     */
    double[] dayCosts(double[] estimated) throws IOException;

    /** Removes and returns what earlier attempts finished of one pass. */
    List<StoredSums> replay(long pass);

    /** Adds a piece. A journal that has grown long is replaced by {@code everything}. */
    void append(StoredSums piece, Supplier<List<StoredSums>> everything) throws IOException;
  }

  private final Job job;
  private final Ledger points;
  private final HistoryPlan plan;
  private final SumsJournal journal;

  /** The passes that have begun, and what identifies each in the journal. */
  private final List<HistoryPass> passes = new ArrayList<>();

  private final List<Long> passKeys = new ArrayList<>();

  /** The estimated nanoseconds of one revaluation of each trade, and of the whole book. */
  private double[] dayCosts;

  private double bookDayCost;

  /** Whether the first pass has ended, and its worst days have been looked for. */
  private boolean searchedTail;

  /** Of the pieces that are in tasks. */
  private double dealtCost;

  public HistoryLedger(Job job, Ledger points, HistoryPlan plan, SumsJournal journal) {
    this.job = job;
    this.points = points;
    this.plan = plan;
    this.journal = journal;
    dayCosts = new double[job.trades()];
    estimateCosts();
    advance();
  }

  private void estimateCosts() {
    for (int trade = 0; trade < dayCosts.length; trade++) {
      int point = trade * job.scenarios() + job.baseScenario();
      boolean known = points.unfinished() == 0 && points.plan().adaptive(point);
      dayCosts[trade] =
          dayCost(job, points.plan(), plan, trade, known ? points.estimate(point).paths() : 0);
    }
    bookDayCost = Arrays.stream(dayCosts).sum();
  }

  /** {@code paths} is the number that met the trade's tolerance, or 0 if that is not known. */
  private static double dayCost(Job job, JobPlan points, HistoryPlan plan, int trade, long paths) {
    int point = trade * job.scenarios() + job.baseScenario();
    long most = points.blocks(point);
    long opening = most == 0 ? 0 : Span.opening(most, points.adaptive(point)).size(most);
    return LEAST_NANOS
        + Math.min(most, Math.max(opening, paths / Lanes.WIDTH)) * points.blockCost(point)
        + (plan.readsSmile(trade) ? SMILE_FIT_NANOS : 0);
  }

  /** Begins each pass whose turn has come. */
  private void advance() {
    if (passes.isEmpty() && points.unfinished() == 0) {
      estimateCosts();
      try {
        dayCosts = journal.dayCosts(dayCosts);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      bookDayCost = Arrays.stream(dayCosts).sum();
      begin(IntStream.range(0, plan.days()).toArray());
    }
    HistorySums sums = passes.size() == 1 && !searchedTail ? passes.get(0).total() : null;
    if (sums != null) {
      searchedTail = true;
      int[] tail = ValueAtRisk.worstDays(sums.wholeBook(), plan.lowestConfidence());
      if (tail.length > 0) {
        begin(tail);
      }
    }
  }

  private void begin(int[] days) {
    HistoryPass pass = new HistoryPass(new HistoryPieces(plan.tradesByGroup(), dayCosts, days));
    long key =
        Keys.child(Keys.child(pass.pieces.fingerprint(), plan.dates().hashCode()), passes.size());
    journal.replay(key).forEach(stored -> pass.add(stored.span, stored.sums));
    passes.add(pass);
    passKeys.add(key);
  }

  /** Whether {@link #take} has a piece now. More may follow once other work has finished. */
  boolean ready() {
    advance();
    return !passes.isEmpty() && current().hasWaiting();
  }

  /** Pieces for one task: about {@code budget} nanoseconds, but at least one for each thread. */
  List<Item> take(double budget, int threads) {
    List<Item> items = new ArrayList<>();
    double limit = dealtCost + budget;
    while (current().hasWaiting() && (dealtCost < limit || items.size() < threads)) {
      items.add(takePiece());
    }
    return items;
  }

  private Item takePiece() {
    HistoryPieces pieces = current().pieces;
    int piece = current().take();
    int[] trades = pieces.trades(piece);
    HistoryRequest request =
        new HistoryRequest(
            plan.dates(),
            pieces.days(piece),
            trades,
            Arrays.stream(trades).map(plan::groupOf).toArray(),
            Arrays.stream(trades).mapToObj(this::errorToday).toList(),
            passes.size() > 1);
    dealtCost += pieces.cost(piece);
    return new Item(-1 - (2 * piece + passes.size() - 1), null, HistoryPacking.pack(request));
  }

  private String errorToday(int trade) {
    return points.estimate(trade * job.scenarios() + job.baseScenario()).error();
  }

  /** Takes back a piece that its rank did not do. */
  void putBack(Item item) {
    dealtCost -= cost(item.point());
    passOf(item.point()).putBack(pieceOf(item.point()));
  }

  void accept(Outcome.Finished result) {
    HistoryPass pass = passOf(result.point());
    Span leaf = new Span(0, pieceOf(result.point()));
    HistorySums sums = HistoryPacking.readSums(ByteBuffer.wrap(result.packed()));
    dealtCost -= cost(result.point());
    pass.add(leaf, sums);
    try {
      journal.append(
          new StoredSums(passKeys.get(passes.indexOf(pass)), leaf, sums), this::everything);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** All the finished work, in as few sums as there can be. */
  public List<StoredSums> everything() {
    List<StoredSums> all = new ArrayList<>();
    for (int p = 0; p < passes.size(); p++) {
      long key = passKeys.get(p);
      passes.get(p).held().forEach((span, sums) -> all.add(new StoredSums(key, span, sums)));
    }
    return all;
  }

  /** Of the piece with this number. */
  double cost(int number) {
    return passOf(number).pieces.cost(pieceOf(number));
  }

  /** Of the pieces that are neither finished nor in a task, in this pass and the next. */
  double waitingCost() {
    return Math.max(0, bookDayCost * (plan.days() + plan.daysInTail()) - doneCost() - dealtCost);
  }

  double doneCost() {
    return passes.stream().mapToDouble(HistoryPass::doneCost).sum();
  }

  boolean finished() {
    advance();
    return searchedTail && current().total() != null;
  }

  /** How many times a trade has been revalued on a day, in the first pass. */
  public long revaluationsDone() {
    return passes.isEmpty() ? 0 : passes.get(0).revaluationsDone();
  }

  /** The sums of the first pass with the losers of the second, once both are finished. */
  public HistorySums result() {
    return passes.stream()
        .map(pass -> Objects.requireNonNull(pass.total()))
        .reduce(HistorySums::merge)
        .orElseThrow();
  }

  private HistoryPass current() {
    return passes.get(passes.size() - 1);
  }

  /** Piece k of pass p, which is 0 or 1, has the number -1 - (2k + p). */
  private HistoryPass passOf(int number) {
    return passes.get((-1 - number) % 2);
  }

  private static int pieceOf(int number) {
    return (-1 - number) / 2;
  }
}
