package asianmc.properties;

import asianmc.properties.Row.Name;

/** The natural size of each number of a row, against which to set steps and tolerances. */
record Sizes(Trade trade) {
  /** The market whose quote it is; for a Greek of the whole trade, the first. */
  Market market(Name name) {
    return trade.underlying().quotedMarkets().stream()
        .filter(market -> market.name().equals(name.market()))
        .findFirst()
        .orElse(trade.underlying().markets().get(0));
  }

  /** The move of a Greek's argument that changes the price by about the average's deviation. */
  double range(Name name) {
    Market market = market(name);
    return switch (name.greek()) {
      case "delta", "gamma" -> market.price() * trade.relativeDeviation();
      case "vega" -> market.volatility() * (isNormal(name) ? market.price() : 1);
      case "rho", "dividend_rho" -> trade.relativeDeviation() / trade.horizon();
      case "correlation" -> 0.4;
      case "theta" -> trade.horizon() / 3;
      default -> 1;
    };
  }

  double of(Name name) {
    return trade.deviation() / Math.pow(range(name), name.greek().equals("gamma") ? 2 : 1);
  }

  boolean isNormal(Name name) {
    return trade.modelOf(market(name)).is(Model.Trait.NORMAL);
  }
}
