package asianmc.market;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The quoted pairs that change one currency into another. From EUR to JPY it may be {@code eurusd *
 * usdjpy}, and from USD to EUR {@code 1 / eurusd}.
 */
public record ExchangeRoute(List<ExchangeStep> steps) {
  /** From a currency to itself. */
  public static final ExchangeRoute NONE = new ExchangeRoute(List.of());

  /** The market crosses two currencies through this one, where it can. */
  private static final String VEHICLE = "USD";

  /**
   * One pair of a route.
   *
   * @param power 1 if an amount is multiplied by its price, and -1 if it is divided
   */
  public record ExchangeStep(String market, int power) {}

  /**
   * The route of the fewest pairs, or null if there is none. The way back takes the same pairs.
   *
   * @param pairs by the names of their markets. Of two that serve alike, the earlier is taken.
   */
  public static @Nullable ExchangeRoute find(
      String from, String to, Map<String, CurrencyPair> pairs) {
    if (from.equals(to)) {
      return NONE;
    }
    if (from.compareTo(to) > 0) {
      ExchangeRoute back = find(to, from, pairs);
      return back == null ? null : back.reversed();
    }
    Map<String, ExchangeRoute> reached = new HashMap<>(Map.of(from, NONE));
    // Breadth first: each round reaches the currencies that are one pair further away.
    List<String> round = List.of(from);
    while (!round.isEmpty() && !reached.containsKey(to)) {
      List<String> nextRound = new ArrayList<>();
      for (String currency : round) {
        ExchangeRoute route = reached.getOrDefault(currency, NONE);
        pairs.forEach(
            (market, pair) -> {
              int power = pair.base().equals(currency) ? 1 : pair.quote().equals(currency) ? -1 : 0;
              String next = power > 0 ? pair.quote() : pair.base();
              if (power != 0 && !reached.containsKey(next)) {
                reached.put(next, route.then(new ExchangeStep(market, power)));
                nextRound.add(next.equals(VEHICLE) ? 0 : nextRound.size(), next);
              }
            });
      }
      round = nextRound;
    }
    return reached.get(to);
  }

  /** What one unit of the first currency buys of the last, at the pairs' spots. */
  public double rate(Snapshot snapshot) {
    double rate = 1;
    for (ExchangeStep step : steps) {
      double spot = snapshot.market(step.market).assets().get(0).price();
      rate = step.power > 0 ? rate * spot : rate / spot;
    }
    return rate;
  }

  private ExchangeRoute then(ExchangeStep step) {
    List<ExchangeStep> longer = new ArrayList<>(steps);
    longer.add(step);
    return new ExchangeRoute(longer);
  }

  private ExchangeRoute reversed() {
    List<ExchangeStep> back = new ArrayList<>();
    for (ExchangeStep step : steps) {
      back.add(0, new ExchangeStep(step.market, -step.power));
    }
    return new ExchangeRoute(back);
  }
}
