package asianmc.engine;

import asianmc.contract.Schedule;
import asianmc.contract.VanillaAsian;
import asianmc.market.Market;
import asianmc.model.ConditionallyLognormal;
import asianmc.model.Model;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;

/** One average of one spot price: the shape that formulas and the fastest kernels know. */
public record VanillaProblem(VanillaAsian contract, Market market, Model model) implements Problem {
  /** The objection to any other shape. */
  public static final String NEEDED =
      "needs one average of one spot or one future, and no normal model; use method = \"auto\" and"
          + " estimator = \"auto\"";

  @Override
  public List<Model> models() {
    return List.of(model);
  }

  @Override
  public double maturity() {
    return contract.maturity();
  }

  @Override
  public double nextEvent() {
    return contract.nextEvent();
  }

  @Override
  public boolean continuous() {
    return contract.schedule().continuous();
  }

  @Override
  public int nodes(int steps) {
    return continuous() ? steps : contract.schedule().times().length;
  }

  @Override
  public double horizon() {
    double[] times = contract.schedule().times();
    return contract.floating()
        ? contract.maturity()
        : times.length == 0 ? 0 : times[times.length - 1];
  }

  @Override
  public boolean decided() {
    Schedule schedule = contract.schedule();
    if (!(model instanceof ConditionallyLognormal)) {
      // Its prices may be negative, or rise from 0.
      return horizon() == 0;
    }
    if (market.spot() == 0 || (lognormal() && model.lowestVolatility() == 0)) {
      return true;
    }
    if (contract.floating()) {
      return contract.maturity() == 0
          || (schedule.history().weight() == 0 && weightAt(0) == 0 && randomTerms() == 0);
    }
    return randomTerms() == 0
        || (!contract.geometric()
            && contract.strike() <= schedule.history().sum() + weightAt(0) * market.spot());
  }

  @Override
  public boolean hasClosedForm() {
    return decided() || (lognormal() && (contract.geometric() || randomTerms() == 1));
  }

  /** A floating strike with no past fixings is worth a fixed multiple of the spot. */
  @Override
  public boolean proportionalToSpot() {
    return model instanceof ConditionallyLognormal
        && contract.floating()
        && contract.schedule().history().weight() == 0;
  }

  /** How many lognormal variables the payoff sums, once a floating strike is made fixed. */
  public int randomTerms() {
    Schedule schedule = contract.schedule();
    if (schedule.continuous()) {
      return Integer.MAX_VALUE;
    }
    int terms = contract.floating() && schedule.history().weight() + weightAt(0) > 0 ? 1 : 0;
    for (int j = 0; j < schedule.times().length; j++) {
      double time = schedule.times()[j];
      if (time > 0
          && schedule.weights()[j] > 0
          && !(contract.floating() && time == contract.maturity())) {
        terms++;
      }
    }
    return terms;
  }

  private double weightAt(double time) {
    Schedule schedule = contract.schedule();
    int found = schedule.continuous() ? -1 : Arrays.binarySearch(schedule.times(), time);
    return found < 0 ? 0 : schedule.weights()[found];
  }

  public VanillaProblem with(VanillaAsian other) {
    return new VanillaProblem(other, market, model);
  }

  public VanillaProblem with(Market other) {
    return new VanillaProblem(contract, other, model);
  }

  public VanillaProblem with(Model other) {
    return new VanillaProblem(contract, market, other);
  }

  @Override
  public VanillaProblem withVolatilityShift(double amount) {
    return with(model.withVolatilityShift(amount));
  }

  @Override
  public VanillaProblem withRateShift(double amount) {
    return with(market.withRateShift(amount));
  }

  @Override
  public VanillaProblem after(double moment) {
    return new VanillaProblem(
        contract.after(moment, market.spot()), market.after(moment), model.after(moment));
  }

  @Override
  public Timeline discretise(Mesh mesh) {
    return new Timeline(this, mesh);
  }

  @Override
  public void describe(DoubleConsumer sink) {
    contract.describe(sink);
    market.describe(sink);
    model.describe(sink);
  }
}
