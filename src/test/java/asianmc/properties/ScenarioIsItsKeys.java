package asianmc.properties;

import java.util.List;

/** A named scenario has the very bits of the job that gives its keys itself. */
final class ScenarioIsItsKeys implements Property {
  /** It takes two more prices, so only one combination in so many is put to it. */
  private static final int ONE_IN = 8;

  @Override
  public String name() {
    return "scenario";
  }

  @Override
  public List<String> faults(Combination combination, Row row) {
    if (Math.floorMod(combination.seed(), ONE_IN) != 1) {
      return List.of();
    }
    String market = combination.trade().underlying().markets().get(0).name();
    JobText named = combination.job();
    // The earlier scenario sets a key that the last leaves empty, and must not inherit.
    String table =
        "scenario,%sspot_shift,volatility_shift,rate_shift\neasing,2%%,,-1%%\ncrash,-10%%,2%%,\n"
            .formatted(market.isEmpty() ? "" : market + ".");
    named.set("scenarios", named.attach("scenarios.csv", table));
    Row found = Product.lastRow(named);
    Row expected =
        Product.lastRow(
            combination
                .job()
                .setInMarket(market, "spot_shift", -0.1)
                .set("volatility_shift", 0.02));
    return found.equals(expected)
        ? List.of()
        : List.of("with its keys " + expected + ", but " + found + " in the last row of\n" + named);
  }
}
