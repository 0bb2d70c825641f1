package asianmc.properties;

import asianmc.properties.Row.Cell;
import asianmc.properties.Row.Name;
import java.util.ArrayList;
import java.util.List;

/** With every price multiplied, each number and its error are multiplied as their unit says. */
final class ScalesWithUnit implements Property {
  /** A power of two, so that the scaled job has no rounding of its own in its text. */
  private static final double FACTOR = 256;

  /**
   * Of each number's natural size. The draws are the same, so only rounding differs: about 1e-13 of
   * a price, which a difference over a step of 1e-5 magnifies. Gamma's second difference divides by
   * the square of 1e-3, and so has ten times as much.
   */
  private static final double ROUNDING = 1e-7;

  /**
   * Of each number's error. The controls' slopes solve equations whose condition number reaches
   * 1e13, so rounding may move them, and the noise that they remove, by this share. Other draws
   * would move a number by its whole error.
   */
  private static final double SLOPES = 1e-3;

  /**
   * A digital is a difference of options, whose strikes are as little as 0.005 deviations apart.
   * Its weights add up to 1.83 over that, and magnify their rounding.
   */
  private static final double SPREAD_GAIN = 1.83 / 0.005;

  @Override
  public String name() {
    return "unit";
  }

  @Override
  public List<String> faults(Combination combination, Row row) {
    Row scaled = Product.lastRow(combination.riskJob(Scenario.inUnit(FACTOR)));
    // A smile's buckets are named after its strikes, so the two rows are matched by position.
    List<Name> names = List.copyOf(row.cells().keySet());
    List<Cell> scaledCells = List.copyOf(scaled.cells().values());
    if (scaledCells.size() != names.size()) {
      return List.of("the scaled row has " + scaled.cells().keySet() + ", and not " + names);
    }
    Sizes sizes = new Sizes(combination.trade());
    List<String> faults = new ArrayList<>();
    for (int k = 0; k < names.size(); k++) {
      Name name = names.get(k);
      if (name.equals(Name.of("vega")) && mixesVolatilityUnits(combination.trade())) {
        continue;
      }
      double factor = Math.pow(FACTOR, power(name, sizes));
      Cell expected = row.get(name);
      Cell found =
          new Cell(scaledCells.get(k).value() / factor, scaledCells.get(k).errorOrZero() / factor);
      double rounding = name.greek().equals("gamma") ? 10 * ROUNDING : ROUNDING;
      rounding *= combination.trade().payoff().hasDigital() ? SPREAD_GAIN : 1;
      double limit = rounding * sizes.of(name) + SLOPES * expected.errorOrZero();
      if (!(Math.abs(found.value() - expected.value()) <= limit
          && Math.abs(found.error() - expected.errorOrZero()) <= limit)) {
        faults.add(name + " is " + expected + ", but scaled back it is " + found);
      }
    }
    return faults;
  }

  /** Vega then adds dollars per dollar to dollars per point, and only its buckets have a unit. */
  private static boolean mixesVolatilityUnits(Trade trade) {
    return trade.underlying().markets().stream()
            .map(market -> trade.modelOf(market).is(Model.Trait.NORMAL))
            .distinct()
            .count()
        > 1;
  }

  private static int power(Name name, Sizes sizes) {
    if (sizes.market(name).equals(Underlying.EURUSD)) {
      return 1;
    }
    return switch (name.greek()) {
      case "delta" -> 0;
      case "gamma" -> -1;
      case "vega" -> sizes.isNormal(name) ? 0 : 1;
      default -> 1;
    };
  }
}
