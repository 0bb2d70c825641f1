package asianmc.properties;

import asianmc.properties.Row.Name;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Each Greek and bucket is the slope of the job's own prices, and buckets add up to their Greek.
 */
final class MatchesRevaluation implements Property {
  /**
   * Steps, as shares of {@link Sizes#range}. A difference of second order is then off by less than
   * the square of the share, times the Greek's natural size.
   */
  private static final double SLOPE_STEP = 0.01;

  private static final double CURVATURE_STEP = 0.1;

  /** Weights of prices at multiples of a step, which give a derivative. */
  private record Stencil(int order, int[] steps, double... weights) {
    static final Stencil SLOPE = new Stencil(1, new int[] {-1, 1}, -0.5, 0.5);
    static final Stencil CURVATURE = new Stencil(2, new int[] {-1, 0, 1}, 1, -2, 1);

    /** Time cannot run back over a fixing that is today. */
    static final Stencil FORWARD = new Stencil(1, new int[] {0, 1, 2}, -1.5, 2, -0.5);
  }

  @Override
  public String name() {
    return "greeks";
  }

  @Override
  public List<String> faults(Combination combination, Row row) {
    Trade trade = combination.trade();
    Map<Name, Double> quotes = new JobWriter(trade, Scenario.BASE).quotes;
    Set<Name> names = namesDue(trade, quotes);
    if (!combination.hasRisk()) {
      names.retainAll(Set.of(Name.of(combination.greeks())));
    }
    List<String> faults = new ArrayList<>();
    for (Name name : row.cells().keySet()) {
      if (!names.contains(name) && (name.isBucket() || Product.greeks().contains(name.greek()))) {
        faults.add(name + " is reported, but this test knows nothing in the job that it moves");
      }
    }
    if (trade.lacksItsPast(1)) {
      // No job can say what has fixed by tomorrow. A begun period has its histories, and tests
      // theta.
      names.remove(Name.of("theta"));
    }
    Map<Long, Row> replicates = new HashMap<>();
    // No key holds the volatility that a trade has read, so such Greeks need only add up.
    for (Name name : trade.model().holdsItsVolatility() ? Set.<Name>of() : names) {
      Gap gap = gap(combination, row, name);
      gap.confirmed(
              combination.seed(),
              seed -> {
                if (!combination.pricing().maySample()) {
                  return gap;
                }
                Combination again = combination.withSeed(seed);
                replicates.computeIfAbsent(
                    seed, first -> Product.lastRow(again.riskJob(Scenario.BASE)));
                return gap(again, replicates.get(seed), name);
              })
          .ifPresent(fault -> faults.add(name + " " + fault));
    }
    for (String greek : List.of("delta", "gamma", "vega", "rho")) {
      if (combination.hasRisk() && names.contains(Name.of(greek))) {
        Gap sum = sumOfBuckets(trade, row, greek, quotes);
        // Buckets and their Greek come from the same paths, so no other seed is needed.
        sum.confirmed(0, seed -> sum)
            .ifPresent(gap -> faults.add(greek + "'s buckets' sum " + gap));
      }
    }
    return faults;
  }

  /** The Greeks and buckets that the manual promises. A bucket that is left out counts as 0. */
  private static Set<Name> namesDue(Trade trade, Map<Name, Double> quotes) {
    List<Market> markets = trade.underlying().markets();
    Set<Name> names = new LinkedHashSet<>();
    if (markets.size() == 1) {
      names.addAll(List.of(Name.of("delta"), Name.of("gamma")));
    }
    names.addAll(List.of(Name.of("vega"), Name.of("rho"), Name.of("theta")));
    names.addAll(quotes.keySet());
    for (Market market : markets) {
      names.add(new Name("gamma", market.name(), "all"));
      if (trade.modelOf(market).is(Model.Trait.STOCHASTIC)) {
        names.add(
            new Name("vega", market.name(), market.wholeVegaBucket(trade.schedule().lastFixing())));
      }
    }
    return names;
  }

  private static Gap gap(Combination combination, Row row, Name name) {
    Sizes sizes = new Sizes(combination.trade());
    double range = sizes.range(name);
    Stencil stencil = Stencil.SLOPE;
    double step = SLOPE_STEP * range;
    if (name.greek().equals("gamma")) {
      stencil = Stencil.CURVATURE;
      step = CURVATURE_STEP * range;
    } else if (name.greek().equals("theta")) {
      stencil = Stencil.FORWARD;
      step = Days.years(1);
    } else if (name.equals(Name.of("vega"))) {
      // One shift moves volatilities of both units, so it must be small for the lognormal ones.
      step = SLOPE_STEP * Underlying.EURUSD.volatility();
    }
    if (combination.trade().payoff().hasDigital() && stencil == Stencil.SLOPE && !row.sampled()) {
      // A digital follows the slope of a smile, and so bends over a shorter range than an option.
      step /= 4;
    }
    double derivative = 0;
    double bound = 0;
    for (int k = 0; k < stencil.steps.length; k++) {
      int steps = stencil.steps[k];
      Row moved = steps == 0 ? row : Product.lastRow(moved(combination, name, steps * step));
      double weight = stencil.weights[k] / Math.pow(step, stencil.order);
      derivative += weight * moved.price().value();
      bound += moved.sampled() ? 0 : Math.abs(weight) * moved.price().errorOrZero();
    }
    double share = Math.max(SLOPE_STEP, step / range);
    if (name.greek().equals("theta") && row.sampled()) {
      bound += slidingBias(combination.trade());
    }
    Row.Cell greek = row.get(name);
    return new Gap(
        greek.value(), derivative, greek.errorOrZero(), bound + share * share * sizes.of(name));
  }

  /**
   * A day later, the steps of a continuous average lie elsewhere beside a pillar, and so the
   * revalued price has another bias. The variance's rate changes there by up to a quarter, and the
   * bias by that share of one step's part of the price, while the step passes. At a fixing of the
   * strike, the covariance with it stops growing altogether, so the share is 1.
   */
  private static double slidingBias(Trade trade) {
    boolean pillars = trade.curves() != Curves.FLAT || trade.model().hasSmile();
    double price = 0.4 * trade.deviation();
    double kink = trade.payoff().strike() == Payoff.Strike.AVERAGED ? 1 : pillars ? 0.25 : 0;
    return trade.schedule() == Schedule.CONTINUOUS
        ? kink * price / Combination.STEPS / trade.horizon()
        : 0;
  }

  /** The job with the argument of this Greek or bucket higher by {@code amount}. */
  private static JobText moved(Combination combination, Name name, double amount) {
    Trade trade = combination.trade();
    if (new JobWriter(trade, Scenario.BASE).quotes.containsKey(name)) {
      return combination.job(Scenario.moving(Map.of(name, amount)));
    }
    Market market = new Sizes(trade).market(name);
    return switch (name.greek()) {
      case "theta" -> combination.job(Scenario.after((int) Math.round(amount / Days.years(1))));
      case "vega" -> combination.job().set("volatility_shift", amount);
      case "rho" -> combination.job().set("rate_shift", amount);
      default ->
          market.hasFutures()
              ? combination.job(equalMove(market, amount))
              : combination.job().setInMarket(name.market(), "spot_shift", amount / market.price());
    };
  }

  private static Scenario equalMove(Market market, double amount) {
    Map<Name, Double> moves = new HashMap<>();
    for (int expiry : market.expiries()) {
      moves.put(new Name("delta", market.name(), Days.dates(expiry)), amount);
    }
    return Scenario.moving(moves);
  }

  /** In delta, quoted forwards move in proportion to the spot, and futures by equal amounts. */
  private static double moveWithSpot(Trade trade, double quote) {
    Market market = trade.underlying().markets().get(0);
    return switch (market.kind()) {
      case FUTURE, ROLL -> 1;
      case QUOTED_AVERAGE -> trade.schedule().unfixedShare();
      default -> quote / market.price();
    };
  }

  private static Gap sumOfBuckets(Trade trade, Row row, String greek, Map<Name, Double> quotes) {
    Sizes sizes = new Sizes(trade);
    Row.Cell whole = row.get(Name.of(greek));
    double sum = 0;
    double error = whole.errorOrZero();
    for (Name name : row.cells().keySet()) {
      // A parallel shift moves no risk reversal, no butterfly and no pair.
      boolean ofPair =
          trade.underlying().hasCurrencies() && name.market().equals(Underlying.EURUSD.name());
      if (name.isBucket()
          && name.greek().equals(greek)
          && !name.bucket().matches(".*(RR|BF)")
          && !ofPair) {
        double weight =
            greek.equals("delta") ? moveWithSpot(trade, quotes.getOrDefault(name, Double.NaN)) : 1;
        sum += weight * row.get(name).value();
        error += weight * row.get(name).errorOrZero();
      }
    }
    return new Gap(sum, whole.value(), error, SLOPE_STEP * SLOPE_STEP * sizes.of(Name.of(greek)));
  }
}
