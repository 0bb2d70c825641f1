package asianmc.properties;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** A row of a sweep, a book or a strip has the very bits that its option has alone. */
final class SameInCompany implements Property {
  @Override
  public String name() {
    return "company";
  }

  @Override
  public List<String> faults(Combination combination, Row row) {
    List<JobText> jobs = new ArrayList<>(List.of(sweep(combination), book(combination)));
    if (combination.trade().schedule() == Schedule.STRIP) {
      jobs.add(combination.riskJob(Scenario.BASE).remove("strip").set("period", "Apr27"));
    }
    Row alone = row;
    if (row.sampled() && combination.seed() % 2 == 0) {
      // By default each row has a stream of its own, which must not depend on its place.
      jobs.forEach(job -> job.remove("streams"));
      alone = Product.lastRow(combination.riskJob(Scenario.BASE).remove("streams"));
    }
    List<String> faults = new ArrayList<>();
    for (JobText job : jobs) {
      Row found = Product.lastRow(job);
      if (!found.equals(alone)) {
        faults.add("alone " + alone + ", but " + found + " in the last row of\n" + job);
      }
    }
    return faults;
  }

  /** Sweeps one key, drawn by the seed, from another value to the combination's own. */
  private static JobText sweep(Combination combination) {
    Trade trade = combination.trade();
    List<Map.Entry<String, List<?>>> axes =
        new ArrayList<>(
            List.of(
                payoffAxis(trade),
                Map.entry("spot_shift", List.of(0.05, 0)),
                Map.entry("volatility_shift", List.of(0.02, 0)),
                Map.entry("rate_shift", List.of(0.01, 0))));
    if (trade.schedule() != Schedule.CONTINUOUS) {
      axes.add(Map.entry("valuation_date", List.of(Days.date(-1), Days.TODAY)));
    }
    var axis = axes.get(new SplittableRandom(combination.seed()).nextInt(axes.size()));
    return combination
        .riskJob(Scenario.BASE)
        .remove(axis.getKey())
        .set("sweep", axis.getKey(), axis.getValue());
  }

  private static Map.Entry<String, List<?>> payoffAxis(Trade trade) {
    Map<String, Object> terms = trade.terms(Scenario.BASE);
    return switch (trade.payoff().form()) {
      case OPTION, BERMUDAN ->
          Map.entry("type", List.of(trade.put() ? "call" : "put", terms.get("type")));
      case DIGITAL -> Map.entry("type", List.of("call", terms.get("type")));
      case AVERAGE_BARRIER -> Map.entry("barrier", List.of(1, terms.get("barrier")));
      case SWAP -> Map.entry("strike", List.of(1, terms.get("strike")));
      case LEGS -> Map.entry("legs", List.of("call 70", terms.get("legs")));
    };
  }

  /** Moves the terms and the method into a book's row, after a trade that differs in each. */
  private static JobText book(Combination combination) {
    Trade trade = combination.trade();
    Map<String, Object> own = new TreeMap<>(trade.terms(Scenario.BASE));
    own.putAll(combination.pricingKeys());
    Map<String, Object> other = new TreeMap<>();
    other.putAll(Map.of("strike", 70, "maturity", 0.05, "fixings", 2, "paths", 64));
    List<Market> markets = trade.underlying().markets();
    if (!markets.get(0).name().isEmpty()) {
      other.put("underlying", markets.get(markets.size() - 1).name());
    }
    Map<String, Object> columns = new TreeMap<>(own);
    columns.putAll(other);
    StringBuilder book = new StringBuilder(String.join(",", columns.keySet()) + "\n");
    for (Map<String, Object> cells : List.of(other, own)) {
      book.append(
          columns.keySet().stream()
              .map(key -> cells.getOrDefault(key, "").toString().replace(", ", "|"))
              .collect(Collectors.joining(",", "", "\n")));
    }
    JobText job = combination.riskJob(Scenario.BASE);
    own.keySet().forEach(job::remove);
    return job.set("book", job.attach("book.csv", book.toString()));
  }
}
