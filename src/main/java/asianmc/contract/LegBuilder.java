package asianmc.contract;

import asianmc.contract.Underlying.Component;
import asianmc.diagnostic.BadInput;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Builds a contract's legs: one for each component of the underlying, in each of its averages. */
final class LegBuilder {
  /**
   * Years that part two fixings to which a day count gives one time, if they read different
   * futures.
   */
  private static final double INSTANT = 1e-9;

  private static final int[] NO_FUTURES = {};

  private final Underlying underlying;
  private final List<? extends FixingMarket> markets;
  private final List<BitSet> futuresRead = new ArrayList<>();
  private final List<DraftLeg> drafts = new ArrayList<>();
  private final Map<Leg.Role, List<MarketAverage>> parts = new EnumMap<>(Leg.Role.class);

  /**
   * A leg's schedule, with the future that each time reads of its price and of its exchange rate.
   * These are still positions in the whole strip.
   */
  private record RolledSchedule(Schedule schedule, int[] priceFutures, int[] rateFutures) {}

  private record DraftLeg(
      Leg.Role role,
      Component component,
      double sign,
      RolledSchedule rolled,
      @Nullable Double pastRates) {}

  LegBuilder(Underlying underlying, List<? extends FixingMarket> markets) {
    this.underlying = underlying;
    this.markets = markets;
    for (int m = 0; m < markets.size(); m++) {
      futuresRead.add(new BitSet());
    }
  }

  /** Adds one part of the trade, given each market's fixings in it. A final price comes first. */
  void add(Leg.Role role, double sign, List<MarketAverage> averages) {
    List<DraftLeg> added = new ArrayList<>();
    for (Component component : underlying.components()) {
      AverageRateHistory apart =
          underlying.atAverageRate()
              ? AverageRateHistory.of(underlying, component, averages)
              : null;
      added.add(
          new DraftLeg(
              role,
              component,
              sign,
              rolled(component, averages, added.isEmpty(), apart),
              apart == null ? null : apart.rates()));
    }
    drafts.addAll(role == Leg.Role.FINAL_PRICE ? 0 : drafts.size(), added);
    parts.put(role, averages);
  }

  ResolvedTrade finish(Trade trade, double maturity) {
    List<Leg> legs = new ArrayList<>();
    for (DraftLeg draft : drafts) {
      Component component = draft.component;
      String rate = component.conversion();
      Reference price = reference(component.market(), draft.rolled.priceFutures);
      Conversion conversion =
          rate == null
              ? null
              : new Conversion(
                  reference(rate, draft.rolled.rateFutures), component.divides(), draft.pastRates);
      legs.add(
          new Leg(
              draft.role,
              price,
              draft.sign * component.weight(),
              draft.rolled.schedule,
              conversion));
    }
    return new ResolvedTrade(trade, maturity, legs, parts, futuresRead);
  }

  /** {@code apart} is null unless the underlying is converted at the average rate. */
  private RolledSchedule rolled(
      Component component,
      List<MarketAverage> averages,
      boolean first,
      @Nullable AverageRateHistory apart) {
    int price = underlying.position(component.market());
    int rate = component.conversion() == null ? -1 : underlying.position(component.conversion());
    Schedule whole = averages.get(price).schedule();
    if (underlying.plain() && markets.get(price).rolls() == null) {
      return new RolledSchedule(whole, NO_FUTURES, NO_FUTURES);
    }
    if (whole.continuous()) {
      History history =
          apart != null
              ? apart.prices()
              : underlying.plain()
                  ? whole.history()
                  : historyOfWindow(component, whole.history(), first);
      return new RolledSchedule(
          new Schedule(whole.times(), whole.weights(), history, true),
          throughout(price, whole),
          rate < 0 ? NO_FUTURES : throughout(rate, whole));
    }
    List<Fixing> fixings = averages.get(price).fixings();
    History history =
        apart != null
            ? apart.prices()
            : underlying.plain()
                ? whole.history()
                : history(
                    component, fixings, rate < 0 ? List.of() : averages.get(rate).fixings(), first);
    return rolledFixings(fixings, history, price, rate);
  }

  /**
   * Fixings at one time are merged, unless they read different futures. {@code rate} is -1 for
   * none.
   */
  private RolledSchedule rolledFixings(List<Fixing> fixings, History history, int price, int rate) {
    double[] times = new double[fixings.size()];
    double[] weights = new double[times.length];
    int[] priceFutures = new int[times.length];
    int[] rateFutures = new int[times.length];
    int size = 0;
    for (Fixing fixing : fixings) {
      if (!fixing.fixed() && fixing.weight() > 0) {
        priceFutures[size] = read(price, fixing.date(), fixing.time());
        rateFutures[size] = rate < 0 ? 0 : read(rate, fixing.date(), fixing.time());
        boolean later = size == 0 || fixing.time() > times[size - 1];
        if (later
            || priceFutures[size] != priceFutures[size - 1]
            || rateFutures[size] != rateFutures[size - 1]) {
          times[size] = later ? fixing.time() : times[size - 1] + INSTANT;
          size++;
        }
        weights[size - 1] += fixing.weight();
      }
    }
    return new RolledSchedule(
        new Schedule(Arrays.copyOf(times, size), Arrays.copyOf(weights, size), history, false),
        Arrays.copyOf(priceFutures, size),
        Arrays.copyOf(rateFutures, size));
  }

  /** The position in the whole strip of what a fixing reads; 0 for a spot. */
  private int read(int market, @Nullable LocalDate date, double time) {
    Rolls rolls = markets.get(market).rolls();
    int position = rolls == null ? 0 : rolls.read(date, time);
    futuresRead.get(market).set(position);
    markets.get(market).onRead(position, date);
    return position;
  }

  /** The one future that a continuous average reads, for each end of its window. */
  private int[] throughout(int market, Schedule window) {
    if (markets.get(market).rolls() == null) {
      return NO_FUTURES;
    }
    int future = read(market, null, window.times()[1]);
    if (read(market, null, window.times()[0] + INSTANT) != future) {
      throw TradeField.FIXINGS.fault("is continuous, but its window crosses a roll; make it daily");
    }
    return new int[] {future, future};
  }

  /** Renumbers positions in the whole strip to those among the futures that are read. */
  private Reference reference(String name, int[] positions) {
    int market = underlying.position(name);
    int[] among = new int[markets.get(market).rolls() == null ? 0 : positions.length];
    for (int j = 0; j < among.length; j++) {
      boolean sameAsBefore = j > 0 && positions[j] == positions[j - 1];
      among[j] =
          sameAsBefore ? among[j - 1] : futuresRead.get(market).get(0, positions[j]).cardinality();
    }
    return new Reference(name, among);
  }

  /**
   * A window's average so far is of the whole underlying, so the first component takes all of it.
   */
  private static History historyOfWindow(Component component, History whole, boolean first) {
    if (whole.weight() == 0) {
      return whole;
    }
    return plus(
        History.NONE,
        whole.weight(),
        first ? whole.sum() / whole.weight() / component.weight() : 0);
  }

  /**
   * What is fixed of one component, converted at each day's rate. A price that the trade itself
   * gives is of the whole underlying, so the first component takes all of it.
   */
  private static History history(
      Component component, List<Fixing> prices, List<Fixing> rates, boolean first) {
    History history = History.NONE;
    for (int k = 0; k < prices.size() && prices.get(k).fixed(); k++) {
      Fixing fixing = prices.get(k);
      double value = fixing.price();
      if (!fixing.fromHistory()) {
        value = first ? value / component.weight() : 0;
      } else if (!rates.isEmpty()) {
        double rate = rates.get(k).price();
        if (component.divides() && rate == 0) {
          throw new BadInput(
              "price_history has 0 for "
                  + component.conversion()
                  + " on "
                  + fixing.date()
                  + ", and the trade divides by it; correct it");
        }
        value = component.divides() ? value / rate : value * rate;
      }
      history = plus(history, fixing.weight(), value);
    }
    return history;
  }

  /** Only a geometric average reads the logarithms, and its prices are positive. */
  private static History plus(History known, double share, double price) {
    return price > 0
        ? known.plus(share, price)
        : new History(known.weight() + share, known.sum() + share * price, known.logSum());
  }
}
