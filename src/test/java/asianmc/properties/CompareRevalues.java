package asianmc.properties;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * After each step, {@code compare} has the price of the job in which those kinds of key have
 * changed. Once all of them have, nothing is left for the step of amended trades.
 */
final class CompareRevalues implements Property {
  /** It takes about eight more prices, so only one combination in so many is put to it. */
  private static final int ONE_IN = 8;

  /** Of the price's natural size. The draws are common, so only rounding may differ. */
  private static final double ROUNDING = 1e-9;

  @Override
  public String name() {
    return "compare";
  }

  @Override
  public List<String> faults(Combination combination, Row row) {
    if (Math.floorMod(combination.seed(), ONE_IN) != 2) {
      return List.of();
    }
    Trade trade = combination.trade();
    // A trade whose terms are written in years would be amended by a day's passing.
    boolean dated = trade.terms(Scenario.after(1)).equals(trade.terms(Scenario.BASE));
    Scenario later = dated ? Scenario.after(1) : Scenario.BASE;
    JobText after = combination.job(later).set("spot_shift", 0.03).set("volatility_shift", 0.01);
    Row.Cell last = Product.lastRow(after).price();
    Map<String, Row.Cell> expected =
        dated
            ? Map.of("old_value", Product.lastRow(combination.job()).price(), "other", last)
            : Map.of(
                "prices",
                Product.lastRow(combination.job().set("spot_shift", 0.03)).price(),
                "volatilities",
                last);
    Map<String, Row.Cell> steps = Product.lastTradesSteps(asBook(combination.job()), asBook(after));
    double allowed = ROUNDING * new Sizes(trade).of(Row.Name.of("price"));
    List<String> faults = new ArrayList<>();
    steps.forEach(
        (step, found) -> {
          Row.Cell due = step.equals("trades") ? last : expected.get(step);
          if (due != null && !(Math.abs(found.value() - due.value()) <= allowed)) {
            faults.add("after " + step + " the price is " + found + ", but should be " + due);
          }
        });
    return faults;
  }

  private static JobText asBook(JobText job) {
    return job.set("book", job.attach("book.csv", "id,quantity\ntrade,1\n"));
  }
}
