package asianmc.properties;

import java.util.List;

/** A historical day on which every price rose by 3% gains what {@code spot_shift = 3%} does. */
final class HistoryMatchesShift implements Property {
  private static final double RISE = 0.03;

  /** It takes four more prices, so only one combination in so many is put to it. */
  private static final int ONE_IN = 4;

  /**
   * Of the price's natural size: the two moves differ by a rounding, which a smile's fit magnifies.
   */
  private static final double ROUNDING = 1e-9;

  @Override
  public String name() {
    return "history";
  }

  @Override
  public List<String> faults(Combination combination, Row row) {
    if (combination.seed() % ONE_IN != 0) {
      return List.of();
    }
    return gap(combination)
        .confirmed(combination.seed(), seed -> gap(combination.withSeed(seed)))
        .map(fault -> List.of("the day's profit " + fault))
        .orElse(List.of());
  }

  private static Gap gap(Combination combination) {
    JobText shifted = combination.job();
    JobText history = combination.job().set("historical_days", 1);
    for (Market market : combination.trade().underlying().quotedMarkets()) {
      shifted.setInMarket(market.name(), "spot_shift", RISE);
      history.setInMarket(market.name(), "historical_moves", "relative");
      addYesterday(history, market);
    }
    Row before = Product.lastRow(combination.job());
    Row after = Product.lastRow(shifted);
    Row.Cell profit = Product.lastDaysProfit(history);
    double bounds =
        (before.sampled() ? 0 : before.price().errorOrZero())
            + (after.sampled() ? 0 : after.price().errorOrZero());
    return new Gap(
        profit.value(),
        after.price().value() - before.price().value(),
        profit.errorOrZero(),
        bounds + ROUNDING * new Sizes(combination.trade()).of(Row.Name.of("price")));
  }

  private static void addYesterday(JobText job, Market market) {
    if (market.hasFutures()) {
      String name = market.name() + "futures.csv";
      List<String> lines = job.files().get(name).lines().toList();
      StringBuilder table = new StringBuilder("date," + lines.get(0) + "\n");
      for (String line : lines.subList(1, lines.size())) {
        table.append(Days.date(0) + "," + line + "\n");
        String[] cells = line.split(",");
        cells[1] = "" + Double.parseDouble(cells[1]) / (1 + RISE);
        table.append(Days.date(-1) + "," + String.join(",", cells) + "\n");
      }
      job.attach(name, table.toString());
      return;
    }
    // An average that has begun has its prices up to yesterday already.
    String name = market.name() + "price_history.csv";
    String past =
        job.files()
            .getOrDefault(
                name, "date,price\n" + Days.date(-1) + "," + market.fixedPrice(-1) + "\n");
    String today = Days.date(0) + "," + market.fixedPrice(-1) * (1 + RISE) + "\n";
    job.setInMarket(market.name(), "price_history", job.attach(name, past + today));
  }
}
