package asianmc.properties;

import java.util.Map;
import java.util.TreeMap;

/** An option and its markets: everything but how it is priced. */
record Trade(
    Model model,
    Underlying underlying,
    Schedule schedule,
    Payoff payoff,
    Curves curves,
    boolean put) {

  Model modelOf(Market market) {
    boolean first = market.equals(underlying.legs().get(0).market());
    boolean unsuited = model.is(Model.Trait.CURVE) && !market.hasFutures();
    return market.equals(Underlying.EURUSD) || (model.mixed() && !first) || unsuited
        ? Model.BLACK_SCHOLES
        : model;
  }

  /** Whether any of its markets has its model. */
  boolean usesItsModel() {
    return underlying.markets().stream().anyMatch(market -> modelOf(market).equals(model));
  }

  /** The keys that a book would hold in the trade's row. */
  Map<String, Object> terms(Scenario scenario) {
    Map<String, Object> terms = new TreeMap<>(payoff.keys(underlying, scenario.unit(), put));
    terms.putAll(
        schedule
            .writer()
            .keys(scenario.elapsed(), day -> scenario.unit() * underlying.fixedPrice(day)));
    if (underlying.equals(Underlying.OWN_DAYS)) {
      terms.put("fixing_days", "own");
    }
    if (underlying.atAverageRate()) {
      terms.put("conversion", "average");
    }
    if (!underlying.formula().isEmpty()) {
      terms.put("underlying", underlying.formula());
    }
    return terms;
  }

  /** The call or put on the same fixings, at the payoff's own amount. */
  Trade option() {
    Payoff option = new Payoff(payoff.name(), payoff.geometric(), payoff.strike());
    return new Trade(model, underlying, schedule, option, curves, put);
  }

  /** Whether its past, so many days on, is written in a form that the average rate cannot use. */
  boolean lacksItsPast(int elapsed) {
    return underlying.atAverageRate()
        && terms(Scenario.after(elapsed)).keySet().stream()
            .anyMatch(key -> key.startsWith("past_"));
  }

  /** Years to the last fixing. */
  double horizon() {
    return Days.years(schedule.lastFixing());
  }

  /** About the standard deviation of the average's logarithm, {@code σ √(T / 3)}. */
  double relativeDeviation() {
    return 0.3 * Math.sqrt(horizon() / 3);
  }

  /** About the standard deviation of the average. An option at the money is worth 0.4 of it. */
  double deviation() {
    return underlying.legs().get(0).market().price() * relativeDeviation();
  }

  @Override
  public String toString() {
    return model
        + " "
        + underlying
        + " "
        + schedule
        + " "
        + payoff
        + " "
        + curves
        + (put ? " put" : " call");
  }
}
