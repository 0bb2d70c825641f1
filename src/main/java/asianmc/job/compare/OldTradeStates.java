package asianmc.job.compare;

import static asianmc.job.keys.ModelKeys.MODEL;

import asianmc.calendar.When;
import asianmc.contract.Leg;
import asianmc.contract.TodaysFixing;
import asianmc.diagnostic.BadInput;
import asianmc.diagnostic.Diagnostic;
import asianmc.job.compare.AssumedFixings.RealPrices;
import asianmc.job.compare.MixedKeys.Mix;
import asianmc.job.files.MarketData;
import asianmc.job.files.PriceHistory;
import asianmc.job.keys.ContractKeys;
import asianmc.job.keys.Setting;
import asianmc.job.keys.Settings;
import asianmc.job.values.Key;
import asianmc.market.Market;
import asianmc.market.Snapshot;
import java.time.LocalDate;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Resolves a trade of the old run at each step up to {@link ExplainStep#OTHER}. */
final class OldTradeStates {
  /** The keys that say which fixings are still to come. */
  private static final List<Key<?>> SCHEDULE =
      List.of(ContractKeys.FIXINGS, ContractKeys.FIRST_FIXING, ContractKeys.FIXING_TIMES);

  private final TradeRevaluer runs;
  private final Revaluation old;
  private final List<Setting> oldCells;

  /** Null if the new book has no row of this trade. */
  private final @Nullable List<Setting> newCells;

  /** Null if the trade has no value in the new run. */
  private final @Nullable Revaluation later;

  private final @Nullable LocalDate newDate;
  private final Set<String> exchangeRates = new HashSet<>();
  private final boolean onlyExchangeRates;
  private final boolean modelChanges;
  private final boolean rescheduled;
  private final Set<ExplainStep> changed;

  /** The day of payment, if the trade is paid between the two runs. */
  private final @Nullable LocalDate paid;

  /** Takes the trade in each run, with its row's cells there. */
  OldTradeStates(
      TradeRevaluer runs,
      Revaluation old,
      List<Setting> oldCells,
      @Nullable Revaluation later,
      @Nullable List<Setting> newCells) {
    this.runs = runs;
    this.old = old;
    this.oldCells = oldCells;
    this.later = later;
    this.newCells = newCells;
    Settings newKeys = runs.after().keys(newCells == null ? List.of() : newCells);
    LocalDate given = newKeys.peek(ContractKeys.VALUATION_DATE);
    newDate = given == null ? runs.latestDateOfRows() : given;
    LocalDate payment = old.trace().payment;
    paid = payment != null && newDate != null && payment.isBefore(newDate) ? payment : null;
    Snapshot snapshot = old.point().problem().snapshot();
    boolean anyPrice = false;
    boolean otherModel = false;
    for (Market market : snapshot.markets()) {
      String name = market.name();
      if (snapshot.currencies().isPair(name) || converts(name)) {
        exchangeRates.add(name);
      } else {
        anyPrice = true;
      }
      otherModel |=
          !model(runs.before().markets(), old.keys(), name)
              .equals(model(runs.after().markets(), newKeys, name));
    }
    onlyExchangeRates = !anyPrice;
    changed = runs.mixed().changed(oldCells, newCells);
    modelChanges =
        otherModel
            && (newCells != null
                || old.keys().given(MODEL) == null
                || Objects.requireNonNull(old.keys().given(MODEL)).level() != Setting.Level.BOOK);
    rescheduled =
        later != null
            && newDate != null
            && timePasses()
            && new AssumedFixings(old, RealPrices.NONE).movedToThePastIn(later, newDate);
  }

  private boolean converts(String market) {
    return old.point().problem().contract().legs().stream()
        .map(Leg::conversion)
        .anyMatch(conversion -> conversion != null && conversion.rate().market().equals(market));
  }

  private static String model(MarketData data, Settings keys, String market) {
    return data.view(keys, market).get(MODEL).text();
  }

  /** Whether its day of payment lies before the new run's date. */
  boolean isPaid() {
    return paid != null;
  }

  private boolean timePasses() {
    LocalDate oldDate = old.valuationDate();
    return oldDate != null && newDate != null && newDate.isAfter(oldDate);
  }

  /** Throws if the new run values this trade on an earlier day than the old one. */
  void checkOrder() {
    LocalDate oldDate = old.valuationDate();
    if (oldDate != null && newDate != null && newDate.isBefore(oldDate)) {
      throw new BadInput(
          "its valuation_date goes back from " + oldDate + " to " + newDate + "; swap the runs");
    }
  }

  /** False if the trade surely has the same keys as in the step before. */
  boolean mayChangeIn(ExplainStep step) {
    return switch (step) {
      case TIME, FIXINGS -> true;
      case EXCHANGE_RATES -> changed.contains(step) && !exchangeRates.isEmpty();
      default -> paid == null && changed.contains(step);
    };
  }

  /** Throws {@link BadInput} if the keys of this step do not go together. */
  Revaluation at(ExplainStep step, Consumer<Diagnostic> notes) {
    Set<ExplainStep> taken = EnumSet.range(ExplainStep.OLD_VALUE, step);
    if (paid != null) {
      // No quote changes a payoff that is known, though its worth in the job's currency moves.
      taken.retainAll(
          EnumSet.of(ExplainStep.TIME, ExplainStep.FIXINGS, ExplainStep.EXCHANGE_RATES));
    } else if (modelChanges && step != ExplainStep.OTHER) {
      taken.remove(ExplainStep.VOLATILITIES);
    }
    Mix mix = new Mix(taken, exchangeRates, onlyExchangeRates, old.valuationDate(), newDate);
    if (step == ExplainStep.TIME) {
      return timePasses() ? assuming(mix, RealPrices.NONE, notes) : old;
    }
    if ((later == null || paid != null) && newDate != null && old.valuationDate() != null) {
      return assuming(mix, this::realPrice, notes);
    }
    try {
      return runs.resolve(keys(mix), runs.mixed().job(mix).markets(), false);
    } catch (BadInput fault) {
      // The new row's past prices may be those of an amended schedule.
      if (!timePasses() || rescheduled) {
        throw fault;
      }
      return assuming(mix, this::realPrice, notes);
    }
  }

  private Settings keys(Mix mix) {
    Settings keys = runs.mixed().trade(mix, oldCells, newCells);
    if (later != null && rescheduled) {
      for (Key<?> key : SCHEDULE) {
        keys.replace(key, later.keys().given(key));
      }
    }
    if (later != null && timePasses() && hasDefaultStart(old) && hasDefaultStart(later)) {
      keys.replace(ContractKeys.FIRST_FIXING, later.keys().given(ContractKeys.FIRST_FIXING));
    }
    return keys;
  }

  /** A run may store the default of {@code first_fixing}, in years from its own date. */
  private static boolean hasDefaultStart(Revaluation trade) {
    Setting first = trade.keys().given(ContractKeys.FIRST_FIXING);
    return first == null
        || (first.level() == Setting.Level.JOB && ((When) first.value()).date() == null);
  }

  private Revaluation assuming(Mix mix, RealPrices real, Consumer<Diagnostic> notes) {
    LocalDate date = Objects.requireNonNull(paid == null ? newDate : paid);
    Settings keys = keys(mix);
    keys.put(Setting.typed(ContractKeys.VALUATION_DATE, date, Setting.Level.SWEEP));
    TodaysFixing today =
        (later == null ? runs.after().keys(List.of()) : later.keys())
            .peek(ContractKeys.TODAYS_FIXING);
    boolean todayFixed =
        paid != null || (today != null && today.origin() != TodaysFixing.PriceOrigin.SPOT);
    AssumedFixings fixings = new AssumedFixings(old, real);
    if (paid != null && newCells != null && real != RealPrices.NONE) {
      fixings.takePricesOf(runs.after().keys(newCells));
    }
    MarketData markets =
        fixings.apply(keys, runs.mixed().job(mix).markets(), date, todayFixed, rescheduled);
    Revaluation state = runs.resolve(keys, markets, false);
    state = paid == null ? state : state.atPrices(fixings.finalPrices());
    LocalDate unpriced = fixings.unpriced();
    if (unpriced != null) {
      notes.accept(CompareWarnings.NO_REAL_PRICE.with(unpriced));
    }
    return state;
  }

  /** From the new run's history. */
  private OptionalDouble realPrice(String market, LocalDate date) {
    MarketData data = runs.after().markets();
    Settings keys = runs.after().keys(newCells == null ? List.of() : newCells);
    Setting column = old.keys().given(ContractKeys.HISTORY_COLUMN);
    if (newCells == null && column != null && column.level() == Setting.Level.BOOK) {
      keys.put(column);
    }
    PriceHistory history = data.history(market);
    return history == null
        ? OptionalDouble.empty()
        : history
            .find(data.view(keys, market))
            .map(series -> series.published(date))
            .orElse(OptionalDouble.empty());
  }
}
