package asianmc.job.compare;

import asianmc.contract.TradeFault;
import asianmc.diagnostic.BadInput;
import asianmc.diagnostic.Diagnostic;
import asianmc.engine.Point;
import asianmc.job.files.BookRow;
import asianmc.job.keys.Setting;
import asianmc.result.Estimate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes the {@link TradeChain} of one pair of trades. */
final class ChainBuilder {
  private static final int LAST = ExplainStep.TRADES.ordinal();

  private final TradeRevaluer runs;
  private final HeldTrade before;
  private final HeldTrade after;
  private final boolean guessed;

  /** Null where the trade has no value, or is as in the state before. */
  private final @Nullable Revaluation[] states = new Revaluation[LAST + 1];

  private final double[] quantities = new double[LAST + 1];
  private final double[] exchangeRates = new double[LAST + 1];
  private final List<List<Diagnostic>> notes = new ArrayList<>();
  private boolean paid;

  /**
   * A trade as one run holds it.
   *
   * @param cells null if its book has no such row
   * @param resolved null if it has no value: it is absent, or expired, or it failed
   * @param value 0 if it is absent or expired, and NaN if it failed
   */
  private record HeldTrade(
      @Nullable List<Setting> cells,
      @Nullable Revaluation resolved,
      double quantity,
      double value,
      String error) {}

  ChainBuilder(TradeRevaluer runs, TradePairs pairs, int pair) {
    this.runs = runs;
    before = held(runs.before(), pairs.before(pair), "old");
    after = held(runs.after(), pairs.after(pair), "new");
    guessed = pairs.guessed(pair);
    ExplainStep.ALL.forEach(step -> notes.add(new ArrayList<>(0)));
    Arrays.fill(exchangeRates, 1);
  }

  private HeldTrade held(ComparedRun run, int trade, String which) {
    if (trade == TradePairs.ABSENT) {
      return new HeldTrade(null, null, 0, 0, "");
    }
    ComparedRun.RunResult stored = run.results().get(trade);
    String error =
        stored.error().isEmpty() ? "" : "it failed in the " + which + " run: " + stored.error();
    BookRow row = run.book().trade(trade);
    List<Setting> cells = null;
    try {
      cells = run.cells(trade);
      Revaluation resolved = runs.resolve(run.keys(cells), run.markets(), true);
      return new HeldTrade(cells, resolved, row.quantity(), stored.value(), error);
    } catch (BadInput fault) {
      if (fault.is(TradeFault.EXPIRED)) {
        return new HeldTrade(cells, null, 0, 0, "");
      }
      String refused = "the " + which + " run's trade cannot be revalued: " + fault.reason();
      return new HeldTrade(cells, null, 0, stored.value(), error.isEmpty() ? refused : error);
    }
  }

  TradeChain build() {
    String error = before.error.isEmpty() ? after.error : before.error;
    try {
      if (error.isEmpty()) {
        resolveStates();
      }
    } catch (BadInput fault) {
      error = fault.reason();
    }
    List<Point> points =
        new ArrayList<>(Collections.nCopies(LAST + 1, KnownOutcome.SAME_AS_BEFORE));
    if (error.isEmpty()) {
      addPoints(points);
    } else {
      points.set(0, KnownOutcome.point(Estimate.failed(error)));
    }
    return new TradeChain(
        points,
        notes,
        new TradeChain.ChainOutline(quantities, exchangeRates, before.value, after.value, paid));
  }

  private void resolveStates() {
    Revaluation old = before.resolved;
    Revaluation later = after.resolved;
    if (old != null) {
      List<Setting> cells = Objects.requireNonNull(before.cells);
      OldTradeStates steps = new OldTradeStates(runs, old, cells, later, after.cells);
      steps.checkOrder();
      // A trade whose payment was put off is amended. One that only took a paid trade's line is
      // new.
      paid = steps.isPaid() && (later == null || guessed);
      set(0, old, before.quantity);
      for (int step = 1; step < LAST; step++) {
        quantities[step] = before.quantity;
        exchangeRates[step] = exchangeRates[step - 1];
        if (steps.mayChangeIn(ExplainStep.ALL.get(step))) {
          revalue(steps, step);
        }
      }
    } else if (later == null) {
      notes.get(0).add(CompareWarnings.EXPIRED_IN_BOTH.with());
    }
    if (later != null) {
      set(LAST, later, after.quantity);
    }
  }

  private void revalue(OldTradeStates steps, int step) {
    List<Diagnostic> remarks = new ArrayList<>();
    try {
      set(step, steps.at(ExplainStep.ALL.get(step), remarks::add), before.quantity);
    } catch (BadInput fault) {
      if (paid && step <= ExplainStep.FIXINGS.ordinal()) {
        throw new BadInput("it was paid, but its payoff cannot be found: " + fault.reason());
      }
      remarks.add(
          CompareWarnings.NOT_ALONE.with(ExplainStep.ALL.get(step).label(), fault.reason()));
    }
    for (Diagnostic remark : remarks) {
      if (notes.stream().flatMap(List::stream).noneMatch(said -> said.is(remark.kind()))) {
        notes.get(step).add(remark);
      }
    }
  }

  private void set(int step, Revaluation state, double quantity) {
    states[step] = state;
    quantities[step] = quantity;
    exchangeRates[step] = state.exchangeRate();
  }

  /**
   * Prices each state that differs from the one before. A sampled trade's first state has the old
   * run's paths and its last the new run's, so one step must change from those to these. It is the
   * step in which the noise of that matters least; all others are differences on the same paths.
   */
  private void addPoints(List<Point> points) {
    List<Integer> changes = new ArrayList<>();
    Revaluation previous = null;
    for (int step = 0; step <= LAST; step++) {
      Revaluation state = states[step];
      if (state != null) {
        boolean changed = previous == null || !state.identity().equals(previous.identity());
        if (changed) {
          changes.add(step);
        }
        // The parts of a structure read a smile at strikes that the identity does not cover.
        if (changed || !state.point().problem().contract().isOption()) {
          points.set(step, state.point());
        }
        previous = state;
      }
    }
    if (changes.size() > 1) {
      sharePaths(points, changes);
    }
  }

  private void sharePaths(List<Point> points, List<Integer> changes) {
    int last = changes.get(changes.size() - 1);
    int pivot =
        after.resolved == null
            ? LAST + 1
            : Stream.of(ExplainStep.TRADES, ExplainStep.OTHER, ExplainStep.PRICES)
                .map(ExplainStep::ordinal)
                .filter(changes::contains)
                .findFirst()
                .orElse(changes.get(1));
    long oldStream = points.get(0).effort().stream();
    long newStream = points.get(last).effort().stream();
    for (int step = 1; step <= LAST; step++) {
      if (points.get(step) != KnownOutcome.SAME_AS_BEFORE) {
        points.set(step, points.get(step).onStream(step < pivot ? oldStream : newStream));
      }
    }
  }
}
