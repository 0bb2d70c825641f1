package asianmc.properties;

import java.util.List;

/** A swap is worth its forwards, and {@code legs} the sum of its parts, each priced alone. */
final class IsItsParts implements Property {
  @Override
  public String name() {
    return "parts";
  }

  @Override
  public List<String> faults(Combination combination, Row row) {
    if (combination.trade().payoff().hasPathBarrier()) {
      // One that has knocked out is worth 0 even by a method that cannot price its knock-in.
      return combination.offered()
          ? Gap.faults("in plus out", combination, row, DigitalIdentities::inPlusOut)
          : List.of();
    }
    if (combination.trade().payoff().hasDigital()) {
      return DigitalIdentities.faults(combination, row);
    }
    if (combination.trade().payoff().form() == Payoff.Form.OPTION) {
      return List.of();
    }
    if (combination.trade().payoff().form() == Payoff.Form.BERMUDAN) {
      return Gap.faults("below the European", combination, row, IsItsParts::shortfall);
    }
    return Gap.faults("price", combination, row, IsItsParts::gap);
  }

  /** A Bermudan is the European and further rights, so it is worth no less. */
  private static Gap shortfall(Combination combination, Row row) {
    JobText job = Combination.plain(combination.trade().option(), combination.seed(), 16_384);
    Row.Cell european = Product.lastRow(job).price();
    return new Gap(
        Math.min(row.price().value(), european.value()),
        european.value(),
        Math.hypot(row.price().errorOrZero(), european.error()),
        0);
  }

  private static Gap gap(Combination combination, Row row) {
    Trade trade = combination.trade();
    double sum = 0;
    double error = row.price().errorOrZero();
    for (Payoff.Leg leg : trade.payoff().legs(trade.put())) {
      Row.Cell alone = alone(combination, leg);
      sum += leg.quantity() * alone.value();
      error += Math.abs(leg.quantity()) * alone.errorOrZero();
      if (row.approximate() && leg.type().equals("swap")) {
        // An approximate row has no error, and so drops what a continuous swap's mesh leaves.
        error += Math.abs(leg.quantity()) * priced(combination, leg).errorOrZero();
      }
    }
    // A geometric swap has no exact value, and so an approximation approximates it too.
    double slack =
        row.approximate() && trade.payoff().geometric()
            ? AgreesWithPlain.approximation(trade)
            : KeepsParity.ROUNDING * trade.deviation();
    return new Gap(row.price().value(), sum, error, slack);
  }

  private static Row.Cell alone(Combination combination, Payoff.Leg leg) {
    return leg.type().equals("swap")
        ? KeepsParity.expected(combination.trade().option(), combination.seed())
        : priced(combination, leg);
  }

  private static Row.Cell priced(Combination combination, Payoff.Leg leg) {
    Trade option = combination.trade().option();
    JobText job = new Combination(option, combination.pricing(), combination.seed(), "none").job();
    double strike = option.payoff().amount(option.underlying()) + leg.distance();
    return Product.lastRow(job.set("type", leg.type()).set("strike", strike)).price();
  }
}
